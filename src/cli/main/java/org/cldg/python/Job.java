package org.cldg.python;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Work on a thread of its own. Python sees a signal only between two calls into Java, so it waits in short turns, and
 * then cancels. Any thread may call any method.
 */
public final class Job {
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "cldg-job");
        thread.setDaemon(true);
        return thread;
    });

    private final Work work;
    private final CountDownLatch ended = new CountDownLatch(1);
    private boolean started;
    private boolean cancelled;
    private @Nullable Runnable stop;
    private volatile @Nullable Object result;
    private volatile @Nullable Fault fault;

    interface Work {
        Object in(Job job) throws IOException;
    }

    Job(Work work) {
        this.work = work;
    }

    /** Starts the work if it has not begun, and returns whether it has ended within so many milliseconds. */
    public boolean endsWithin(long millis) throws InterruptedException {
        synchronized (this) {
            if (!started) {
                started = true;
                THREADS.execute(this::run);
            }
        }
        return ended.await(millis, TimeUnit.MILLISECONDS);
    }

    private void run() {
        try {
            stopBy(Thread.currentThread()::interrupt);
            result = work.in(this);
        } catch (IOException | RuntimeException | Error e) {
            fault = Fault.of(e);
        } finally {
            synchronized (this) {
                stop = null;
            }
            ended.countDown();
        }
    }

    /** From here on {@link #cancel} calls this. At first it interrupts the thread, which would close any open file. */
    synchronized void stopBy(Runnable request) {
        if (cancelled) {
            throw new CancellationException("stopped before the first step");
        }
        stop = request;
    }

    /** Asks the work to end soon. */
    public synchronized void cancel() {
        cancelled = true;
        if (stop != null) {
            stop.run();
        }
    }

    /** Returns what the work made, once it has ended without a fault. */
    public @Nullable Object result() {
        return result;
    }

    /** Returns what the work threw, if it has. */
    public @Nullable Fault fault() {
        return fault;
    }
}
