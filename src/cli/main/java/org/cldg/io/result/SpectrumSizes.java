package org.cldg.io.result;

import org.cldg.io.text.BadInputException;

/** How many wavenumbers the spectra of a run may have, and what they take of memory and disk. */
public final class SpectrumSizes {
    private static final int NARROWEST = 16;

    /** A field that is stored whole may be transformed at so many wavenumbers, however few the samples. */
    private static final int OF_A_WHOLE_FIELD = 1 << 16;

    /** A field is stored whole up to so many times the size of its stored spectrum, which takes longer to make. */
    private static final long WHOLE_UP_TO = 4;

    private static final int BYTES_PER_VALUE = 2 * Double.BYTES;

    private SpectrumSizes() {}

    /** Returns the number of wavenumbers that so many even samples reach, rounded up to a power of 2. */
    static int reachedBy(int samples) {
        return 2 * Integer.highestOneBit(Math.max(NARROWEST, samples - 1) - 1);
    }

    /** Returns the size of a spectrum that is stored in place of its field. */
    static int stored(int samples) {
        return 2 * reachedBy(samples);
    }

    /** Returns the fewest samples, beyond a power of 2, whose stored spectra have at least this size. */
    static long samplesToStore(double size) {
        return Long.highestOneBit((long) Math.ceil(size) - 1) + 1;
    }

    static int widest(int samples) {
        return Math.max(stored(samples), OF_A_WHOLE_FIELD);
    }

    static boolean isStoredWhole(long unknowns, int samples) {
        return unknowns <= WHOLE_UP_TO * stored(samples);
    }

    /** Returns the memory that one snapshot of a field needs for its record. */
    public static long memoryToStore(long unknowns, int samples) {
        return isStoredWhole(unknowns, samples) ? 0 : (long) Transform.BYTES * stored(samples);
    }

    /** Returns the size of that record on the disk, but for a few bytes. */
    public static long bytesToStore(long unknowns, int cells, int samples) {
        return isStoredWhole(unknowns, samples)
                ? BYTES_PER_VALUE * unknowns + (long) Double.BYTES * cells
                : (long) BYTES_PER_VALUE * stored(samples);
    }

    static void requireMemory(int samples, long bytes) {
        long needed = bytes * 3 / 2;
        if (needed > Runtime.getRuntime().maxMemory()) {
            throw new BadInputException("the spectrum of " + samples + " samples needs at least " + Sizes.of(needed)
                    + " of memory; " + Sizes.grant(needed) + ", or run with fewer samples");
        }
    }
}
