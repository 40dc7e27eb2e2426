package org.cldg.step;

import java.util.Arrays;
import java.util.List;
import org.cldg.kernel.Kernels;
import org.cldg.kernel.Layout;
import org.cldg.kernel.Layout.Chunk;
import org.cldg.kernel.Prefetch;
import org.cldg.space.Gradient;
import org.cldg.space.Integrals;
import org.cldg.space.NonlinearTerm;
import org.cldg.space.Operators;
import org.cldg.space.Resolvent;
import org.cldg.space.Space;
import org.jspecify.annotations.Nullable;

/**
 * The equations of one step, F_i(W) = u − W_i + iτ Σ a_ij (N(W_j) − A W_j) = 0, preconditioned by P, the inverse of
 * their linear part.
 *
 * <p>F is formed afresh from W each time, with A as two gradients. The unknown of every solve is thus a small
 * correction, and whatever error P has only slows the iteration a little: it never enters the answer. Each operation
 * visits every chunk twice.
 */
final class StageSystem {
    private final Operators operators;
    private final Space space;
    private final Layout layout;
    private final Collocation method;
    private final double[] u;
    private final History history;
    private final double[][] w;
    private final double[][] work;
    private final Resolvent[] resolvents;
    private final List<Prefetch> prefetches;
    private final List<StageTiles> tiles;
    private final List<Gradient[]> gradients;
    private final Integrals integrals;
    private final double[] tangentNorms;

    /** W = u in every stage, which leaves only the last term of F. */
    private final double[][] sameAsU;

    private final Space.Visit condense = this::condense;
    private final Space.Visit expand = this::expand;
    private final Space.Visit measureTangent = this::measureTangent;

    private double tau;
    private double snap;

    private double @Nullable [][] direction;
    private double @Nullable [][] result;

    StageSystem(Operators operators, Collocation method, double[] u, History history) {
        this.history = history;
        this.operators = operators;
        this.method = method;
        this.u = u;
        space = operators.space();
        layout = space.layout();
        prefetches = space.perMember(member -> new Prefetch());
        work = space.newFields(method.stages);
        resolvents = new Resolvent[method.stages];
        Arrays.setAll(resolvents, stage -> new Resolvent(space, work[stage]));
        tiles = space.perMember(member -> new StageTiles(space, member, method));
        gradients = space.perMember(member -> {
            Gradient[] own = new Gradient[method.stages];
            Arrays.setAll(own, stage -> stage == 0 ? operators.gradient(member) : new Gradient(space, member));
            return own;
        });
        integrals = new Integrals(operators, u);
        tangentNorms = new double[layout.chunks()];
        sameAsU = new double[method.stages][];
        Arrays.fill(sameAsU, u);
        w = history.current();
    }

    /** Sets the signed step τ and the {@code snap} of {@link Kernels#update}. */
    void pose(double step, double snapping) {
        if (step != tau) {
            tau = 0;
            double scale = step * operators.dispersion();
            for (int m = 0; m < method.stages; m++) {
                resolvents[m].factor(-scale * method.eigenvalues[m].im(), scale * method.eigenvalues[m].re());
            }
            tau = step;
        }
        snap = snapping;
    }

    /** W += P F(W). Returns the norm of that correction. */
    double iterate() {
        return apply(null, null);
    }

    /** Writes P F(W), and returns its norm. */
    double residual(double[][] out) {
        return apply(null, out);
    }

    /** Writes P iτ (a ⊗ N′(W)) v. The preconditioned Jacobian is I less this. */
    void tangent(double[][] v, double[][] out) {
        apply(v, out);
    }

    /** Returns about how much of the error {@link #iterate} keeps, at most: τ · max |N′(u)| · max |λ|. */
    double contraction() {
        space.forEachChunk(measureTangent);
        double largest = 0;
        for (double norm : tangentNorms) {
            largest = Math.max(largest, norm);
        }
        return Math.abs(tau) * method.spectralRadius() * largest;
    }

    /** Returns ∫ |u|². */
    double charge() {
        return integrals.charge();
    }

