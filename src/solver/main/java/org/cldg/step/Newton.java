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
 */
final class Newton {
    private static final double EPSILON = Math.ulp(1.0);

    /**
     * A correction of this relative size ends the plain iteration. It leaves an error of that times the contraction,
     * which is proportional to τ, so the drift over a given time does not depend on the number of steps.
     */
    private static final double TOLERANCE = 8 * EPSILON;

    /** With a contraction below this, a correction may be larger in proportion, up to {@link #MAX_LENIENCY} times. */
    private static final double USUAL_CONTRACTION = 2e-3;

    private static final double MAX_LENIENCY = 32;

    /** An iteration that has stopped contracting under this relative size has met its own round-off. */
    private static final double NOISE = 256 * EPSILON;

    private static final double POOR_CONTRACTION = 0.3;

    /** A guess that needs a relative correction this large is dropped for u, which is safer. */
    private static final double FAR = 0.05;

    private static final int STEPS_PER_ESTIMATE = 256;
    private static final int MAX_NEWTON_STEPS = 60;
    private static final double MIN_DAMPING = 0x1p-12;

    /** The residual's round-off grows with the contraction; no more growth than this is excused. */
    private static final double MAX_AMPLIFICATION = 1e3;

    private final StageSystem system;
    private final StageVectors vectors;
    private final double[] u;
    private @Nullable Krylov krylov;
    private long newtonIterations;
    private long krylovIterations;
    private double contraction;
    private int estimateLasts;
    private double firstCorrection;

    private record Krylov(Gmres gmres, double[][] residual, double[][] step) {}

    Newton(StageSystem system, StageVectors vectors, double[] u) {
        this.system = system;
        this.vectors = vectors;
        this.u = u;
    }

    long newtonIterations() {
        return newtonIterations;
    }

    long krylovIterations() {
        return krylovIterations;
    }

    /** Drops the estimate of the contraction, after a change of the step or the state. */
    void forget() {
        estimateLasts = 0;
    }

    /**
     * Solves for w, which holds a guess if {@code guessed}. {@code norm} is that of u. Returns the size of the first
     * correction, which says how good the start was.
     */
    double solve(double[][] w, boolean guessed, double norm) {
        estimateLasts = Math.max(0, estimateLasts - 1);
        if (!guessed) {
            vectors.fill(u, w);
        }
        double remaining = iterate(norm);
        double first = firstCorrection;
        if (remaining == 0) {
            return first;
        }
        boolean near = remaining < FAR * norm && first < FAR * norm;
        if (near && solveStiff(w, norm) == 0) {
            return first;
        }
        vectors.fill(u, w);
        remaining = solveStiff(w, norm);
        if (remaining != 0) {
            throw failure(remaining / norm);
        }
        return first;
    }

    /** Runs the plain iteration. Returns 0 if it converged, or else its last correction. */
    private double iterate(double norm) {
        double previous = Double.POSITIVE_INFINITY;
        for (int count = 0; ; count++) {
            newtonIterations++;
            double size = system.iterate();
            if (count == 0) {
                firstCorrection = size;
            }
            boolean stalled = !(size < POOR_CONTRACTION * previous);
            if (isNegligible(size, norm) || (stalled && size <= NOISE * norm && contraction() < POOR_CONTRACTION)) {
                return 0;
            }
            if (stalled || size > FAR * norm && count == 0 && contraction() > POOR_CONTRACTION) {
                return size;
            }
            previous = size;
        }
    }

    private boolean isNegligible(double size, double norm) {
        double allowed = TOLERANCE * norm;
        return size <= allowed
                || (size <= MAX_LENIENCY * allowed && size * contraction() <= allowed * USUAL_CONTRACTION);
    }

    private double contraction() {
        if (estimateLasts == 0) {
            contraction = system.contraction();
            estimateLasts = STEPS_PER_ESTIMATE;
        }
        return contraction;
    }

    /** Runs Newton's method with GMRES. Returns 0 if it converged, or else the size of its residual. */
    private double solveStiff(double[][] w, double norm) {
        if (krylov == null) {
            krylov = new Krylov(new Gmres(system, vectors), vectors.newVector(), vectors.newVector());
        }
        double amplification = contraction() < MAX_AMPLIFICATION ? 1 + contraction() : MAX_AMPLIFICATION;
        double size = system.residual(krylov.residual);
        for (int count = 0; count < MAX_NEWTON_STEPS && size > 0 && Double.isFinite(size); count++) {
            newtonIterations++;
            double reduction = Math.min(1e-2, Math.max(size / norm, 0.01 * EPSILON * norm / size));
            krylovIterations += krylov.gmres.solve(krylov.residual, size, reduction, krylov.step);
            vectors.combine(1, w, 1, krylov.step, w);
            if (size <= TOLERANCE * amplification * norm) {
                return 0;
            }
            double next = system.residual(krylov.residual);
            if (next > size / 2 && next <= NOISE * amplification * norm) {
                return 0;
            }
            for (double damping = 0.5; !(next < (1 - 1e-4 * damping) * size); damping /= 2) {
                if (damping < MIN_DAMPING) {
                    return Double.isFinite(next) ? size : next;
                }
                vectors.combine(1, w, -damping, krylov.step, w);
                next = system.residual(krylov.residual);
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
        out.writeDouble(contraction);
        out.writeInt(estimateLasts);
    }

    void read(DataInputStream in) throws IOException {
        newtonIterations = in.readLong();
        krylovIterations = in.readLong();
        contraction = in.readDouble();
        estimateLasts = in.readInt();
    }
}
