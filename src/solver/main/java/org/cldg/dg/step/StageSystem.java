package org.cldg.dg.step;

import java.util.List;
import org.cldg.dg.kernel.Butterfly;
import org.cldg.dg.kernel.Product;
import org.cldg.dg.resolvent.Resolvent;
import org.cldg.dg.space.LinearTerm;
import org.cldg.dg.space.Space;
import org.cldg.dg.term.Dynamics;
import org.cldg.dg.term.StageTerm;
import org.cldg.storage.Chunk;
import org.cldg.storage.Prefetch;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * The equations of one step, F_i(W) = N(W_i, t_i) − A W_i + (i/τ) Σ D_ij (W_j − u) = 0, with A as two gradients. Vectors
 * are indexed [stage][field], and their norm is the root mean square over the stages.
 *
 * <p>The unknown of every solve is a small correction to W, so whatever error the {@link Preconditioner} P has shrinks
 * with that correction, and a fresh residual shows what is left of it.
 */
final class StageSystem {
    /** From this many numbers in a vector on, the fields of a step are far too large for the L2 cache. */
    private static final int UNCACHED = 32_768;

    final Space space;
    final Collocation method;
    final Preconditioner preconditioner;
    final StageVectors vectors;

    /** The stage values. Their owner may put other fields into this array between two steps. */
    final Slots[][] w;

    /** A tile of each stage for each worker, which holds nothing between two visits. */
    final List<Slots[]> offsets;

    private final Dynamics dynamics;
    private final Slots[] u;
    private final LinearTerm[] linear;
    private final List<StageTerm> stageTerms;
    private final double[] times;

    private final Product otherStages;
    private final Butterfly butterfly;

    private final List<Prefetch> prefetches;
    private final double[] tangentNorms;

    private final Space.Visit condenseResidual =
            (chunk, worker) -> condenseResidual(chunk, worker, input(worker), this.result);
    private final Space.Visit condenseTangent = this::condenseTangent;
    private final Space.Visit expand = this::expand;
    private final Space.Visit measureTangent = this::measureTangent;

    private double time;
    private double tau;
    private double flush;
    private Slots[][] direction = {};
    private Slots[][] result = {};

    StageSystem(Dynamics dynamics, Collocation method, Resolvent.Shared shared, Slots[] u, Slots[][] w) {
        this.dynamics = dynamics;
        this.method = method;
        this.u = u;
        this.w = w;
        space = dynamics.space();
        linear = new LinearTerm[u.length];
        for (int field = 0; field < u.length; field++) {
            linear[field] = new LinearTerm(
                    space, dynamics.dispersions().get(field), dynamics.turns().get(field), u[field], method.stages);
        }
        stageTerms = space.perWorker(worker -> dynamics.terms().get(worker).overStages(method.slopes, u));
        times = new double[method.stages];

        preconditioner = new Preconditioner(dynamics, method, shared);
        vectors = new StageVectors(space, method.stages, u.length);
        double[][] offDiagonal = new double[method.stages][];
        for (int i = 0; i < method.stages; i++) {
            offDiagonal[i] = method.slopes[i].clone();
            offDiagonal[i][i] = 0;
        }
        otherStages = StageTiles.mixing(space, offDiagonal);
        butterfly = new Butterfly(space.dispatcher, space.layout);
        offsets = space.perWorker(worker -> StageTiles.of(space, method.stages));
        prefetches = space.perWorker(worker -> new Prefetch());
        tangentNorms = new double[space.layout.chunks()];
    }

    /** Sets the time at the start of the step, its signed size, and the level far below which values become 0. */
    void pose(double start, double step, double level) {
        preconditioner.factor(step);
        time = start;
        tau = step;
        flush = level;
        for (int i = 0; i < times.length; i++) {
            times[i] = time + method.nodes[i] * tau;
            for (int field = 0; field < u.length; field++) {
                dynamics.walls().fill(field, times[i], linear[field].ends[i]);
            }
        }
    }

    double flush() {
        return flush;
    }

    /** Returns about the norm of P: the correction that a unit change of N causes. */
    double response() {
        return Math.abs(tau) * method.radius;
    }

    boolean keepsNorm() {
        return dynamics.keepsNorm();
    }

