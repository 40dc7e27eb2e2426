package org.cldg.io.result;

import java.io.IOException;
import org.cldg.io.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** The spectra of a folder's snapshots, and how many wavenumbers they may have. One thread at a time. */
public final class Spectra {
    static final int NARROWEST = 16;

    /** The widest spectrum reaches so many times as far as even samples do. */
    static final int BEYOND_THE_SAMPLES = 4;

    private final SnapshotReader snapshots;
    private final @Nullable SampledSpectra sampled;

    Spectra(SnapshotReader snapshots) throws IOException {
        this.snapshots = snapshots;
        sampled = snapshots.layout().spectra() ? null : new SampledSpectra(snapshots);
    }

    /** Returns the number of wavenumbers that so many even samples reach, rounded up to a power of 2. */
    static int sizeOf(int samples) {
        return 2 * Integer.highestOneBit(Math.max(NARROWEST, samples - 1) - 1);
    }

    /** Returns the most wavenumbers in the spectra of a run with so many samples. */
    public static int widest(int samples) {
        return BEYOND_THE_SAMPLES * sizeOf(samples);
    }

    /** Returns the memory that a snapshot of a field with so many unknowns needs for its spectrum. */
    public static long memoryToStore(long unknowns, int samples) {
        return unknowns > widest(samples) ? (long) Transform.BYTES * widest(samples) : 0;
    }

    static void requireMemory(int samples, long bytes) {
        long needed = bytes * 3 / 2;
        if (needed > Runtime.getRuntime().maxMemory()) {
            throw new BadInputException("the spectrum of " + samples + " samples needs at least " + Sizes.of(needed)
                    + " of memory; " + Sizes.grant(needed) + ", or run with fewer samples");
        }
    }

    /**
     * Returns a spectrum at so many wavenumbers, unless the folder has it at another number only.
     *
     * @throws BadInputException if the heap is too small for it
     */
    Spectrum of(int snapshot, int field, int size) throws IOException {
        if (sampled != null) {
            return sampled.of(snapshot, field);
        }
        requireMemory(snapshots.samples(), (long) Transform.BYTES * size);
        return snapshots.spectrum(snapshot, field, size);
    }
}
