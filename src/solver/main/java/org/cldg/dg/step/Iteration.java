package org.cldg.dg.step;

import java.util.List;
import org.cldg.dg.kernel.Sum;
import org.cldg.dg.space.Space;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * The plain iteration W ← W + P F(W), which is almost Newton's method while τ·N′ is small. It measures what each iteration
 * leaves, and works only where something is left.
 *
 * <p>P removes the linear part of F, so after a correction the residual is just the change of N. That needs no gradient,
 * shows how far this very step is from its solution whatever f and V do, and is negligible wherever u is small. A chunk
 * whose residual is within its share of the goal drops it, and is visited again only if something flows into it.
 *
 * <p>Corrections add up in {@link #correction}, apart from W: added to it one by one, those under half an ulp would be
 * lost, and always in the same direction.
 */
final class Iteration {
    /** Beyond this many numbers in a vector, evaluating N again is as cheap as reading it from memory. */
    private static final long MAX_KEPT = 1 << 19;

    /** What flows into a chunk is ignored below this share of what it may drop. */
    private static final double NEGLIGIBLE_INFLOW = 0x1p-6;

    /** Sees each tile of a correction before it is added to W. */
    @FunctionalInterface
    interface Listener {
        void settling(Tile tile, Slots[][] correction);
    }

    /** The present stage values are W plus this. */
    final Slots[][] correction;

    private final StageSystem system;
    private final Space space;
    private final Preconditioner preconditioner;
    private final StageVectors vectors;
    private final Listener listener;
    private final Sum flushingSum;

    /** The condensed residual of an active chunk, and then the correction that it causes. */
    private final Slots[][] pending;

    /** N where it was last evaluated, or else a tile of it for each worker. */
    private final List<Slots[][]> terms;

    private final boolean keepsTerms;
    private final List<Slots[][]> points;

    /** For each chunk: bounds on the norm of the stage values and on all it has dropped, and the last two readings. */
    private final double[] sizes;

    private final double[] dropped;
    private final double[] changes;
    private final double[] residuals;
    private final boolean[] active;

    private final Space.Visit condense = this::condense;
    private final Space.Visit correctAll = this::correctAll;
    private final Space.Visit correctWhereNeeded = this::correctWhereNeeded;
    private final Space.Visit settle = this::settle;
    private double allowance;

    Iteration(StageSystem system, Listener listener) {
        this.system = system;
        this.listener = listener;
        space = system.space;
        preconditioner = system.preconditioner;
        vectors = system.vectors;
        flushingSum = new Sum(space.dispatcher, space.layout);
        correction = vectors.newVector();
        pending = vectors.newVector();
        int fields = correction[0].length;
        keepsTerms = keepsTerms(vectors.length());
        Slots[][] kept = keepsTerms ? vectors.newVector() : pending;
        terms = space.perWorker(worker -> keepsTerms ? kept : StageTiles.of(space, kept.length, fields));
        points = space.perWorker(worker -> StageTiles.of(space, kept.length, fields));
        int chunks = space.layout.chunks();
        sizes = new double[chunks];
        dropped = new double[chunks];
        changes = new double[chunks];
        residuals = new double[chunks];
        active = new boolean[chunks];
    }

    /** Returns how many vectors of this length it holds. */
    static int vectors(long length) {
        return keepsTerms(length) ? 3 : 2;
    }

    private static boolean keepsTerms(long length) {
        return length <= MAX_KEPT;
    }

    /** Corrects W from a fresh residual. All that later iterations drop stays under half of {@code goal}. */
    void start(double goal) {
        allowance = goal / (2 * Math.sqrt(active.length));
        flushingSum.setFlush(system.flush());
        space.forEachChunk(condense);
        preconditioner.couple(system.flush());
        space.forEachChunk(correctAll);
    }

    /** Corrects again, from the change of N. */
    void repeat() {
        preconditioner.couple(system.flush());
        space.forEachChunk(correctWhereNeeded);
    }

    /** Adds {@link #correction} to W, and clears it. */
    void settle() {
        space.forEachChunk(settle);
    }

    /** Returns the norm of the last correction. */
    double change() {
        return norm(changes);
    }

    /** Returns a bound on the norm of the stage values. */
    double size() {
        return norm(sizes);
    }

    /** Returns about the norm of the next one, had nothing been dropped. */
    double residual() {
        return norm(residuals);
    }

    private static double norm(double[] parts) {
        double sum = 0;
        for (double part : parts) {
            sum += part * part;
        }
        return Math.sqrt(sum);
    }

    private void condense(Chunk chunk, int worker) {
        system.condenseResidual(chunk, worker, terms.get(worker), correction);
        sizes[chunk.index()] = vectors.norm(chunk.whole(), system.w, worker);
        dropped[chunk.index()] = 0;
    }

    private void correctAll(Chunk chunk, int worker) {
        preconditioner.expand(chunk, worker, correction);
        examine(chunk, worker, correction);
    }

    private void correctWhereNeeded(Chunk chunk, int worker) {
        if (!active[chunk.index()]) {
            if (preconditioner.inflow(chunk) * vectors.largestWeight() <= NEGLIGIBLE_INFLOW * allowance) {
                changes[chunk.index()] = 0;
                return;
            }
            vectors.clear(chunk.whole(), pending);
        }
        preconditioner.expand(chunk, worker, pending);
        vectors.sum(chunk.whole(), correction, 1, pending, correction);
        examine(chunk, worker, pending);
    }

    /** Finds what a change has left on a chunk, and drops that or takes it in for the next iteration. */
    private void examine(Chunk chunk, int worker, Slots[][] change) {
        int c = chunk.index();
        changes[c] = vectors.norm(chunk.whole(), change, worker);
        sizes[c] += changes[c];
        double largestStage = Math.sqrt(correction.length) * sizes[c];
        double left = system.response() * system.tangentBound(chunk, worker, largestStage) * changes[c];
        if (!(dropped[c] + left <= allowance)) {
            for (Tile tile : chunk.tiles()) {
                findChangeOfTerm(tile, worker, change);
            }
            left = system.response() * vectors.norm(chunk.whole(), pending, worker);
        }
        residuals[c] = dropped[c] + left;
        active[c] = !(residuals[c] <= allowance);
        if (!active[c]) {
            dropped[c] = residuals[c];
            preconditioner.reportNothing(chunk);
            return;
        }
        for (Tile tile : chunk.tiles()) {
            vectors.copy(tile, pending, preconditioner.input(worker));
            preconditioner.condense(chunk, tile, worker, pending);
        }
        preconditioner.report(chunk, worker, pending);
    }

    /** Writes to {@link #pending} how N has changed. {@code change} may be that vector too. */
    private void findChangeOfTerm(Tile tile, int worker, Slots[][] change) {
        Slots[][] before = terms.get(worker);
        Slots[][] after = preconditioner.input(worker);
        if (!keepsTerms) {
            vectors.sum(tile, correction, -1, change, after);
            evaluate(tile, worker, after, before);
        }
        evaluate(tile, worker, correction, after);
        vectors.sum(tile, after, -1, before, pending);
        vectors.copy(tile, after, before);
    }

    /** out = N(W + offset). */
    private void evaluate(Tile tile, int worker, Slots[][] offset, Slots[][] out) {
        Slots[][] point = points.get(worker);
        for (int i = 0; i < out.length; i++) {
            for (int field = 0; field < point[i].length; field++) {
                flushingSum.apply(tile, system.w[i][field], 1, offset[i][field], point[i][field]);
            }
        }
        system.applyTerm(tile, worker, point, out);
    }

    private void settle(Chunk chunk, int worker) {
        listener.settling(chunk.whole(), correction);
        for (int i = 0; i < correction.length; i++) {
            for (int field = 0; field < correction[i].length; field++) {
                flushingSum.apply(chunk.whole(), system.w[i][field], 1, correction[i][field], system.w[i][field]);
            }
        }
        vectors.clear(chunk.whole(), correction);
    }
}
