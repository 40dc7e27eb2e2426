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

    /** Returns a · b + c, with one rounding where the processor can. */
    public static double fma(double a, double b, double c) {
        return Platform.FMA ? Math.fma(a, b, c) : a * b + c;
    }

    /** Reads and writes nothing if the tile has no rows. */
    protected abstract void loop(Tile tile, Slots x, Slots y, Slots z, Slots t, double a);
}
