package org.cldg.kernel;

/**
 * One form of a kernel. All forms of all kernels share this signature, and so one call site, which C2 therefore never
 * inlines: each form is compiled once, by itself. A kernel's typed entry says what its operands are.
 */
abstract class Loop {
    /** Reads and writes nothing if the tile has no rows. */
    abstract void loop(Tile tile, Slots x, Slots y, Slots z, Slots t, double a);
}
