package org.cldg.dg.term;

import java.util.Collections;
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
 * @param turns for each field, the factor of the widths in a layer
 * @param walls the values at the walls
 * @param points for each worker, the point potentials that count as a part of the linear term
 */
public record Dynamics(
        Space space,
        List<Complex> dispersions,
        List<? extends LocalTerm> terms,
        boolean keepsNorm,
        List<Complex> turns,
        WallValues walls,
        List<PointTerms> points) {
    /** For a space with no layer, no values at its walls and no point potentials. */
    public Dynamics(Space space, List<Complex> dispersions, List<? extends LocalTerm> terms, boolean keepsNorm) {
        this(
                space,
                dispersions,
                terms,
                keepsNorm,
                Collections.nCopies(dispersions.size(), new Complex(1, 0)),
                new WallValues(space.mesh, List.of()),
                space.perWorker(worker -> new PointTerms(space, List.of())));
    }

    public int fields() {
        return dispersions.size();
    }
}
