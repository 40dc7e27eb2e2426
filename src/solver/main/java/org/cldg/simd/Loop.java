package org.cldg.simd;

import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * One form of a kernel. All forms of all kernels share this signature, and so one call site, which C2 therefore never
 * inlines: each form is compiled once, by itself. A kernel's typed entry says what its operands are.
 */
public abstract class Loop {
    /** Reads and writes nothing if the tile has no rows. */
    protected abstract void loop(Tile tile, Slots x, Slots y, Slots z, Slots t, double a);
}
