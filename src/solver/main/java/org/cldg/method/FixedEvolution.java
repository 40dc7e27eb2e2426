package org.cldg.method;

import java.util.function.BooleanSupplier;

/** An evolution whose resolution and step the caller has chosen. It warns where they do not suffice. */
public interface FixedEvolution extends Evolution {
    /** Gets ready for the steps from now to an end. {@code stop} ends any wait. */
    default void prepare(double end, BooleanSupplier stop) {}

    /** Takes a step that the clock gave on the way to {@code end}, and counts it there. */
    void step(double size, double end);

    /** Replaces all fields, one after another, by values at their nodes or by coefficients. It allocates nothing. */
    void replace(double[] re, double[] im, boolean asValues);

    /** Returns whether anything but steps has changed the solution. */
    boolean wasReplaced();

    /** Checks the solution between two advances. That leaves no trace in later checks. */
    default void check() {}

    /** Checks the present energy, which the caller has computed anyway. */
    default void checkEnergy(double energy) {}

    /** The same for the roughness. */
    default void checkRoughness(double roughness) {}
}
