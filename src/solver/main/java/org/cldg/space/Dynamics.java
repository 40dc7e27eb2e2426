package org.cldg.space;

import java.util.List;

/**
 * The right-hand side u_t = i (N(u, t) − a D*Du) of one or more fields on a space.
 *
 * @param space the space of every field
 * @param dispersions a for each field
 * @param terms N for each worker
 */
public record Dynamics(Space space, List<Double> dispersions, List<? extends LocalTerm> terms) {
    public int fields() {
        return dispersions.size();
    }
}
