package org.cldg.study;

/** A source of error. A row names its largest. */
public enum Limit {
    /** The mesh and the degree. */
    SPACE,
    /** The step and the stages. */
    TIME,
    /** Floating-point arithmetic. No refinement helps. */
    ROUND_OFF,
    /** The exact solution, or without one the initial data, does not fit the boundary. No refinement helps. */
    DOMAIN
}