    private double apply(double @Nullable [][] along, double @Nullable [][] out) {
        direction = along;
        result = out;
        space.forEachChunk(condense);
        for (Resolvent resolvent : resolvents) {
            resolvent.couple(snap);
        }
        return Math.sqrt(space.sum(expand) / method.stages);
    }

    private void condense(Chunk chunk, int member) {
        StageTiles k = tiles.get(member);
        NonlinearTerm nonlinear = operators.nonlinear(member);
        Gradient[] gradient = gradients.get(member);
        double[][] v = direction;
        for (int i = 0; space.outgrowsCaches() && i < method.stages; i++) {
            prefetches.get(member).read(w[i], work[i], u, chunk.offset(), chunk.rows() * layout.rowLength());
        }
        for (int i = 0; v == null && i < method.stages; i++) {
            gradient[i].prepareSecond(w[i], chunk);
        }
        for (int row = 0; row < chunk.rows(); row += layout.tileRows()) {
            int rows = Math.min(layout.tileRows(), chunk.rows() - row);
            int at = chunk.offset() + row * layout.rowLength();
            for (int i = 0; i < method.stages; i++) {
                if (v == null) {
                    nonlinear.apply(w[i], at, rows, k.values(), k.at(i));
                    gradient[i].addSecond(w[i], chunk, row, rows, operators.dispersion(), k.values(), k.at(i));
                } else {
                    nonlinear.applyTangent(w[i], v[i], at, rows, k.values(), k.at(i));
                }
            }
            k.formResidual(u, v == null ? w : sameAsU, at, tau, rows * layout.modes());
            k.toEigenbasis(rows * layout.modes());
            for (int m = 0; m < method.stages; m++) {
                resolvents[m].condense(chunk, member, row, rows, k.values(), k.at(m));
            }
        }
        for (Resolvent resolvent : resolvents) {
            resolvent.report(chunk, member);
        }
    }

    private void expand(Chunk chunk, int member) {
        StageTiles c = tiles.get(member);
        for (int i = 0; space.outgrowsCaches() && result == null && i < method.stages; i++) {
            prefetches
                    .get(member)
                    .read(
                            w[i],
                            work[i],
                            history.newestDifference(i),
                            chunk.offset(),
                            chunk.rows() * layout.rowLength());
        }
        for (Resolvent resolvent : resolvents) {
            resolvent.distribute(chunk, member);
        }
        for (int row = 0; row < chunk.rows(); row += layout.tileRows()) {
            int rows = Math.min(layout.tileRows(), chunk.rows() - row);
            for (int m = 0; m < method.stages; m++) {
                resolvents[m].expand(chunk, member, row, rows, c.values(), c.at(m));
            }
            c.fromEigenbasis(rows * layout.modes());
            for (int i = 0; i < method.stages; i++) {
                deliver(chunk, member, row, rows, i);
            }
        }
    }

    private void deliver(Chunk chunk, int member, int row, int rows, int stage) {
        Kernels kernels = space.kernels(member);
        double[] c = tiles.get(member).values();
        int from = tiles.get(member).at(stage);
        int at = chunk.offset() + row * layout.rowLength();
        if (result == null) {
            kernels.update(
                    space.cells(), chunk.firstRow() + row, rows, c, from, w[stage], at, snap, space.sums(member));
            history.record(kernels, stage, c, from, at, rows * layout.modes());
        } else {
            kernels.dot(space.cells(), chunk.firstRow() + row, rows, c, from, c, from, space.sums(member));
            System.arraycopy(c, from, result[stage], at, rows * layout.rowLength());
        }
    }

    private void measureTangent(Chunk chunk, int member) {
        double largest = 0;
        for (int row = 0; row < chunk.rows(); row += layout.tileRows()) {
            int rows = Math.min(layout.tileRows(), chunk.rows() - row);
            int at = chunk.offset() + row * layout.rowLength();
            largest = Math.max(largest, operators.nonlinear(member).tangentNorm(u, at, rows));
        }
        tangentNorms[chunk.index()] = largest;
    }
}
