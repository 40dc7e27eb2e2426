package org.cldg.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/**
 * Runs a vector form on a few rows of dummy data, to bring it before the compiler and to see whether it is compiled.
 * Any thread may do so at any time, since nobody reads what it writes.
 */
final class Rehearsal {
    static final int ROWS = 2;

    private static final Tile SOME = new Tile(0, 0, ROWS);
    private static final Tile EMPTY = new Tile(0, 0, 0);

    /** C2 takes a method on after 5000 calls, so it gets about ten calls with rows to learn from. */
    private static final int EMPTY_CALLS = 500;

    private static final Loop IDLE = new Loop() {
        @Override
        void loop(Tile tile, Slots x, Slots y, Slots z, Slots t, double a) {}
    };

    /** Room for the widest operand: a tile for each of the most stages. */
    private static final Slots DATA = Slots.overTile(12 * Layout.TILE_SLOTS);

    /** Where the count of allocated bytes is unavailable it stays at −1, and every form seems compiled. */
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    final Form form;
    private final Kernel kernel;
    private final Loop simd;

    Rehearsal(Kernel original) {
        form = original.form;
        kernel = original.specimen();
        simd = form.bind(kernel);
    }

    /** Until C2 has compiled it, vector code allocates an object for every value. */
    boolean isCompiled() {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        Kernel.call(simd, SOME, DATA, DATA, DATA, DATA, 0);
        return THREADS.getCurrentThreadAllocatedBytes() == before;
    }

    /**
     * Calls the form often and at no cost. Calls, and not its loops, then trip the compiler's threshold, so it is not
     * compiled a second time for on-stack replacement. The two other callees keep C2 from inlining it here.
     */
    void prompt() {
        for (int i = 0; i < EMPTY_CALLS; i++) {
            Kernel.call(simd, EMPTY, DATA, DATA, DATA, DATA, 0);
            Kernel.call(i % 2 == 0 ? IDLE : kernel, EMPTY, DATA, DATA, DATA, DATA, 0);
        }
    }
}
