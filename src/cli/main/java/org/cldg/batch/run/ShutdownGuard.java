package org.cldg.batch.run;

import java.util.concurrent.Semaphore;

/** While it is open, Ctrl-C or SIGTERM asks the run to stop, and the JVM waits to end until the guard is closed. */
public final class ShutdownGuard implements AutoCloseable {
    private final Semaphore closed = new Semaphore(0);
    private final Thread hook;

    /** {@code stop} is called from another thread. */
    public ShutdownGuard(Runnable stop) {
        hook = new Thread(
                () -> {
                    stop.run();
                    closed.acquireUninterruptibly();
                },
                "cldg-stop");
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException ending) {
            throw new RunStoppedException("stopped before the first step");
        }
    }

    @Override
    public void close() {
        closed.release();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException ending) {
            // The hook is running, and has just been released.
        }
    }
}
