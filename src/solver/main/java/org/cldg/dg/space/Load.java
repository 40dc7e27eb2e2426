package org.cldg.dg.space;

import org.cldg.model.Complex;

/**
 * A point potential between two cells, as a resolvent takes it. The mesh must not count as one of equal cells.
 *
 * @param strength q ρ / a
 */
public record Load(int face, Complex strength) {}
