package org.cldg.step;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Solves the {@link StageSystem} to round-off, since anything less would let the charge drift.
 *
 * <p>While τ·f is small the preconditioned Jacobian is close to I, and the preconditioned residual is itself a good
 * Newton step. Where that plain iteration contracts poorly, the step comes from GMRES instead, under a line search.
 * Sizes here are relative to the norm of u.
 */
final class Newton {
    private static final double EPSILON = Math.ulp(1.0);

    /**
     * A correction of this size ends the iteration. It leaves an error of that times the contraction, which is
     * proportional to τ, so the drift over a given time does not depend on the number of steps.
     */
    private static final double TOLERANCE = 4 * EPSILON;

    /** Storing the stage values rounds them by about half of this. */
    private static final double ROUNDING = EPSILON / 2;

    /** An iteration that has stopped contracting under this size has met its own round-off. */
    private static final double NOISE = 256 * EPSILON;

    private static final double POOR_CONTRACTION = 0.3;

    /** Values that need a correction this large are dropped for u, which is a safer start for Newton's method. */
    private static final double FAR = 0.05;

    private static final int MAX_NEWTON_STEPS = 60;
    private static final int MAX_PRODUCTS = 3000;
    private static final double MIN_DAMPING = 0x1p-12;

    /** The residual's round-off grows with the stiffness; no more growth than this is excused. */
    private static final double MAX_AMPLIFICATION = 1e3;

    private final StageSystem system;
    private final StageVectors vectors;
    private final double[] u;
    private final Trust trust;
    private @Nullable Krylov krylov;
    private long newtonIterations;
    private long krylovIterations;
    private double norm;
    private double miss;
    private boolean stayedPlain;

    @SuppressWarnings("ArrayRecordComponent")
    private record Krylov(Gmres gmres, double[][] residual, double[][] step) {}

    Newton(StageSystem system, StageVectors vectors, double[] u, Trust trust) {
        this.system = system;
        this.vectors = vectors;
        this.u = u;
        this.trust = trust;
    }

    long newtonIterations() {
        return newtonIterations;
    }

    long krylovIterations() {
        return krylovIterations;
    }

    /** Returns what the first iteration of the last step left, in units of round-off. It rates the guess. */
    double miss() {
        return miss;
    }

    /** Returns whether the last step needed only the plain iteration. */
    boolean stayedPlain() {
        return stayedPlain;
    }

    /** Solves for w, which holds a guess of this order, or none for 0. {@code uNorm} is the norm that u started with. */
    void solve(double[][] w, int order, double uNorm) {
        norm = uNorm > 0 ? uNorm : 1;
        if (order == 0) {
            vectors.fill(u, w);
        }
        double remaining = iteratePlainly(order == History.MAX_ORDER);
        stayedPlain = remaining == 0;
        if (stayedPlain || (remaining < FAR && solveStiff(w) == 0)) {
            return;
        }
        vectors.fill(u, w);
        remaining = solveStiff(w);
        if (remaining != 0) {
            throw failure(remaining);
        }
    }

    /** Returns 0 if the plain iteration converged, or else its last correction. */
    private double iteratePlainly(boolean bestGuess) {
        double previous = iterate();
        miss = 0;
        if (trust.covers(previous) || previous <= TOLERANCE) {
            return 0;
        }
        double size = previous < 1 ? iterate() : previous;
        miss = size / ROUNDING;
        // Trust ends the search for a better order, so a lower one has to leave nothing but rounding.
        if (size <= (bestGuess ? TOLERANCE / 2 : ROUNDING)) {
            trust.renew(previous, system.charge() / (norm * norm) - 1);
        }
        while (!(size <= TOLERANCE)) {
            if (!(size < POOR_CONTRACTION * previous)) {
                return size <= NOISE && system.contraction() < POOR_CONTRACTION ? 0 : size;
            }
            previous = size;
            size = iterate();
        }
        return 0;
    }

    private double iterate() {
        newtonIterations++;
        return system.iterate() / norm;
    }

    /** Runs Newton's method with GMRES. Returns 0 if it converged, or else the size of its residual. */
    private double solveStiff(double[][] w) {
        if (krylov == null) {
            krylov = new Krylov(new Gmres(system, vectors), vectors.newVector(), vectors.newVector());
        }
        double stiffness = system.contraction();
        double amplification = stiffness < MAX_AMPLIFICATION ? 1 + stiffness : MAX_AMPLIFICATION;
        long limit = krylovIterations + MAX_PRODUCTS;
        double size = system.residual(krylov.residual) / norm;
        for (int count = 0; count < MAX_NEWTON_STEPS && krylovIterations < limit; count++) {
            if (size == 0 || !Double.isFinite(size)) {
                break;
            }
            newtonIterations++;
            // The forcing term follows the residual, for quadratic convergence, but never aims far below round-off.
            double reduction = Math.min(1e-2, Math.max(size, 0.01 * EPSILON / size));
            krylovIterations += krylov.gmres.solve(krylov.residual, size * norm, reduction, krylov.step);
            vectors.combine(1, w, 1, krylov.step, w);
            if (size <= TOLERANCE * amplification) {
                return 0;
            }
            double next = system.residual(krylov.residual) / norm;
            if (next > size / 2 && next <= NOISE * amplification) {
                return 0;
            }
            for (double damping = 0.5; !(next < (1 - 1e-4 * damping) * size); damping /= 2) {
                if (damping < MIN_DAMPING) {
                    return Double.isFinite(next) ? size : next;
                }
                vectors.combine(1, w, -damping, krylov.step, w);
                next = system.residual(krylov.residual) / norm;
            }
            size = next;
        }
        return size;
    }

    private StepFailure failure(double residual) {
        if (!Double.isFinite(residual)) {
            return new StepFailure(
                    false,
                    "the step met an infinite or undefined value; check that the nonlinearity is finite for every"
                            + " |u|^2 that occurs, and try a smaller dt");
        }
        return new StepFailure(
                true,
                String.format(
                        Locale.ROOT,
                        "Newton's method did not converge (relative residual %.1e, stiffness %.2g); try a smaller dt, and"
                                + " more cells if the solution is blowing up",
                        residual,
                        system.contraction()));
    }

    void write(DataOutputStream out) throws IOException {
        out.writeLong(newtonIterations);
        out.writeLong(krylovIterations);
    }

    void read(DataInputStream in) throws IOException {
        newtonIterations = in.readLong();
        krylovIterations = in.readLong();
    }
}
