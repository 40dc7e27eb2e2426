package org.cldg.model;

/** How the equation is solved. */
public enum Method {
    /** The conservative local discontinuous Galerkin method. It suits walls, jumps, and a solution whose detail lies in a few places. */
    LDG,
    /** Equally spaced points and their waves. It needs periodic ends, and alone solves terms that are not local. */
    FOURIER,
    /** In a run to a tolerance, the one that is expected to finish first. It counts work and reads no clock, so its choice is repeatable. */
    AUTO
}
