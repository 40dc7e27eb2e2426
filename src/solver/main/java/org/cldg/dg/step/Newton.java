package org.cldg.dg.step;

import java.util.Locale;
import org.cldg.method.Effort;
import org.cldg.problem.RunFailure;
import org.jspecify.annotations.Nullable;

/**
 * Solves the {@link StageSystem}: by the plain {@link Iteration} or, where that contracts poorly, by Newton's method with
 * GMRES and a line search. Sizes here are relative to the norm of u.
 */
final class Newton {
    /** Values that need a correction this large are dropped for u, which is a safer start for Newton's method. */
    private static final double FAR = 0.05;

    /** Stands for the norm of a zero u that a source may yet fill. */
    private static final double TINY = 1e-150;

    private static final int MAX_NEWTON_STEPS = 60;
    private static final int MAX_PRODUCTS = 3000;
    private static final double MIN_DAMPING = 0x1p-12;

    /** The residual's round-off grows with the stiffness; no more growth than this is excused. */
    private static final double MAX_AMPLIFICATION = 1e3;

    /** How a step was solved. */
    enum Variant {
        PLAIN,
        KRYLOV
    }

    private final StageSystem system;
    private final StageVectors vectors;
    private final Iteration iteration;
    private final Effort effort;
    private final Convergence convergence;
    private @Nullable Gmres gmres;
    private double normOfU = 1;
    private double norm = 1;
    private double goal;
    private double miss;

    /** The size of the last residual. */
    private double size;

    Newton(StageSystem system, Iteration iteration, Effort effort, Convergence.Patience patience) {
        convergence = new Convergence(patience);
        this.system = system;
        this.iteration = iteration;
        this.effort = effort;
        vectors = system.vectors;
    }

    /** Sets the norm of u, and the error that a step may keep relative to that. */
    void aim(double uNorm, double allowed) {
        normOfU = uNorm > 0 ? uNorm : system.keepsNorm() ? 1 : TINY;
        norm = normOfU;
        goal = allowed;
    }

    /** A source can make the stage values any number of times larger than u, and their round-off with them. */
    private void widenNorm(double ofStages) {
        if (!system.keepsNorm() && ofStages > norm && Double.isFinite(ofStages)) {
            norm = ofStages;
        }
    }

    /** Returns what the first iteration of the last step left, in units of the goal. It rates the guess. */
    double miss() {
        return miss;
    }

    /**
     * Improves on the guess in W, until W plus the iteration's correction solves the step.
     *
     * @throws RunFailure if it cannot
     */
    Variant solve() {
        if (iterate()) {
            return Variant.PLAIN;
        }
        iteration.settle();
        if (size < FAR && solveStiff()) {
            return Variant.KRYLOV;
        }
        system.startFromU();
        norm = normOfU;
        if (solveStiff()) {
            return Variant.KRYLOV;
        }
        throw failure();
    }

    /** Runs the plain iteration alone, and returns whether it has converged. */
    boolean iterate() {
        double inexactness = system.preconditioner.inexactness();
        convergence.begin(goal, inexactness, 1);
        iteration.start(goal * norm);
        widenNorm(iteration.size());
        miss = Math.max(iteration.residual(), inexactness * iteration.change()) / (goal * norm);
        for (boolean fresh = true; ; ) {
            effort.newtonIterations++;
            Convergence.Verdict verdict =
                    convergence.judge(fresh, iteration.change() / norm, iteration.residual() / norm);
            size = Math.max(iteration.change(), iteration.residual()) / norm;
            fresh = verdict == Convergence.Verdict.REFRESH;
            switch (verdict) {
                case CONTINUE -> iteration.repeat();
                case REFRESH -> {
                    iteration.settle();
                    iteration.start(goal * norm);
                }
                case AT_ROUND_OFF -> {
                    return system.contraction() < convergence.poorContraction;
                }
                default -> {
                    return verdict == Convergence.Verdict.CONVERGED;
                }
            }
        }
    }

    /** Runs Newton's method with GMRES, and returns whether it has converged. */
    private boolean solveStiff() {
        if (gmres == null) {
            gmres = new Gmres(system);
        }
        double stiffness = system.contraction();
        // A residual is judged before its correction is made, which therefore counts as wholly unknown.
        convergence.begin(goal, 1, stiffness < MAX_AMPLIFICATION ? 1 + stiffness : MAX_AMPLIFICATION);
        long limit = effort.krylovIterations + MAX_PRODUCTS;
        size = system.residual(gmres.residual);
        widenNorm(size / (1 + stiffness));
        size /= norm;
        for (int count = 0;
                count < MAX_NEWTON_STEPS && effort.krylovIterations < limit && Double.isFinite(size);
                count++) {
            Convergence.Verdict verdict = convergence.judge(true, size, 0);
            if (size == 0 || verdict == Convergence.Verdict.AT_ROUND_OFF) {
                return true;
            }
            effort.newtonIterations++;
            // The forcing term follows the residual, for quadratic convergence, but never aims far below round-off.
            double reduction = Math.min(1e-2, Math.max(size, 0.01 * Convergence.EPSILON / size));
            effort.krylovIterations += gmres.solve(size * norm, reduction);
            vectors.sum(system.w, 1, gmres.step, system.w);
            if (verdict == Convergence.Verdict.CONVERGED) {
                return true;
            }
            if (!searchLine(gmres)) {
                return false;
            }
        }
        return false;
    }

    /** Takes back more and more of the step until the residual has fallen, and returns whether it has. */
    private boolean searchLine(Gmres last) {
        double next = system.residual(last.residual) / norm;
        for (double damping = 0.5; !(next < (1 - 1e-4 * damping) * size) && !convergence.isNoise(next); damping /= 2) {
            if (damping < MIN_DAMPING) {
                size = Double.isFinite(next) ? size : next;
                return false;
            }
            vectors.sum(system.w, -damping, last.step, system.w);
            next = system.residual(last.residual) / norm;
        }
        size = next;
        return true;
    }

    /** Returns whether the last iteration met only finite values. */
    boolean stayedFinite() {
        return Double.isFinite(size);
    }

    private RunFailure failure() {
        if (!stayedFinite()) {
            return new RunFailure(
                    RunFailure.Reason.NOT_FINITE,
                    "the step met an infinite or undefined value; check that the nonlinearity is finite for every"
                            + " |u|^2 that occurs, as any potential and source must be, and try a smaller dt");
        }
        return new RunFailure(
                RunFailure.Reason.NO_CONVERGENCE,
                String.format(
                        Locale.ROOT,
                        "Newton's method did not converge (relative residual %.1e, stiffness %.2g); try a smaller dt, and"
                                + " more cells if the solution is blowing up",
                        size,
                        system.contraction()));
    }
}
