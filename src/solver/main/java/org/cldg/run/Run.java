package org.cldg.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.cldg.method.Engine;
import org.cldg.method.Evolution;
import org.cldg.method.Fields;
import org.cldg.method.FixedEvolution;
import org.cldg.model.Complex;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Profile;
import org.cldg.model.Projection;
import org.cldg.observe.Reading;
import org.cldg.problem.Consistency;
import org.cldg.problem.HeapShortage;
import org.cldg.problem.RunFailure;
import org.cldg.problem.Settings;
import org.jspecify.annotations.Nullable;

/** How a solver gets to an end, by any {@link Engine}: as a {@link FixedRun}, or as a {@link ToleranceRun}. It fails by a {@link RunFailure}. */
public abstract class Run implements AutoCloseable {
    static final String CHANGED =
            "a gradient needs a run from the initial data that nothing has changed on its way; start a new solver";

    /** The present ones, which steering changes. */
    public Settings settings;

    /** The most bytes of a {@link Tape}. */
    long tapeRoom = Tape.roomInTheHeap();

    Run(Settings settings) {
        this.settings = settings;
    }

    /** Opens a run from initial data. A failure leaves no thread. */
    public static Run start(Engine engine, Settings settings, List<Profile> initial) {
        requireSound(engine, settings, initial);
        try {
            return settings.adapts()
                    ? new ToleranceRun(engine, settings, initial, null)
                    : new FixedRun(engine, settings, initial);
        } catch (OutOfMemoryError full) {
            throw new HeapShortage(memory(engine, settings));
        }
    }

    /** Opens a run from what {@link #save} wrote, and leaves the stream just after it. */
    public static Run restore(Engine engine, Settings settings, @Nullable List<Profile> initial, InputStream saved)
            throws IOException {
        requireSound(engine, settings, initial);
        try {
            return initial != null && settings.adapts()
                    ? ToleranceRun.FORMAT.read(saved, archive -> new ToleranceRun(engine, settings, initial, archive))
                    : FixedRun.FORMAT.read(saved, archive -> new FixedRun(engine, settings, initial, archive));
        } catch (OutOfMemoryError full) {
            throw new HeapShortage(memory(engine, settings));
        }
    }

    /** Throws if settings clash. */
    public static void requireSound(Engine engine, Settings settings) {
        Consistency consistency = new Consistency(settings);
        consistency.requirePlaces();
        consistency.requireInvariant();
        consistency.requireMethod();
        consistency.requireAdjoint();
        engine.requireSound(settings, settings.startTime());
    }

    private static void requireSound(Engine engine, Settings settings, @Nullable List<Profile> initial) {
        requireSound(engine, settings);
        if (initial != null && initial.size() != settings.fields()) {
            throw new InvalidProblemException(
                    "initial",
                    "there are " + settings.fields() + " field(s), and data for " + initial.size()
                            + "; give a list with one profile for each");
        }
        if (initial == null && (settings.adapts() || settings.verifies())) {
            throw new InvalidProblemException(
                    settings.adapts() ? "tolerance" : "verify",
                    "a tolerance and verify repeat the run from its initial data, which a saved state does not hold; use"
                            + " restore(saved, initial)");
        }
        Settings.require(
                settings.adapts() || !Double.isNaN(settings.dt()),
                "dt",
                "not set",
                "the size of a step, or a tolerance");
        HeapShortage.requireRoom(memory(engine, settings));
    }

    /** Returns about how many bytes of heap a run needs at its start. The run that verifies a fixed one is twice as large. */
    public static long memory(Engine engine, Settings settings) {
        return engine.memory(settings) * (settings.verifies() && !settings.adapts() ? 3 : 1);
    }

    /** Returns the evolution under way. Each pass is another. */
    public abstract Evolution evolution();

    /** Goes to an end, and calls the observer after each step and as each further pass begins. {@code stop} is asked before each. */
    public abstract void advanceTo(double end, Runnable observer, Stop stop);

    /** Shows the solution for each multiple of an interval from the start that the last step stands for. */
    public abstract void showMultiples(double interval, ObjDoubleConsumer<Fields> observer);

    /** Returns the estimate of the L² error at the end of the last advance, or NaN. */
    public abstract double errorEstimate();

    /** The same for one of the observables of the settings, by its place among them. */
    public abstract double errorEstimate(int observable);

    /** Returns the gradient at the end of the last advance, for a run whose settings ask for one. */
    public abstract double[] gradient(Stop stop);

    /** Goes on from the present state, but at another time or with other equations, features, observables or dt. */
    public abstract void steer(Settings changed, double time);

    /** Replaces all fields, one after another, by values at their nodes or by coefficients. */
    public abstract void replace(double[] re, double[] im, boolean asValues);

    /** Returns the present values of the observables, with NaN for any that has none. */
    static double[] observe(Settings settings, Evolution evolution) {
        Reading reading = Reading.of(settings, evolution);
        return settings.observed().stream()
                .mapToDouble(observable -> {
                    try {
                        return reading.value(observable);
                    } catch (InvalidProblemException none) {
                        return Double.NaN;
                    }
                })
                .toArray();
    }

    /** Returns a fixed evolution with these settings that holds u = 0. */
    static FixedEvolution empty(Engine engine, Settings settings) {
        return engine.start(
                settings.with(copy -> copy.projection = Projection.L2),
                Collections.nCopies(settings.fields(), x -> new Complex(0, 0)));
    }

    /** Returns the evolutions from the start that have been begun. */
    public abstract int passes();

    public abstract void save(OutputStream stream) throws IOException;

    @Override
    public abstract void close();
}
