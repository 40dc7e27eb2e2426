package org.cldg.model;

/** What holds at both ends of the domain. Each choice conserves charge. */
public enum Boundary {
    /** The right end joins the left. */
    PERIODIC,
    /** Walls at which u = 0. */
    DIRICHLET,
    /** Walls at which u_x = 0. */
    NEUMANN
}
