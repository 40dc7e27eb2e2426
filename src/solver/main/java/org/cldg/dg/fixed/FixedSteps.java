package org.cldg.dg.fixed;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.cldg.archive.Archive;
import org.cldg.dg.field.Departure;
import org.cldg.dg.field.Discretisation;
import org.cldg.dg.field.Interior;
import org.cldg.dg.field.Passage;
import org.cldg.dg.space.FieldStream;
import org.cldg.dg.step.Collocation;
import org.cldg.dg.step.Stepper;
import org.cldg.method.Clock;
import org.cldg.method.Effort;
import org.cldg.method.Fields;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.HeapShortage;
import org.cldg.problem.Settings;
import org.cldg.quadrature.Quadrature;
import org.cldg.storage.Slots;
import org.cldg.warning.Numbers;
import org.cldg.warning.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * Takes the steps of a fixed run. Once something reaches an open end they go on a wider mesh, whose part in the domain is
 * copied back after each. A change of that mesh takes the steps again, from a state before anything had left.
 */
final class FixedSteps implements AutoCloseable {
    /** While nothing has left, the state is kept this often. */
    private static final int STEPS_BETWEEN_COPIES = 64;

    private static final int STEPS_BETWEEN_FADES = 4;

    /** What may be lost at an end is about the error of the mesh, and no less than this share of the norm. */
    private static final double ROUND_OFF = 1e-13;

    /** A loss that no longer buffer can mend gets a warning from this share on. */
    private static final double NOTABLE = 0.01;

    private final Discretisation inside;
    private final Settings settings;
    private final Effort effort;
    private final Warnings warnings;
    private final Passage passage;
    private Departure departure;

    /** What the steps advance. */
    Discretisation on;

    Stepper stepper;
    private @Nullable Interior interior;

    /** The kept state, its time or NaN if there is none, and what had passed the walls by then. */
    private final Slots[] kept;

    private double keptTime = Double.NaN;
    private final double[] keptPassage;
    private double allowed = ROUND_OFF;

    FixedSteps(Discretisation inside, Effort effort, Warnings warnings) {
        this.inside = inside;
        this.effort = effort;
        this.warnings = warnings;
        settings = inside.settings;
        passage = new Passage(settings, Quadrature.gauss(settings.stages()));
        departure = new Departure(settings);
        kept = inside.space.newFields(1, settings.mesh().isOpen() ? settings.fields() : 0)[0];
        keptPassage = passage.totals().clone();
        on = inside;
        stepper = newStepper();
    }

    private Stepper newStepper() {
        return new Stepper(on.operators.dynamics(), Collocation.gauss(settings.stages()), on.u, effort);
    }

    /** Takes a step from the time of a clock, on the way to an end. */
    void take(Clock clock, double size, double end) {
        double now = clock.time();
        if (interior != null && size * on.space.exterior.direction() < 0) {
            throw new InvalidProblemException(
                    "end",
                    "what has left through an open end cannot be brought back; do not turn this run round, or close the ends");
        }
        if (settings.mesh().isOpen() && interior == null) {
            if (clock.steps() % STEPS_BETWEEN_COPIES == 0 || !((now - keptTime) * size > 0)) {
                keep(now);
            }
            if (settings.sensitivity() != null) {
                openForGood(now, end);
            }
        }
        step(now, size, clock.steps());
        while (settings.mesh().isOpen() && needsRoom(now + size, end)) {
            widen(end);
            long count = (long) Math.ceil(Math.abs(now - keptTime) / clock.dt() - 1e-6);
            for (long n = 0; n < count; n++) {
                step(keptTime + n * ((now - keptTime) / count), (now - keptTime) / count, n);
            }
            step(now, size, 0);
        }
        show(now + size);
    }

    private void step(double time, double size, long count) {
        stepper.attempt(time, size);
        stepper.commit();
        passage.add(on, stepper.lastStages(), time, size);
        if (interior != null && count % STEPS_BETWEEN_FADES == 0) {
            departure.note(on, time + size, STEPS_BETWEEN_FADES * size);
        }
    }

