package org.cldg.fourier;

import java.util.Arrays;
import org.cldg.archive.Archive;
import org.cldg.features.MovingFrame;
import org.cldg.fourier.grid.Amplitudes;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.fourier.step.Integrator;
import org.cldg.fourier.step.InteractionPicture;
import org.cldg.fourier.step.Multistep;
import org.cldg.fourier.step.Splitting;
import org.cldg.fourier.step.Tableau;
import org.cldg.fourier.term.GridEquations;
import org.cldg.fourier.term.GridState;
import org.cldg.method.Fields;
import org.cldg.model.Equation;
import org.cldg.problem.Settings;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Slots;
import org.jspecify.annotations.Nullable;

/** A grid of a pass, with the solution on it and all that steps and judges it there. */
final class PassGrid implements AutoCloseable {
    final GridEquations equations;
    final PointGrid grid;
    final Integrator integrator;

    /** The solution, and the attempt at the next step. Once that stands they change places, so the second holds the step's start. */
    GridState present;

    GridState other;

    /** Of the state that was read last: each field's charge, the part of that at the top, and how fast its waves turn against each other. */
    final double[] charges;

    final double[] tops;
    double pace;

    /** The mean k when the grid was made, if a common speed changes nothing, and else 0. */
    private double centre;

    /** For each field, ω⁶ of k less that centre. The error of a splitting comes from the waves that this stresses. */
    private final Slots[][] stresses;

    /** Once such a step has been tried, and whether the last attempt was one. */
    private @Nullable Multistep multistep;

    private boolean triedMultistep;

    private @Nullable Integrator companion;
    private @Nullable GridState spare;
    private @Nullable GridState view;
    private @Nullable AliasCheck aliasing;

    PassGrid(Settings settings, int points, Dispatcher dispatcher, boolean splits) {
        grid = new PointGrid(settings, points, dispatcher);
        try {
            equations = new GridEquations(settings, grid);
            integrator = integrator(equations, splits);
        } catch (RuntimeException | Error failed) {
            grid.close();
            throw failed;
        }
        present = new GridState(equations);
        other = new GridState(equations);
        charges = new double[settings.fields()];
        tops = new double[charges.length];

        stresses = new Slots[charges.length][];
    }

    static Integrator integrator(GridEquations equations, boolean splits) {
        return splits ? new Splitting(equations, Splitting.SIXTH) : new InteractionPicture(equations, Tableau.EIGHTH);
    }

    /** Takes up a solution. */
    PassGrid load(Amplitudes[] waves) {
        for (int field = 0; field < waves.length; field++) {
            waves[field].addUp(grid, present.values[field]);

            equations.terms.levels[field] =
                    splits() ? 0 : equations.terms.potential(field, grid.peakPlace(present.values[field]));
        }
        centre = MovingFrame.isFree(equations.settings)
                ? 2 * Math.PI / grid.length * waves[0].moment(1) / (waves[0].moment(0) + Double.MIN_NORMAL)
                : 0;
        return ready();
    }

    private PassGrid ready() {
        Arrays.setAll(stresses, this::stresses);
        present.changed();
        return this;
    }

    boolean splits() {
        return integrator instanceof Splitting;
    }

    private Multistep multistep() {
        multistep = multistep != null ? multistep : new Multistep((InteractionPicture) integrator);
        return multistep;
    }

    /** Attempts a step, by the integrator or as a {@link Multistep}. */
    void attempt(double time, double tau, double inset, boolean asMultistep) {
        triedMultistep = asMultistep;
        if (asMultistep) {
            multistep().step(present, time, tau, other);
        } else {
            integrator.step(present, time, tau, inset, other);
        }
    }

    /** Returns the work of the last attempt, in points × stages. */
    double work() {
        return (double) grid.places * charges.length * (triedMultistep ? multistep().stages : integrator.stages());
    }

    /** Measures a state, by ω as it was last sampled, and returns whether it is finite. */
    boolean read(GridState state) {
        double sum = 0;
        pace = 0;
        for (int field = 0; field < charges.length; field++) {
            if (equations.dispersions.get(field).varies) {
                stresses[field] = stresses(field);
            }
            grid.algebra.measure(state.waves()[field], equations.top, stresses[field]);
            charges[field] = grid.length * grid.algebra.sum;
            tops[field] = grid.length * grid.algebra.firstSum;
            pace = Math.max(
                    pace, charges[field] > 0 ? Math.pow(grid.algebra.secondSum / grid.algebra.sum, 1.0 / 6) : 0);
            sum += charges[field];
        }
        return Double.isFinite(sum);
    }

    /** Writes ∫ |e|² of each field's error in the step that was just attempted. A splitting is compared with another of its order. */
    void errors(double time, double tau, double inset, double[] squares) {
        if (integrator instanceof InteractionPicture embedded) {
            for (int field = 0; field < squares.length; field++) {
                squares[field] = triedMultistep
                        ? multistep().squaredError(field)
                        : embedded.squaredError(field, other.waves()[field]);
            }
            return;
        }
        companion = companion != null ? companion : new Splitting(equations, Splitting.GENERAL_SIXTH);
        spare = spare != null ? spare : new GridState(equations);
        companion.step(present, time, tau, inset, spare);
        for (int field = 0; field < squares.length; field++) {
            grid.algebra.add(spare.values[field], -1, other.values[field], spare.values[field]);
            squares[field] = grid.algebra.charge(spare.values[field]);
        }
    }

    private Slots[] stresses(int field) {
        Equation equation = equations.settings.equations().get(field);
        Slots[] frequencies = equations.dispersions.get(field).frequencies();
        boolean isQuadratic = equation.dispersionRelation().isEmpty();
        return grid.table(place -> {
            double k = grid.wavenumber(place) - centre;
            double omega = isQuadratic ? equation.dispersion() * k * k : PointGrid.at(frequencies, place);
            return omega * omega * omega * omega * omega * omega;
        });
    }

    AliasCheck aliasing(double span, boolean resonates) {
        aliasing = aliasing != null && aliasing.span == span
                ? aliasing
                : new AliasCheck(equations, DataFit.BETWEEN, span, resonates);
        return aliasing;
    }

    void commit() {
        GridState start = present;
        present = other;
        other = start;
        if (multistep != null) {
            multistep.commit(triedMultistep);
        }
    }

    /** Returns the solution after a part of the last step. */
    Fields within(double start, double part, double inset) {
        view = view != null ? view : new GridState(equations);
        if (triedMultistep) {
            multistep().within(other, start, part, view);
        } else {
            integrator.step(other, start, part, inset, view);
        }
        return view.fields;
    }

    void store(Archive archive) {
        centre = archive.number(centre);
        archive.numbers(equations.terms.levels);
        present.store(archive);
        triedMultistep = archive.flag(triedMultistep);
        archive.require(!(triedMultistep && splits()), "its kind of step is not valid");
        if (triedMultistep) {
            multistep().store(archive);
        }
        if (archive.isReading()) {
            ready();
        }
    }

    @Override
    public void close() {
        grid.close();
    }
}
