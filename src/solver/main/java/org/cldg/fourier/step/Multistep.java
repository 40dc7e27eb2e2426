package org.cldg.fourier.step;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.ORIGIN;

import java.util.Arrays;
import java.util.stream.Stream;
import org.cldg.archive.Archive;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.fourier.kernel.Adams;
import org.cldg.fourier.term.GridEquations;
import org.cldg.fourier.term.GridState;
import org.cldg.parallel.Team;
import org.cldg.storage.Slots;
import org.jspecify.annotations.Nullable;

/**
 * Steps of {@link #STAGES} equal stages by an exponential Adams method of order 6, for terms that do not depend on t. A stage takes
 * the rate once. That rate is fitted by a polynomial in a frame that moves and turns with it, as the rate of a pulse is, plus a free
 * wave. So neither the tail of a pulse nor a faint wave needs a stage to follow its ω. Runge–Kutta steps start each size of stage.
 */
public final class Multistep {
    public static final int STAGES = 16;

    /** The Runge–Kutta steps of a start. */
    private static final int FIRST = Adams.PAST - 2;

    /** The error of a stage over its correction: the ratio of the error constants of the two formulas. */
    private static final double LEFT_OVER = 0.043;

    /** The last rates of a solution. */
    private static final class Past {
        final Slots[] rows;

        /** For each field, the angle of each wave against its frame. A start makes new ones. */
        Slots[][] angles = {};

        /** The length of a stage, or NaN if there is no past. */
        double stage = Double.NaN;

        Past(PointGrid grid, int fields) {
            rows = new Slots[fields];
            Arrays.setAll(rows, field -> Slots.overMesh(grid.places / LANES, Adams.PAST));
        }
    }

    /** The stages that the last step took, with those of a start. */
    public int stages;

    private final InteractionPicture starter;
    private final GridEquations equations;
    private final PointGrid grid;
    private final Adams adams;
    private final Team.Task staging = this::stage;

    /** That of the solution, and that after the last attempt. Once that stands they change places. */
    private Past present;

    private Past other;
    private @Nullable Past view;

    private final AdamsFactors factors;
    private final Slots[] waves;
    private final Slots[] rates;
    private final GridState[] between;
    private final Slots[] sums;

    /** For each field: Σ |e|² of the corrections in each chunk in a stage, and the sum of the norms of the stages' errors. */
    private final double[][] squares;

    private final double[] errors;

    // The stage under way.
    private Past past;
    private boolean ends;

    public Multistep(InteractionPicture starter) {
        this.starter = starter;
        equations = starter.equations;
        grid = starter.grid;
        adams = grid.dispatcher.expect(new Adams(grid.dispatcher));
        int fields = equations.settings.fields();
        present = new Past(grid, fields);
        other = new Past(grid, fields);
        past = other;
        factors = new AdamsFactors(equations);
        waves = grid.newFields(fields);
        rates = grid.newFields(fields);
        between = new GridState[] {new GridState(equations), new GridState(equations), new GridState(equations)};
        sums = new Slots[grid.threads()];
        Arrays.setAll(sums, worker -> Slots.overTile(16));
        squares = new double[fields][grid.chunks()];
        errors = new double[fields];
    }

    /** Attempts a step from the solution. */
    public void step(GridState from, double time, double tau, GridState to) {
        advance(from, present, time, tau / STAGES, STAGES, to, other);
    }

    /** Returns about ∫ |e|² of one field's error in that attempt. */
    public double squaredError(int field) {
        return errors[field] * errors[field];
    }

    /** Takes note that a step stands: that attempt if it is {@code own}, and else one by another method. */
    public void commit(boolean own) {
        Past start = present;
        present = other;
        other = start;
        present.stage = own ? present.stage : Double.NaN;
    }

    /** Writes the solution after a part of that step, which began with {@code from}. */
    public void within(GridState from, double time, double part, GridState to) {
        view = view != null ? view : new Past(grid, waves.length);
        double stage = present.stage;
        int count = (int) (part / stage);
        GridState near = count == 0 ? from : between[2];
        if (count > 0) {
            advance(from, other, time, stage, count, near, view);
        }
        starter.step(near, time + count * stage, part - count * stage, 0, to);
    }

