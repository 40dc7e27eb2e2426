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
 * milliseconds. Each member claims pieces from its own share first, which keeps them in its cache, and later from the
 * others'. The caller can therefore finish a pass alone: a busy pool slows a run but cannot hang it.
 */
public final class Team implements AutoCloseable {
    /** One pass. */
    @FunctionalInterface
    public interface Pass {
        /** Does one piece. No two calls with the same {@code member} overlap. */
        void run(int piece, int member);
    }

    private static final long LINGER_NANOS = 5_000_000;

    /** Taking a piece from a member at work moves its data to another cache and back, which costs about this much. */
    private static final long PATIENCE_NANOS = 40_000;

    /** The states of a helper. */
    private static final int ABSENT = 0;

    private static final int QUEUED = 1;
    private static final int PRESENT = 2;

    /** Longs between two members' claims, so that each has its own pair of cache lines. */
    private static final int SPACING = 16;

    private final int size;
    private final boolean ownsPool;
    private final List<Thread> ownThreads = new CopyOnWriteArrayList<>();
    private final IdleStrategy callerIdle = newIdleStrategy();
    private final Helper[] helpers;
    private final AtomicIntegerArray states;

    /** Each member's unclaimed share: the end in the high half, the next piece in the low half. */
    private final AtomicLongArray shares;

    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final @Nullable ForkJoinPool pool;
    private volatile Pass pass = (piece, member) -> {};
    private volatile boolean closed;

    /** Forms a team of {@code size} with the caller. A borrowed pool is never shut down. */
    public Team(int size, @Nullable ForkJoinPool borrowed) {
        this.size = size;
        ownsPool = borrowed == null && size > 1;
        pool = ownsPool ? new ForkJoinPool(size - 1, this::newThread, null, false) : borrowed;
        states = new AtomicIntegerArray(size);
        shares = new AtomicLongArray((size + 1) * SPACING);
        helpers = new Helper[size - 1];
        for (int member = 1; member < size; member++) {
            helpers[member - 1] = new Helper(member);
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

    /** Returns the number of members, the caller being member 0. */
    public int size() {
        return size;
    }

    /** Runs pieces 0 to {@code count − 1}. Once none is running any more, it throws what the first to fail threw. */
    public void run(int count, Pass work) {

        if (size == 1 || count == 1 || closed) {
            for (int piece = 0; piece < count; piece++) {
                work.run(piece, 0);
            }
            return;
        }
        pass = work;
        unfinished.set(count);
        for (int member = size - 1; member >= 0; member--) {
            long first = (long) count * member / size;
            long end = (long) count * (member + 1) / size;
            shares.set(share(member), (end << 32) | first);
        }
        enlist();
        work(0, 0);
        for (int member = 1; member < size; member++) {
            if (states.get(member) != PRESENT) {
                work(0, member);
            }
        }
        long done = System.nanoTime();
        callerIdle.reset();
        while (unfinished.get() > 0) {
            callerIdle.idle(System.nanoTime() - done > PATIENCE_NANOS ? steal(0) : 0);
        }
        rethrow();
    }

    private static int share(int member) {
        return (member + 1) * SPACING - 1;
    }

    private void enlist() {
        for (int member = 1; member < size && pool != null && !pool.isShutdown(); member++) {
            if (states.get(member) == ABSENT) {
                states.set(member, QUEUED);
                try {
                    pool.execute(helpers[member - 1]);
                } catch (RejectedExecutionException full) {
                    states.set(member, ABSENT);
                }
            }
        }
    }

    /** Runs what is left of the others' shares, and returns how many pieces that was. */
    private int steal(int member) {
        int done = 0;
        for (int turn = 1; turn < size; turn++) {
            done += work(member, (member + turn) % size);
        }
        return done;
    }

    /** Claims and runs the pieces of one share until none is left, and returns how many. */
    private int work(int member, int owner) {
        int done = 0;
        for (int piece = claim(owner, member == owner); piece >= 0; piece = claim(owner, member == owner)) {
            done++;
            try {
                // An unfinished piece holds its pass open, so this read cannot see a later one.
                if (failure.get() == null) {
                    pass.run(piece, member);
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

    /** Takes the first or the last piece of a member's share, or returns −1. */
    private int claim(int owner, boolean first) {
        while (true) {
            long share = shares.get(share(owner));
            int next = (int) share;
            int end = (int) (share >>> 32);
            if (next >= end) {
                return -1;
            }
            if (shares.compareAndSet(share(owner), share, first ? share + 1 : share - (1L << 32))) {
                return first ? next : end - 1;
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
        private final int member;
        private final IdleStrategy idle = newIdleStrategy();

        Helper(int member) {
            this.member = member;
        }

        @Override
        public void run() {
            states.set(member, PRESENT);
            long lastWork = System.nanoTime();
            idle.reset();
            for (long rest = 0; !closed && rest < LINGER_NANOS; rest = System.nanoTime() - lastWork) {
                int done = work(member, member);
                if (done == 0 && rest > PATIENCE_NANOS) {
                    done = steal(member);
                }
                if (done > 0) {
                    lastWork = System.nanoTime();
                }
                idle.idle(done);
            }
            states.set(member, ABSENT);
        }
    }
}
