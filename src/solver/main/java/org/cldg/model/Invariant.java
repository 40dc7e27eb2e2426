package org.cldg.model;

/** What the steps keep to round-off, where the equation conserves it. */
public enum Invariant {
    /** The charge, as plain Gauss collocation does. */
    CHARGE,
    /** The energy as well. It needs one field, a fixed mesh and step, and {@link Equation#conservesEnergy}. */
    ENERGY
}