    private void advance(GridState from, Past before, double time, double stage, int count, GridState to, Past after) {
        Arrays.fill(errors, 0);
        past = after;
        past.stage = stage;
        stages = count;
        int done = 0;
        if (before.stage == stage) {
            past.angles = before.angles;
            for (int field = 0; field < waves.length; field++) {
                double[] rows = before.rows[field].values;
                System.arraycopy(rows, 0, past.rows[field].values, 0, rows.length);
                grid.readSlot(past.rows[field], Adams.PAST, waves[field]);
            }
            factors.prepare(time, stage, past.angles);
        } else {
            start(from, time, count, to);
            done = FIRST;
        }
        while (done < count) {
            toValues(waves, waves);
            done++;
            take(waves, time + done * stage, done == count);
            for (int field = 0; field < waves.length; field++) {
                double sum = 0;
                for (double square : squares[field]) {
                    sum += square;
                }
                errors[field] += LEFT_OVER * Math.sqrt(grid.length * sum);
            }
            if (ends) {
                toValues(waves, to.values);
                to.changed();
            }
        }
    }

    private void toValues(Slots[] from, Slots[] to) {
        for (int field = 0; field < from.length; field++) {
            grid.transform.inverse(from[field], grid.ones(), to[field]);
        }
    }

    /** Takes the rates at some values into the past. */
    private void take(Slots[] values, double time, boolean isLast) {
        equations.terms.bareRate(values, time, rates);
        for (int field = 0; field < waves.length; field++) {
            grid.transform.forward(rates[field], factors.toWaves[field], waves[field]);
        }
        ends = isLast;
        grid.forEachChunk(staging);
    }

    private void stage(int chunk, int worker) {
        for (int field = 0; field < waves.length; field++) {
            adams.apply(grid.chunk(chunk), past.rows[field], factors.rows[field], waves[field], sums[worker], ends);
            double sum = 0;
            for (int l = 0; l < LANES; l++) {
                sum += sums[worker].values[ORIGIN + l];
            }
            squares[field][chunk] = sum;
        }
    }

    /** Makes a past by Runge–Kutta steps. Each rate displaces one more of the differences that were there. */
    private void start(GridState from, double time, int count, GridState to) {
        GridState u = from;
        for (int step = 0; step < Math.min(count, FIRST); step++) {
            GridState next = step == count - 1 ? to : between[step % 2];
            starter.step(u, time + step * past.stage, past.stage, 0, next);
            stages += starter.stages();
            for (int field = 0; field < waves.length; field++) {
                errors[field] += Math.sqrt(starter.squaredError(field, next.waves()[field]));
            }
            if (step == 0) {
                past.angles = new Slots[waves.length][];
                Arrays.setAll(past.angles, field -> WaveFrames.angles(starter, field, past.stage));
                factors.prepare(time, past.stage, past.angles);
                Arrays.stream(past.rows).forEach(rows -> Arrays.fill(rows.values, 0));
            }
            take(u.values, time + step * past.stage, false);
            u = next;
        }
        take(u.values, time + FIRST * past.stage, true);
        // The kernel has predicted from a wrong u, so it lacks W times the difference.
        for (int field = 0; field < waves.length; field++) {
            Slots p = waves[field];
            grid.algebra.add(u.waves()[field], -1, p, rates[field]);
            grid.algebra.multiply(rates[field], starter.whole[field], rates[field]);
            grid.readSlot(past.rows[field], Adams.PAST, p);
            grid.algebra.add(p, 1, rates[field], p);
            grid.writeSlot(p, past.rows[field], 0, Adams.PAST);
        }
    }

    /** Stores the past of the solution. */
    public void store(Archive archive) {
        archive.section("past");
        present.stage = archive.number(present.stage);
        if (archive.isReading()) {
            present.angles = Stream.generate(grid::newTable).limit(waves.length).toArray(Slots[][]::new);
        }
        for (int field = 0; field < waves.length; field++) {
            Arrays.stream(present.angles[field]).forEach(chunk -> archive.numbers(chunk.values));
            archive.numbers(present.rows[field].values);
        }
    }
}
