package org.cldg.dg.term;

import java.util.List;
import org.cldg.dg.space.Space;
import org.cldg.model.Complex;

/**
 * The right-hand side u_t = i (N(u, t) − a D*Du) of one or more fields on a space.
 *
 * @param space the space of every field
 * @param dispersions a for each field
 * @param terms N for each worker
 * @param keepsNorm whether the total charge is conserved
 */
public record Dynamics(Space space, List<Complex> dispersions, List<? extends LocalTerm> terms, boolean keepsNorm) {
    public int fields() {
        return dispersions.size();
    }
}
