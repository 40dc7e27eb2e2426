package org.cldg.run;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import org.cldg.archive.Archive;
import org.cldg.archive.Format;
import org.cldg.method.Clock;
import org.cldg.method.Engine;
import org.cldg.method.Evolution;
import org.cldg.method.Fields;
import org.cldg.method.FixedEvolution;
import org.cldg.method.Trace;
import org.cldg.model.Method;
import org.cldg.model.Profile;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.Settings;
import org.cldg.warning.RefusedCall;
import org.cldg.warning.Warnings;
import org.jspecify.annotations.Nullable;

/** A run with the caller's resolution and step. */
public final class FixedRun extends Run {
    static final Format FORMAT = new Format(
            "CLDGSTAT",
            3,
            3,
            "this is not a state that Solver.save wrote in a fixed run; if it is of a run to a tolerance, restore it with that tolerance");

    private final Verification verification;
    private final Engine engine;
    private FixedEvolution evolution;
    private Kicks kicks;

    /** Null unless a gradient is wanted, and until the first advance or kick. */
    private @Nullable Tape tape;

    /** The end and the step of every advance so far, 0 before the first, and NaN once they have differed. */
    private final double[] course = new double[2];

    FixedRun(Engine engine, Settings settings, List<Profile> initial) {
        super(settings);
        verification = new Verification(engine, settings, initial);
        this.engine = engine;
        kicks = new Kicks(settings);
        evolution = engine.start(settings, initial);
        if (!kicks.isEmpty()) {
            beginTape();
        }
        kicks.begin(evolution);
    }

    FixedRun(Engine engine, Settings settings, @Nullable List<Profile> initial, Archive saved) {
        super(settings);
        Method stored = SavedSettings.store(saved, settings, settings.method(), saved.version == 1);
        verification = new Verification(engine, settings, initial);
        this.engine = engine;
        kicks = new Kicks(settings);
        storeTape(saved);
        evolution = engine.of(stored).restore(settings, saved);
        evolution.clock().setDt(settings.dt());
        if (saved.version == 1) {
            warnOfVersionOne();
        }
    }

    private void warnOfVersionOne() {
        Warnings warnings = evolution.warnings();
        warnings.add(
                Kind.OLD_STATE,
                Map.of(),
                "the saved state has format version 1, so the run continues to round-off, but not with the bits"
                        + " that release 1.0.0 would give");
        if (!SavedSettings.hasEqualCells(settings.mesh())) {
            warnings.add(
                    Kind.UNCHECKED_FACES,
                    Map.of(),
                    "the faces of the saved state cannot be checked, as format version 1 does not hold them;"
                            + " make sure that the mesh is the one that it was saved with");
        }
    }

    @Override
    public void save(OutputStream stream) throws IOException {
        FORMAT.write(stream, archive -> {
            SavedSettings.store(archive, settings, evolution.method(), false);
            storeTape(archive);
            evolution.store(archive);
        });
    }

    private void beginTape() {
        if (tape == null
                && settings.sensitivity() != null
                && evolution.clock().steps() == 0
                && (kicks.isEmpty() || Double.isNaN(evolution.clock().kicked()))) {
            tape = new Tape(evolution, tapeRoom);
        }
    }

    private void storeTape(Archive archive) {
        if (archive.version > 2) {
            archive.section("tape");
            tape = Tape.store(tape, archive, tapeRoom);
            archive.numbers(tape == null ? new double[0] : course);
        }
    }

    @Override
    public void advanceTo(double end, Runnable observer, Stop stop) {
        Clock clock = evolution.clock();
        settings.requireDirection(clock.time(), end);
        clock.requireReachable(end);
        kicks.requireForwards(clock, clock.time(), end);
        beginTape();
        evolution.prepare(end, stop);
        if (tape != null && end != clock.time()) {
            boolean isSame = course[1] == 0 || (course[0] == end && course[1] == clock.dt());
            course[0] = end;
            course[1] = isSame ? clock.dt() : Double.NaN;
        }
        for (double size = clock.stepTowards(end); size != 0 || kicks.areDue(clock); size = clock.stepTowards(end)) {
            stop.check(clock.time());
            if (kicks.areDue(clock)) {
                // It follows no step, as it has failed before. No tape holds that.
                tape = null;
                kicks.give(evolution);
            } else if (tape == null) {
                step(evolution, end);
                kicks.give(evolution);
            } else {
                step(evolution, end);
                tape.record(evolution, kicks.giveTraced(evolution));
            }
            observer.run();
        }
        verification.follow(evolution, stop);
    }

