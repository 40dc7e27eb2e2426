package org.cldg;

import org.cldg.simd.Platform;

/** The form of the kernels. On one processor both forms give the same bits. */
public enum Backend {
    /** {@link #VECTOR} where this JVM runs it fast, or else {@link #SCALAR} with a warning. */
    AUTO,
    /** SIMD kernels. Each runs in its scalar form until the JIT has compiled it, so a very short run gains nothing. */
    VECTOR,
    /** Plain loops, which define the answer. */
    SCALAR;

    /** Returns what {@link #AUTO} chooses in this JVM. */
    public static Backend preferred() {
        return Platform.hasVectors() ? VECTOR : SCALAR;
    }

    /** Returns why {@link #preferred} chooses as it does, and for the scalar backend what to do. */
    public static String reason() {
        return Platform.reason();
    }

    /** Returns the width of the vector kernels in bits, or 0 where they are unavailable. */
    public static int vectorBits() {
        return Platform.vectorBits();
    }
}
