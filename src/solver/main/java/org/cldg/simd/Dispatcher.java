package org.cldg.simd;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.Settings;
import org.cldg.storage.Tile;
import org.cldg.warning.Warnings;

/**
 * Decides, for one solver, which form of each kernel runs and when the vector forms are worth compiling.
 *
 * <p>Until C2 has compiled it, a vector form is about 50 times slower than the plain one, so it gets no real work before
 * that. Compiling those of a step takes about as long as {@link #WORTH_COMPILING} in plain form. A run with more than
 * that ahead waits for them: its plain loops would gain little, and would keep the compiler from the vector ones. Shorter
 * runs start the compiling in the background once the JVM has done that much in all. None of this shows in a result.
 */
public final class Dispatcher {
    /** With {@code -Dcldg.warmup=false} every call takes the vector form. */
    private static final boolean ALWAYS = "false".equals(System.getProperty("cldg.warmup"));

    /** In unknowns × stages × steps. */
    private static final double WORTH_COMPILING = 1e6;

    /** The same for a kernel that no step is expected to use, in rows. */
    private static final long ROWS_WORTH_COMPILING = 200_000;

    /** The JVM may discard compiled code, so the forms are checked after this much work. */
    private static final double WORK_BETWEEN_CHECKS = 1e6;

    private static final AtomicLong PLAIN_WORK = new AtomicLong();

    private final boolean vector;
    private final List<Kernel> expected = new ArrayList<>();
    private final List<Rehearsal> checks = new ArrayList<>();
    private boolean stepping;
    private boolean sawPlain;
    private boolean abandoned;
    private double unchecked;

    /** Uses the vector forms only if {@code vector}, which needs {@link Platform#hasVectors}. */
    public Dispatcher(boolean vector) {
        this.vector = vector;
    }

    public Dispatcher(Settings settings) {
        this(usesVectors(settings));
    }

    public static boolean usesVectors(Settings settings) {
        return settings.vectors() == null ? Platform.hasVectors() : settings.vectors();
    }

    /** Notes a kernel that every step uses, and returns it. */
    public synchronized <K extends Kernel> K expect(K kernel) {
        for (Kernel known : expected) {
            if (known.form == kernel.form) {
                return kernel;
            }
        }
        expected.add(kernel);
        return kernel;
    }

    /** Gets the vector forms ready if this much work repays it. An interrupt or {@code stop} ends the wait. */
    public void prepare(double workAhead, BooleanSupplier stop) {
        if (!vector || ALWAYS || workAhead + PLAIN_WORK.get() < WORTH_COMPILING) {
            return;
        }
        requestExpected();
        boolean patient = workAhead >= WORTH_COMPILING;
        while (patient && isAny(Form.State.WARMING)) {
            patient = WarmUp.SHARED.pause()
                    && !stop.getAsBoolean()
                    && !Thread.currentThread().isInterrupted();
        }
    }

    private void requestExpected() {
        for (int i = 0; i < expected.size(); i++) {
            if (expected.get(i).form.state() == Form.State.COLD) {
                WarmUp.SHARED.request(expected.get(i));
            }
        }
    }

    private boolean isAny(Form.State state) {
        for (int i = 0; i < expected.size(); i++) {
            if (expected.get(i).form.state() == state) {
                return true;
            }
        }
        return false;
    }

    public void beginStep() {
        stepping = true;
        sawPlain = !vector;
    }

    /** Ends a step of this much work, and returns whether all of it ran on compiled vector forms. */
    public boolean endStep(double work) {
        stepping = false;
        if (!vector) {
            return false;
        }
        if (sawPlain && PLAIN_WORK.addAndGet((long) work) >= WORTH_COMPILING) {
            requestExpected();
        }
        unchecked += work;
        if (unchecked >= WORK_BETWEEN_CHECKS) {
            unchecked = 0;
            check();
        }
        return !sawPlain;
    }

    private void check() {
        for (int i = 0; i < expected.size(); i++) {
            Form form = expected.get(i).form;
            if (i == checks.size()) {
                checks.add(new Rehearsal(expected.get(i)));
            }
            if (form.state() == Form.State.COMPILED && !checks.get(i).isCompiled()) {
                form.enter(Form.State.COLD);
            }
        }
    }

    /** Warns if it has turned out that the vector kernels never compile. */
    public void warnIfUncompiled(Warnings warnings) {
        if (abandoned && !warnings.has(Kind.UNCOMPILED)) {
            warnings.add(
                    Kind.UNCOMPILED,
                    Map.of(),
                    "the vector kernels do not compile in this JVM, so the steps run on the scalar ones, which are"
                            + " several times slower: this JVM does not compile them; start Java without flags that restrict the C2 compiler");
        }
    }

    /** Warns if the scalar backend runs although nobody asked for it. */
    public static void warnOfFallback(Settings settings, Warnings warnings) {
        if (settings.vectors() == null && !Platform.hasVectors()) {
            warnings.add(
                    Kind.SCALAR,
                    Map.of(),
                    "using the scalar backend, which is several times slower: %s",
                    Platform.reason());
        }
    }

    /** Any worker may call it. The flags that it sets only ever change one way within a step. */
    boolean takesVectors(Kernel kernel, Tile tile) {
        return vector && (kernel.form.state() == Form.State.COMPILED || takesColdVectors(kernel, tile));
    }

    private boolean takesColdVectors(Kernel kernel, Tile tile) {
        Form form = kernel.form;
        if (!sawPlain) {
            sawPlain = true;
        }
        if (form.state() == Form.State.ABANDONED) {
            if (stepping && !abandoned) {
                abandoned = true;
            }
        } else if (form.state() == Form.State.COLD) {
            form.plainRows += tile.rows();
            if (form.plainRows >= ROWS_WORTH_COMPILING || (stepping && PLAIN_WORK.get() >= WORTH_COMPILING)) {
                WarmUp.SHARED.request(kernel);
            }
        }
        return ALWAYS;
    }
}
