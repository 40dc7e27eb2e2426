package org.cldg.run;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** A request, from any thread, to stop an advance. As a supplier it tells whether one is waiting. */
public final class Stop implements BooleanSupplier {
    private final AtomicBoolean requested = new AtomicBoolean();

    public void request() {
        requested.set(true);
    }

    @Override
    public boolean getAsBoolean() {
        return requested.get();
    }

    /** Throws if a request is waiting, which uses it up, or if the thread is interrupted. */
    void check(double time) {
        if ((requested.get() && requested.getAndSet(false))
                || Thread.currentThread().isInterrupted()) {
            throw new CancellationException("cancelled at t = " + time);
        }
    }
}
