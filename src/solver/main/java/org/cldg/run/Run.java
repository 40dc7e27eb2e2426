package org.cldg.run;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.cldg.method.Evolution;
import org.cldg.method.Fields;
import org.cldg.method.Method;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Profile;
import org.cldg.problem.HeapShortage;
import org.cldg.problem.RunFailure;
import org.cldg.problem.Settings;
import org.jspecify.annotations.Nullable;

/** How a solver gets to an end, by any {@link Method}: as a {@link FixedRun}, or as a {@link ToleranceRun}. It fails by a {@link RunFailure}. */
public abstract class Run implements AutoCloseable {
    public final Settings settings;

    Run(Settings settings) {
        this.settings = settings;
    }

    /** Opens a run from initial data. A failure leaves no thread. */
    public static Run start(Method method, Settings settings, List<Profile> initial) {
        requireSound(method, settings, initial);
        try {
            return settings.adapts()
                    ? new ToleranceRun(method, settings, initial)
                    : new FixedRun(method, settings, initial);
        } catch (OutOfMemoryError full) {
            throw new HeapShortage(memory(method, settings));
        }
    }

    /** Opens a run from what {@link #save} wrote, and leaves the stream just after it. */
    public static Run restore(Method method, Settings settings, @Nullable List<Profile> initial, InputStream saved)
            throws IOException {
        requireSound(method, settings, initial);
        try {
            return initial != null && settings.adapts()
                    ? ToleranceRun.FORMAT.read(saved, archive -> new ToleranceRun(method, settings, initial, archive))
                    : FixedRun.FORMAT.read(saved, archive -> new FixedRun(method, settings, initial, archive));
        } catch (OutOfMemoryError full) {
            throw new HeapShortage(memory(method, settings));
        }
    }

    private static void requireSound(Method method, Settings settings, @Nullable List<Profile> initial) {
        settings.requireInvariant();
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
        HeapShortage.requireRoom(memory(method, settings));
    }

    /** Returns about how many bytes of heap a run needs at its start. The run that verifies a fixed one is twice as large. */
    public static long memory(Method method, Settings settings) {
        return method.memory(settings) * (settings.verifies() && !settings.adapts() ? 3 : 1);
    }

    /** Returns the evolution under way. Each pass is another. */
    public abstract Evolution evolution();

    /** Goes to an end, and calls the observer after each step and as each further pass begins. {@code stop} is asked before each. */
    public abstract void advanceTo(double end, Runnable observer, Stop stop);

    /** Shows the solution for each multiple of an interval from the start that the last step stands for. */
    public abstract void showMultiples(double interval, ObjDoubleConsumer<Fields> observer);

    /** Returns the estimate of the L² error at the end of the last advance, or NaN. */
    public abstract double errorEstimate();

    /** Returns the evolutions from the start that have been begun. */
    public abstract int passes();

    public abstract void save(OutputStream stream) throws IOException;

    @Override
    public abstract void close();
}
