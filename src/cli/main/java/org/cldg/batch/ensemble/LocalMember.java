package org.cldg.batch.ensemble;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** One run on this machine, whose result stays on the heap until all before it have been added up. */
final class LocalMember extends EnsembleMember {
    /** A run waits while it is this far ahead, so that a slow one does not let the later results fill the heap. */
    private static final int MOST_AHEAD = 4 * Runtime.getRuntime().availableProcessors() + 8;

    private static final long PAUSE_NANOS = 5_000_000;

    private final IntSupplier added;
    private volatile @Nullable Tally result;

    /** {@code added} tells how many runs have been added up. */
    LocalMember(SeededRuns runs, int run, IntSupplier added) {
        super(runs, run, run + 1);
        this.added = added;
    }

    @Override
    public void run(int threads) throws IOException {
        while (first > added.getAsInt() + MOST_AHEAD && !Thread.currentThread().isInterrupted()) {
            runs.requireGoing();
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        result = runs.run(first, threads);
    }

    @Override
    public boolean isFinished() {
        return result != null;
    }

    @Override
    Tally take() {
        Tally taken = Objects.requireNonNull(result);
        result = null;
        return taken;
    }
}