    /** Takes the next step towards an end or a kick, and lands on that end if it is there. */
    private void step(FixedEvolution stepped, double end) {
        Clock clock = stepped.clock();
        kicks.aim(clock, end);
        stepped.step(clock.stepTowards(end), end);
        clock.stepTowards(end);
    }

    /** A step is the nearest to the times within half a step of it, which a kick may shorten. The bias breaks ties despite round-off. */
    @Override
    public void showMultiples(double interval, ObjDoubleConsumer<Fields> observer) {
        Clock clock = evolution.clock();
        double step = evolution.lastStep();
        boolean isUneven = !kicks.isEmpty() && step > 0;
        kicks.aim(clock, clock.time());
        double next = isUneven ? clock.nextStep() : step;
        double elapsed = clock.time() - clock.start() + 1e-6 * (isUneven ? clock.dt() : step);
        if (Math.floor((elapsed + next / 2) / interval) != Math.floor((elapsed - step / 2) / interval)) {
            observer.accept(evolution.fields(), clock.time());
        }
    }

    @Override
    public FixedEvolution evolution() {
        return evolution;
    }

    @Override
    public double errorEstimate() {
        return verification.estimate(evolution);
    }

    @Override
    public double errorEstimate(int observable) {
        return verification.estimate(evolution, settings, observable);
    }

    /** Steps that cannot be taken again as they were give way to those of one advance from the start. */
    @Override
    public double[] gradient(Stop stop) {
        beginTape();
        if (tape == null || evolution.wasReplaced() || kicks.areDue(evolution.clock())) {
            throw new RefusedCall(CHANGED);
        }
        if (tape.isWhole() || !Double.isNaN(course[1])) {
            return Gradients.of(settings, evolution, tape, new Retake(course[0], course[1]), stop);
        }
        Retake straight = new Retake(evolution.clock().time(), evolution.clock().dt());
        try (Evolution again = tape.restoreFirst(straight)) {
            Tape own = new Tape(again, tapeRoom);
            while (again.clock().stepTowards(straight.end) != 0) {
                stop.check(straight.end);
                own.record(again, straight.step(again));
            }
            return Gradients.of(settings, again, own, straight, stop);
        }
    }

    private final class Retake implements Tape.Course {
        private final double end;
        private final double dt;

        Retake(double end, double dt) {
            this.end = end;
            this.dt = dt;
        }

        @Override
        public Evolution restore(Archive saved) {
            Evolution again = engine.of(evolution.method()).restore(settings, saved);
            again.clock().setDt(dt);
            return again;
        }

        @Override
        public Trace step(Evolution again) {
            kicks.give(again);
            FixedRun.this.step((FixedEvolution) again, end);
            return kicks.giveTraced(again);
        }
    }

    @Override
    public void replace(double[] re, double[] im, boolean asValues) {
        evolution.replace(re, im, asValues);
    }

    /** A new evolution looks at the new terms as at those of a start. */
    @Override
    public void steer(Settings changed, double time) {
        FixedEvolution old = evolution;
        Fields u = old.fields();
        double[] re = new double[u.unknowns()];
        double[] im = new double[re.length];
        boolean asValues = old.method() == Method.FOURIER;
        for (int k = 0; k < settings.fields(); k++) {
            u.get(k).unknowns().read(re, im, k * re.length / settings.fields(), asValues);
        }
        FixedEvolution next = empty(engine, changed.with(copy -> copy.startTime = time));
        next.clock().resume(old.clock(), time);
        next.clock().setKicked(kicks.kickedAfterSteering(old.clock(), time));
        next.replace(re, im, asValues);
        next.warnings().putAfter(old.warnings().all());
        next.work().effort().newtonIterations = old.work().effort().newtonIterations;
        next.work().effort().krylovIterations = old.work().effort().krylovIterations;
        Kicks coming = new Kicks(changed);
        coming.begin(next);
        evolution = next;
        kicks = coming;
        settings = changed;
        old.close();
    }

    @Override
    public int passes() {
        return verification.passes();
    }

    @Override
    public void close() {
        verification.close();
        evolution.close();
    }
}
