package org.cldg.dg.step;

import org.cldg.dg.space.Space;
import org.cldg.dg.term.Dynamics;
import org.cldg.quadrature.Quadrature;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * The local term N, applied to stand-ins for the fields that do not change in time. It shows what the equation holds in x and
 * t before the solution does: a weak term that a step does not resolve leaves no trace in that step, even where it resonates.
 */
public final class Forcing {
    private final Dynamics dynamics;
    private final Space space;
    private final Quadrature rule;
    private final StageVectors vectors;

    /** The stand-ins, for the caller to fill. */
    public final Slots[] standIn;

    private final Slots[][] term;
    private final Slots[][] other;
    private final Slots[][] sum;

    Forcing(Dynamics dynamics, int stages, StageVectors vectors) {
        this.dynamics = dynamics;
        this.vectors = vectors;
        space = dynamics.space();
        rule = Quadrature.radau(stages);
        standIn = vectors.newVector()[0];
        term = vectors.newVector();
        other = vectors.newVector();
        sum = vectors.newVector();
    }

    /** Returns N at a time, until the next call. */
    public Slots[] at(double time) {
        apply(time, term);
        return term[0];
    }

    private void apply(double time, Slots[][] out) {
        space.forEachChunk((chunk, worker) -> {
            for (Tile tile : chunk.tiles()) {
                dynamics.terms().get(worker).apply(tile, time, standIn, out[0]);
            }
        });
    }

    /**
     * Returns the norm of the difference between ∫ N dt by a step's nodes, and by their mirror image, beyond round-off. N is read
     * no nearer to either end of the step than {@code rounding}.
     */
    public double errorOver(double time, double tau, double rounding) {
        vectors.scale(0, new Slots[][] {standIn}, sum);
        for (int q = 0; q < rule.size(); q++) {
            double offset = rule.offset(q, tau, rounding);
            apply(time + offset, term);
            apply(time + (tau - offset), other);
            vectors.sum(term, -1, other, other);
            vectors.sum(sum, rule.weight(q), other, sum);
        }
        double noise = 16 * Math.ulp(norm(term) * tau) + Math.abs(norm(other) * rounding);
        return Math.max(0, Math.abs(tau) * norm(sum) - noise);
    }

    private double norm(Slots[][] vector) {
        return Math.sqrt(vectors.dot(vector, vector));
    }
}
