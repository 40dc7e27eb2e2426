package org.cldg.simd;

import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * One form of a kernel. All forms of all kernels share this signature, and so one call site, which C2 therefore never
 * inlines: each form is compiled once, by itself. A kernel's typed entry says what its operands are.
 */
public abstract class Loop {
    protected static final int LANES = Layout.LANES;
    protected static final int SLOT = Layout.SLOT;
    protected static final int ORIGIN = Layout.ORIGIN;
    protected static final Slots NONE = Slots.NONE;

    /** C2 does not unroll a loop with a stride this long. */
    private static final int LONG_STRIDE = 72;

    private static final boolean FEW_REGISTERS = Platform.vectorBits() < 512;

    /**
     * Returns how far apart to store the columns of a matrix that a kernel loops over. With only 16 registers, as below
     * AVX-512, an unrolled loop spills its sums and takes half as long again.
     */
    public static int columnStride(int height) {
        return FEW_REGISTERS ? LONG_STRIDE : Math.max(1, height);
    }

    /** Returns a · b + c, with one rounding where the processor can. */
    public static double fma(double a, double b, double c) {
        return Platform.FMA ? Math.fma(a, b, c) : a * b + c;
    }

    /** Reads and writes nothing if the tile has no rows. */
    protected abstract void loop(Tile tile, Slots x, Slots y, Slots z, Slots t, double a);
}
