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
import org.cldg.method.Fields;
import org.cldg.method.FixedEvolution;
import org.cldg.model.Method;
import org.cldg.model.Profile;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.Settings;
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
    private final FixedEvolution evolution;

    FixedRun(Engine engine, Settings settings, List<Profile> initial) {
        super(settings);
        verification = new Verification(engine, settings, initial);
        evolution = engine.start(settings, initial);
    }

    FixedRun(Engine engine, Settings settings, @Nullable List<Profile> initial, Archive saved) {
        super(settings);
        Method stored = SavedSettings.store(saved, settings, settings.method(), saved.version == 1);
        verification = new Verification(engine, settings, initial);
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
            evolution.store(archive);
        });
    }

    @Override
    public void advanceTo(double end, Runnable observer, Stop stop) {
        Clock clock = evolution.clock();
        settings.requireDirection(clock.time(), end);
        clock.requireReachable(end);
        evolution.prepare(end, stop);
        for (double size = clock.stepTowards(end); size != 0; ) {
            stop.check(clock.time());
            evolution.step(size, end);
            size = clock.stepTowards(end);
            observer.run();
        }
        verification.follow(evolution, stop);
    }

    /** A step is the nearest to the times within half a step of it. The bias breaks ties despite round-off. */
    @Override
    public void showMultiples(double interval, ObjDoubleConsumer<Fields> observer) {
        Clock clock = evolution.clock();
        double step = evolution.lastStep();
        double elapsed = clock.time() - clock.start() + 1e-6 * step;
        if (Math.floor((elapsed + step / 2) / interval) != Math.floor((elapsed - step / 2) / interval)) {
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
    public int passes() {
        return verification.passes();
    }

    @Override
    public void close() {
        verification.close();
        evolution.close();
    }
}
