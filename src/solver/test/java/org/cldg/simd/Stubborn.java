package org.cldg.simd;

import java.util.concurrent.atomic.AtomicInteger;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** A kernel whose first vector form allocates for good, as one does that C2 has boxed. */
final class Stubborn extends Kernel {
    static final AtomicInteger COPIES = new AtomicInteger();
    static volatile Object box;
    volatile int lastCopy = -1;

    Stubborn(Dispatcher dispatcher) {
        super(dispatcher);
    }

    @Override
    protected void loop(Tile tile, Slots x, Slots y, Slots z, Slots t, double a) {}

    static final class Simd extends Loop {
        private static final int COPY = COPIES.getAndIncrement();
        private final Stubborn kernel;

        Simd(Stubborn kernel) {
            this.kernel = kernel;
        }

        @Override
        protected void loop(Tile tile, Slots x, Slots y, Slots z, Slots t, double a) {
            kernel.lastCopy = COPY;
            if (COPY == 0) {
                box = new Object();
            }
        }
    }
}
