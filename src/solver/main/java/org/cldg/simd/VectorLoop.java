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

    /** Returns an entry of its shape to the copy of a template that is being initialised. */
    protected static int constant(MethodHandles.Lookup copy, int index) {
        try {
            return MethodHandles.classData(copy, "_", int[].class)[index];
        } catch (IllegalAccessException impossible) {
            throw new LinkageError("a kernel cannot read its own constants", impossible);
        }
    }
}
