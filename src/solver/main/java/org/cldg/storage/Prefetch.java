package org.cldg.storage;

import static org.cldg.storage.Layout.LANES;

/**
 * Brings a tile of three fields into the cache, by reading one entry in each cache line. A kernel meets its fields one
 * after another, and a single stream gets only about half of a core's bandwidth. One instance serves one worker.
 */
public final class Prefetch {
    /** Keeps the JIT from dropping the reads. */
    @SuppressWarnings("UnusedVariable")
    private long sink;

    public void read(Layout layout, Tile tile, Slots first, Slots second, Slots third) {
        double[] a = first.values;
        double[] b = second.values;
        double[] c = third.values;
        long bits = 0;
        for (int i = first.at(tile), end = i + layout.length(tile); i < end; i += LANES) {
            bits ^= Double.doubleToRawLongBits(a[i])
                    ^ Double.doubleToRawLongBits(b[i])
                    ^ Double.doubleToRawLongBits(c[i]);
        }
        sink = bits;
    }
}