    /** out = N(values) on a tile. */
    void applyTerm(Tile tile, int worker, Slots[][] values, Slots[][] out) {
        stageTerms.get(worker).apply(tile, times, values, out);
    }

    /** As {@link StageTerm#tangentBound}. */
    double tangentBound(Chunk chunk, int worker, double norm) {
        return stageTerms.get(worker).tangentBound(chunk, times, norm);
    }

    /** Sets every stage value to u. */
    void startFromU() {
        vectors.fill(u, w);
    }

    /** Writes P F(W), and returns its norm. */
    double residual(Slots[][] out) {
        return precondition(condenseResidual, out);
    }

    /** Writes P N′(W) v. The preconditioned Jacobian is I less this. */
    void tangent(Slots[][] v, Slots[][] out) {
        direction = v;
        precondition(condenseTangent, out);
    }

    /** Returns about how much of the error the plain iteration keeps, at most. */
    double contraction() {
        return response() * tangentNorm(time);
    }

    /** Returns about the norm of N′ at u and a time. */
    double tangentNorm(double at) {
        time = at;
        space.forEachChunk(measureTangent);
        double largest = 0;
        for (double norm : tangentNorms) {
            largest = Math.max(largest, norm);
        }
        return largest;
    }

    private double precondition(Space.Visit condense, Slots[][] out) {
        result = out;
        space.forEachChunk(condense);
        preconditioner.couple(flush);
        return Math.sqrt(space.total(expand) / method.stages);
    }

    private Slots[][] input(int worker) {
        return preconditioner.input(worker);
    }

    /** The first visit of P F(W). N(W) passes through {@code terms}, which may be a vector that keeps it. */
    void condenseResidual(Chunk chunk, int worker, Slots[][] terms, Slots[][] condensed) {
        for (int i = 0; i < method.stages; i++) {
            for (int field = 0; field < u.length; field++) {
                if (vectors.length() >= UNCACHED) {
                    prefetches
                            .get(worker)
                            .read(space.layout, chunk.whole(), w[i][field], condensed[i][field], u[field]);
                }
                linear[field].prepare(chunk, worker, i, w[i][field]);
            }
        }
        Slots[][] input = input(worker);
        for (Tile tile : chunk.tiles()) {
            applyTerm(tile, worker, w, terms);
            for (int i = 0; i < method.stages; i++) {
                double q = method.slopes[i][i] / tau;
                for (int field = 0; field < u.length; field++) {
                    linear[field].add(chunk, tile, worker, i, w[i][field], q, terms[i][field], input[i][field]);
                    dynamics.points().get(worker).add(tile, times[i], field, w[i][field], -1, input[i][field]);
                }
            }
            for (int field = 0; field < u.length && method.stages > 1; field++) {
                addOtherStages(tile, worker, field);
            }
            preconditioner.condense(chunk, tile, worker, condensed);
        }
        preconditioner.report(chunk, worker, condensed);
    }

    /** Adds (i/τ) Σ D_ij (W_j − u) over j ≠ i. */
    private void addOtherStages(Tile tile, int worker, int field) {
        Slots[] offset = offsets.get(worker);
        Slots[] slope = preconditioner.spare(worker);
        for (int j = 0; j < method.stages; j++) {
            space.sum(tile, w[j][field], -1, u[field], offset[j]);
        }
        otherStages.apply(tile, offset[0], slope[0]);
        for (int i = 0; i < method.stages; i++) {
            butterfly.apply(tile, input(worker)[i][field], slope[i], 1 / tau);
        }
    }

    private void condenseTangent(Chunk chunk, int worker) {
        for (Tile tile : chunk.tiles()) {
            stageTerms.get(worker).applyTangent(tile, times, w, direction, input(worker));
            preconditioner.condense(chunk, tile, worker, result);
        }
        preconditioner.report(chunk, worker, result);
    }

    private void expand(Chunk chunk, int worker) {
        preconditioner.expand(chunk, worker, result);
        vectors.addProduct(chunk.whole(), result, result, worker);
    }

    private void measureTangent(Chunk chunk, int worker) {
        double largest = 0;
        for (Tile tile : chunk.tiles()) {
            largest = Math.max(largest, dynamics.terms().get(worker).tangentNorm(tile, time, u));
        }
        tangentNorms[chunk.index()] = largest;
    }
}
