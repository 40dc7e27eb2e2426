package org.cldg.batch.schedule;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Starts jobs in their order, each when its cores and memory are free. Small jobs get one core each and run side by
 * side; large ones get all the cores, and so take turns. A job that needs more than all the memory runs alone.
 */
public final class Scheduler {
    /** With fewer unknowns for each thread, separate runs use the cores better than one threaded run does. */
    private static final long UNKNOWNS_PER_THREAD = 1 << 15;

    /** The rest of the heap is for GMRES, output and the collector. */
    private static final double HEAP_SHARE = 0.6;

    /** An independent run. */
    public interface Job {
        /** Returns its complex unknowns, which decide its threads. */
        long unknowns();

        /** Returns the heap bytes it needs. An exception from here counts as its failure. */
        long memory();

        /** Does the work and stores the result. It should end soon after its thread is interrupted. */
        void run(int threads) throws IOException;
    }

    /** Hears of the jobs in their order, on the thread that called {@link #run}. No job starts meanwhile. */
    public interface Listener {
        /** A job has ended, with this failure if any. Throwing interrupts the jobs under way, and starts no more. */
        void ended(int index, @Nullable Throwable failure) throws IOException;
    }

    private record Ending(
            int index, int threads, long memory, @Nullable Throwable failure) {}

    private final int cores;
    private final long memory;

    /** Uses so many cores, and most of this JVM's heap. */
    public Scheduler(int cores) {
        this(cores, (long) (HEAP_SHARE * Runtime.getRuntime().maxMemory()));
    }

    /** Uses so many cores and bytes. */
    public Scheduler(int cores, long memory) {
        this.cores = cores;
        this.memory = memory;
    }

    /**
     * Runs the jobs. However it ends, none is still running then.
     *
     * @throws CancellationException if a job did, as after a signal. From then on no other starts, or is heard of.
     */
    public void run(List<? extends Job> jobs, Listener listener) throws IOException {
        Session session = new Session(jobs);
        try {
            for (int index = 0; index < jobs.size(); index++) {
                Throwable failure = session.await(index).failure();
                // Throwing here would interrupt the other jobs while they write their checkpoints.
                if (!session.cancelled) {
                    listener.ended(index, failure);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for a run");
        } finally {
            session.stop();
        }
        if (session.cancelled) {
            throw new CancellationException("stopped; repeat the command to continue");
        }
    }

    /** The state of one call of {@link #run}. Only {@code endings} and {@code cancelled} are touched by other threads. */
    private final class Session {
        private final List<? extends Job> jobs;
        private final ExecutorService workers = Executors.newCachedThreadPool(task -> new Thread(task, "cldg-job"));
        private final BlockingQueue<Ending> endings = new LinkedBlockingQueue<>();
        private final Map<Integer, Ending> ended = new HashMap<>();
        private int next;
        private int busyCores;
        private long busyMemory;
        private volatile boolean cancelled;

        Session(List<? extends Job> jobs) {
            this.jobs = jobs;
        }

        Ending await(int index) throws InterruptedException {
            Ending wanted = ended.remove(index);
            while (wanted == null) {
                while (next < jobs.size() && tryStart(next)) {
                    next++;
                }
                Ending ending = endings.take();
                busyCores -= ending.threads();
                busyMemory -= ending.memory();
                ended.put(ending.index(), ending);
                wanted = ended.remove(index);
            }
            return wanted;
        }

        private boolean tryStart(int index) {
            Job job = jobs.get(index);
            int threads = (int) Math.max(1, Math.min(cores, job.unknowns() / UNKNOWNS_PER_THREAD));
            if (busyCores + threads > cores) {
                return false;
            }
            long bytes;
            try {
                bytes = job.memory();
            } catch (RuntimeException e) {
                return endings.add(new Ending(index, 0, 0, e));
            }
            if (busyCores > 0 && busyMemory + bytes > memory) {
                return false;
            }
            busyCores += threads;
            busyMemory += bytes;
            workers.execute(() -> endings.add(new Ending(index, threads, bytes, failureOf(job, threads))));
            return true;
        }

        private @Nullable Throwable failureOf(Job job, int threads) {
            try {
                if (!cancelled) {
                    job.run(threads);
                }
            } catch (CancellationException e) {
                cancelled = true;
            } catch (IOException | RuntimeException | Error e) {
                return e;
            }
            return null;
        }

        void stop() {
            workers.shutdownNow();
            boolean interrupted = Thread.interrupted();
            while (!workers.isTerminated()) {
                try {
                    workers.awaitTermination(1, TimeUnit.DAYS);
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
