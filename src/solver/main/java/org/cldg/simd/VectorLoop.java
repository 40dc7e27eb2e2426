package org.cldg.simd;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.cldg.storage.Layout;

/** The vector form of a kernel. Its shape, the one of this JVM, must be a constant, or C2 boxes every vector. */
public abstract class VectorLoop extends Loop {
    protected static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED.length() > Layout.LANES
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;

    protected static final int LENGTH = DOUBLES.length();

    /**
     * The class of those vectors. C2 guesses the class of a computed vector from a profile that the whole JVM shares. If
     * that is young or mixed the guess fails, and the kernel boxes for good. A cast to this before each store prevents it.
     */
    protected static final Class<? extends DoubleVector> EXACT =
            DoubleVector.zero(DOUBLES).getClass();

    /** C2 does not unroll a loop with a stride this long. */
    private static final int LONG_STRIDE = 72;

    /** Returns an entry of its shape to the copy of a template that is being initialised. */
    protected static int constant(MethodHandles.Lookup copy, int index) {
        try {
            return MethodHandles.classData(copy, "_", int[].class)[index];
        } catch (IllegalAccessException impossible) {
            throw new LinkageError("a kernel cannot read its own constants", impossible);
        }
    }

    /**
     * Returns how far apart to store the columns of a matrix that a kernel loops over. With only 16 registers, as below
     * AVX-512, an unrolled loop spills its sums and takes half as long again.
     */
    protected static int columnStride(int height) {
        return LENGTH < Layout.LANES ? LONG_STRIDE : Math.max(1, height);
    }

    /** Returns adjacent columns at that stride. */
    protected static double[] spread(double[] columns, int height) {
        int count = height == 0 ? 0 : columns.length / height;
        double[] spread = new double[count * columnStride(height)];
        for (int column = 0; column < count; column++) {
            System.arraycopy(columns, column * height, spread, column * columnStride(height), height);
        }
        return spread;
    }
}