    /** Brings the fields of the domain up to date. */
    void show(double time) {
        Fields unused = passage.mark(interior == null ? inside.fields : interior.show(on.u), time, 1);
    }

    private void keep(double now) {
        copy(inside.u, kept);
        System.arraycopy(passage.totals(), 0, keptPassage, 0, keptPassage.length);
        keptTime = now;
        allowed = Math.max(ROUND_OFF, Math.min(NOTABLE / 10, inside.fields.roughness()));
    }

    private static void copy(Slots[] from, Slots[] to) {
        for (int k = 0; k < from.length; k++) {
            System.arraycopy(from[k].values, 0, to[k].values, 0, from[k].values.length);
        }
    }

    /** An adjoint needs one mesh throughout, so that has room for all that moves at twice the typical speed. */
    private void openForGood(double now, double end) {
        double speed =
                stepper.norm() > 0 ? 4 * settings.dispersion() * inside.fields.gradientNorm() / stepper.norm() : 0;
        for (int side = 0; side < 2 && !settings.equations().stream().allMatch(Settings::isLinear); side++) {
            departure.expect(side, speed, end - now);
        }
        widen(end);
        keptTime = Double.NaN;
    }

    private boolean needsRoom(double now, double end) {
        if (interior == null) {
            double arrived = 0;
            for (Slots field : inside.u) {
                arrived = Math.max(
                        arrived,
                        Math.max(departure.arrived(0, inside.space, field), departure.arrived(1, inside.space, field)));
            }
            return arrived > 2 * allowed * stepper.norm();
        }
        double norm = Math.max(stepper.norm(), Math.sqrt(passage.size()));
        if (departure.faded() > allowed * norm && !Double.isNaN(keptTime)) {
            departure.lengthen(on, allowed * norm, Math.max(Math.abs(end - now), Math.abs(now - keptTime)));
            if (WideMesh.fits(settings, wider(end))) {
                return true;
            }
            keptTime = Double.NaN;
        }
        if (departure.faded() > NOTABLE * norm || !WideMesh.lasts(settings, departure, now - settings.startTime())) {
            warnings.add(
                    Kind.OPEN,
                    Map.of(),
                    "what has left through an open end could not be followed beyond t = %s, and some of it may come back; widen the"
                            + " domain, or give a tolerance",
                    Numbers.brief(now));
        }
        return false;
    }

    private Settings wider(double end) {
        return WideMesh.of(settings, departure, end - keptTime, allowed);
    }

    /** Goes back to the kept state, on a wider mesh. */
    private void widen(double end) {
        open(wider(end));
        departure = departure.again();
        copy(kept, inside.u);
        System.arraycopy(keptPassage, 0, passage.totals(), 0, keptPassage.length);
        putBack();
    }

    private void open(Settings wide) {
        HeapShortage.requireRoom(FixedLdg.memory(wide));
        Discretisation opened = new Discretisation(wide, inside.space.dispatcher);
        close();
        on = opened;
        interior = new Interior(inside, on.space);
        stepper = newStepper();
    }

    private void putBack() {
        Objects.requireNonNull(interior).putBack(on.u);
        stepper.adopt(on.fields.charge());
    }

    /** Takes note that something other than a step has changed the fields of the domain, or with {@code whole} all. */
    void adopt(double time, boolean whole) {
        keptTime = Double.NaN;
        if (interior != null && !whole) {
            putBack();
        }
        show(time);
    }

    /** Stores what must be known before the stepper is. */
    void store(Archive archive) {
        passage.store(archive);
        departure.store(archive);
        if (!settings.mesh().isOpen()) {
            return;
        }
        keptTime = archive.number(keptTime);
        allowed = archive.number(allowed);
        archive.numbers(keptPassage);
        Arrays.stream(kept).forEach(new FieldStream(inside.space.layout, archive)::store);
        if (archive.flag(interior != null)) {
            Settings wide = WideMesh.store(on.settings, archive);
            if (archive.isReading()) {
                open(wide);
            }
        }
    }

    /** Ends the threads of any wider mesh. */
    @Override
    public void close() {
        if (interior != null) {
            on.close();
        }
    }
}
