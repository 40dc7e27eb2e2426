package org.cldg.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The one vector shape of this JVM. It must be a constant, or C2 boxes every vector. */
final class Species {
    static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED.length() > Layout.LANES
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;

    static final int LENGTH = DOUBLES.length();

    /**
     * The class of those vectors. C2 guesses the class of a computed vector from a profile that the whole JVM shares. If
     * that is young or mixed the guess fails, and the kernel boxes for good. A cast to this before each store prevents it.
     */
    static final Class<? extends DoubleVector> EXACT =
            DoubleVector.zero(DOUBLES).getClass();

    private Species() {}
}
