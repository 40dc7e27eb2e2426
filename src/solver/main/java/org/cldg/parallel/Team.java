package org.cldg.parallel;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/**
 * Runs passes over numbered pieces of work on the calling thread and on helpers from a fork-join pool. One caller at a
 * time.
 *
 * <p>A pass may last microseconds, so a helper stays on its pool thread between passes and leaves only after a few idle
 * milliseconds. The pieces are dealt out in turn, so that a costly stretch of them is shared. Each worker claims its
 * own first, which keeps them in its cache, and later the others'. The caller can therefore finish a pass alone: a busy
 * pool slows a run but cannot hang it.
 */
public final class Team implements AutoCloseable {
    /** One pass. */
    @FunctionalInterface
    public interface Task {
        /** Does one piece. No two calls with the same {@code worker} overlap. */
        void run(int piece, int worker);
    }

    private static final long LINGER_NANOS = 5_000_000;

    /** Taking a piece from a worker at work moves its data to another cache and back, which costs about this much. */
    private static final long PATIENCE_NANOS = 40_000;

    /** The states of a helper. */
    private static final int ABSENT = 0;

    private static final int QUEUED = 1;
    private static final int PRESENT = 2;

    /** Longs between two workers' claims, so that each has its own pair of cache lines. */
    private static final int SPACING = 16;

    /** The number of workers, the caller being worker 0. */
    public final int size;

    private final boolean ownsPool;
    private final List<Thread> ownThreads = new CopyOnWriteArrayList<>();
    private final IdleStrategy callerIdle = newIdleStrategy();
    private final Helper[] helpers;
    private final AtomicIntegerArray states;

    /** Each worker's unclaimed turns: the end in the high half, the next in the low half. */
    private final AtomicLongArray shares;

    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final @Nullable ForkJoinPool pool;
    private volatile Task pass = (piece, worker) -> {};
    private volatile boolean closed;

    /** Forms a team of {@code size} with the caller. A borrowed pool is never shut down. */
    public Team(int size, @Nullable ForkJoinPool borrowed) {
        this.size = size;
        ownsPool = borrowed == null && size > 1;
        pool = ownsPool ? new ForkJoinPool(size - 1, this::newThread, null, false) : borrowed;
        states = new AtomicIntegerArray(size);
        shares = new AtomicLongArray((size + 1) * SPACING);
        helpers = new Helper[size - 1];
        for (int worker = 1; worker < size; worker++) {
            helpers[worker - 1] = new Helper(worker);
        }
    }

    private static IdleStrategy newIdleStrategy() {
        return new BackoffIdleStrategy(2_000, 2_000, 1_000, 100_000);
    }

    private ForkJoinWorkerThread newThread(ForkJoinPool owner) {
        ForkJoinWorkerThread thread = ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(owner);
        thread.setName("cldg-worker");
        ownThreads.removeIf(old -> old.getState() == Thread.State.TERMINATED);
        ownThreads.add(thread);
        return thread;
    }

    /** Runs pieces 0 to {@code count − 1}. Once none is running any more, it throws what the first to fail threw. */
    public void run(int count, Task work) {
        if (size == 1 || count == 1 || closed) {
            for (int piece = 0; piece < count; piece++) {
                work.run(piece, 0);
            }
            return;
        }
        pass = work;
        unfinished.set(count);
        for (int worker = size - 1; worker >= 0; worker--) {
            long turns = ((long) count - worker + size - 1) / size;
            shares.set(share(worker), turns << 32);
        }
        enlist();
        work(0, 0);
        for (int worker = 1; worker < size; worker++) {
            if (states.get(worker) != PRESENT) {
                work(0, worker);
            }
        }
        long done = System.nanoTime();
        callerIdle.reset();
        while (unfinished.get() > 0) {
            callerIdle.idle(System.nanoTime() - done > PATIENCE_NANOS ? steal(0) : 0);
        }
        rethrow();
    }

    private static int share(int worker) {
        return (worker + 1) * SPACING - 1;
    }

    private void enlist() {
        for (int worker = 1; worker < size && pool != null && !pool.isShutdown(); worker++) {
            if (states.get(worker) == ABSENT) {
                states.set(worker, QUEUED);
                try {
                    pool.execute(helpers[worker - 1]);
                } catch (RejectedExecutionException full) {
                    states.set(worker, ABSENT);
                }
            }
        }
    }

    /** Runs what is left of the others' shares, and returns how many pieces that was. */
    private int steal(int worker) {
        int done = 0;
        for (int turn = 1; turn < size; turn++) {
            done += work(worker, (worker + turn) % size);
        }
        return done;
    }

    /** Claims and runs the pieces of one share until none is left, and returns how many. */
    private int work(int worker, int owner) {
        int done = 0;
        for (int piece = claim(owner, worker == owner); piece >= 0; piece = claim(owner, worker == owner)) {
            done++;
            try {
                // An unfinished piece holds its pass open, so this read cannot see a later one.
                if (failure.get() == null) {
                    pass.run(piece, worker);
                }
            } catch (Throwable thrown) {
                failure.compareAndSet(null, thrown);
            }
        }
        if (done > 0) {
            unfinished.addAndGet(-done);
        }
        return done;
    }

    /** Takes the first or the last piece of a worker's share, or returns −1. */
    private int claim(int owner, boolean first) {
        while (true) {
            long share = shares.get(share(owner));
            int next = (int) share;
            int end = (int) (share >>> 32);
            if (next >= end) {
                return -1;
            }
            if (shares.compareAndSet(share(owner), share, first ? share + 1 : share - (1L << 32))) {
                return owner + size * (first ? next : end - 1);
            }
        }
    }

    private void rethrow() {
        Throwable thrown = failure.get();
        if (thrown == null) {
            return;
        }
        failure.set(null);
        if (thrown instanceof Error error) {
            throw error;
        }
        throw thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
    }

    /** Dismisses the helpers, and waits for the team's own threads to end. Later passes run on the caller alone. */
    @Override
    public void close() {
        closed = true;
        if (!ownsPool || pool == null) {
            return;
        }
        pool.shutdownNow();
        try {
            for (Thread thread : ownThreads) {
                TimeUnit.SECONDS.timedJoin(thread, 1);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private final class Helper implements Runnable {
        private final int worker;
        private final IdleStrategy idle = newIdleStrategy();

        Helper(int worker) {
            this.worker = worker;
        }

        @Override
        public void run() {
            states.set(worker, PRESENT);
            long lastWork = System.nanoTime();
            idle.reset();
            for (long rest = 0; !closed && rest < LINGER_NANOS; rest = System.nanoTime() - lastWork) {
                int done = work(worker, worker);
                if (done == 0 && rest > PATIENCE_NANOS) {
                    done = steal(worker);
                }
                if (done > 0) {
                    lastWork = System.nanoTime();
                }
                idle.idle(done);
            }
            states.set(worker, ABSENT);
        }
    }
}
