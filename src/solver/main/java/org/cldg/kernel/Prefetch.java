package org.cldg.kernel;

import static org.cldg.kernel.Layout.LANES;

/**
 * Brings stretches of three fields into the cache, by reading one entry in each cache line. A kernel meets its fields one
 * after another, and a single stream gets only about half of a core's bandwidth. One instance serves one thread.
 */
public final class Prefetch {
    /** Keeps the JIT from dropping the reads. */
    @SuppressWarnings("UnusedVariable")
    private long sink;

    public void read(double[] a, double[] b, double[] c, int at, int length) {
        long bits = 0;
        for (int i = at; i < at + length; i += LANES) {
            bits ^= Double.doubleToRawLongBits(a[i])
                    ^ Double.doubleToRawLongBits(b[i])
                    ^ Double.doubleToRawLongBits(c[i]);
        }
        sink = bits;
    }

    public void read(double[] a, double[] b, float[] c, int at, int length) {
        long bits = 0;
        for (int i = at; i < at + length; i += LANES) {
            bits ^= Double.doubleToRawLongBits(a[i]) ^ Double.doubleToRawLongBits(b[i]) ^ Float.floatToRawIntBits(c[i]);
        }
        sink = bits;
    }
}
