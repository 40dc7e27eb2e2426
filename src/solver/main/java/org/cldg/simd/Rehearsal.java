package org.cldg.simd;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * Runs a vector form on a few rows of dummy data, to bring it before the compiler and to see whether it is compiled.
 * Any thread may do so at any time, since nobody reads what it writes.
 */
final class Rehearsal {

    private static final Tile SOME = new Tile(0, 0, Layout.MIN_ROWS);
    private static final Tile EMPTY = new Tile(0, 0, 0);

    /** C2 takes a method on after 5000 calls, so it gets about ten calls with rows to learn from. */
    private static final int EMPTY_CALLS = 500;

    /** The first copy of a form gets this long to compile, and each later one twice as long as the last. */
    private static final long FIRST_COPY_NANOS = 2_000_000_000L;

    private static final int MAX_COPIES = 5;

    /** Time alone also passes while the process is stopped. */
    private static final int MIN_ROUNDS = 100;

    private static final Loop IDLE = new Loop() {
        @Override
        protected void loop(Tile tile, Slots x, Slots y, Slots z, Slots t, double a) {}
    };

    /** Room for the widest operand: a tile for each of the most stages. */
    private static final Slots DATA = Slots.overTile(12 * Layout.TILE_SLOTS);

    /** Where the count of allocated bytes is unavailable it stays at −1, and every form seems compiled. */
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    final Form form;
    private final Kernel kernel;
    private Loop simd;

    private int copies = 1;
    private int rounds;
    private long began = System.nanoTime();

    Rehearsal(Kernel original) {
        form = original.form;
        kernel = original.specimen();
        simd = form.bind(kernel);
    }

    /** Until C2 has compiled it, vector code allocates an object for every value. */
    boolean isCompiled() {
        if (!form.owns(simd)) {
            simd = form.bind(kernel);
        }
        long before = THREADS.getCurrentThreadAllocatedBytes();
        Kernel.call(simd, SOME, DATA, DATA, DATA, DATA, 0);
        return THREADS.getCurrentThreadAllocatedBytes() == before;
    }

    /** Starts on a new copy if this one is overdue. Returns false once every copy has been. */
    boolean perseveres() {
        if (rounds < MIN_ROUNDS || System.nanoTime() - began < FIRST_COPY_NANOS << (copies - 1)) {
            return true;
        }
        form.renew();
        rounds = 0;
        began = System.nanoTime();
        return ++copies <= MAX_COPIES;
    }

    /**
     * Calls the form often and at no cost. Calls, and not its loops, then trip the compiler's threshold, so it is not
     * compiled a second time for on-stack replacement. The two other callees keep C2 from inlining it here.
     */
    void prompt() {
        rounds++;
        for (int i = 0; i < EMPTY_CALLS; i++) {
            Kernel.call(simd, EMPTY, DATA, DATA, DATA, DATA, 0);
            Kernel.call(i % 2 == 0 ? IDLE : kernel, EMPTY, DATA, DATA, DATA, DATA, 0);
        }
    }
}
