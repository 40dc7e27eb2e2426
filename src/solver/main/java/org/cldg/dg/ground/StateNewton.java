package org.cldg.dg.ground;

import org.cldg.storage.Slots;

/** Newton's method on the sphere: damped by the energy towards a minimum, and by the residual towards any state. */
final class StateNewton {
    /** Round-off stops the residual near here. */
    static final double EXACT = 3e-15;

    /** A residual that has stopped falling is round-off if it is below this. */
    private static final double NOISE = 1e-9;

    private static final int MAX_DESCENTS = 300;
    private static final long MAX_ITERATIONS = 200_000;
    private static final double MIN_DAMPING = 0x1p-20;

    /** A state whose kinetic energy has grown this much from the start may be collapsing. */
    private static final double STEEP = 1e3;

    enum Result {
        CONVERGED,
        COLLAPSED,
        FAILED
    }

    private final Sphere sphere;
    private final Correction correction;
    private final Slots[][] before;
    private double best;
    private int stalls;
    private long allowed = MAX_ITERATIONS;

    StateNewton(Sphere sphere) {
        this.sphere = sphere;
        correction = new Correction(sphere);
        before = sphere.vectors.newVector();
    }

    /** Goes downhill until the residual is within the goal, or is round-off. */
    Result descend(double goal) {
        begin();
        double energy = sphere.cost();
        double size = sphere.linearise();
        double steep = STEEP * sphere.kinetic();
        for (int count = 0;
                count < MAX_DESCENTS && Double.isFinite(size) && !sphere.isStranded() && hasTime();
                count++) {
            if (isDone(size, goal)) {
                return isHeldByTheMesh() ? Result.COLLAPSED : Result.CONVERGED;
            }
            correction.descend(forcing(size, goal));
            energy = searchLine(energy);
            if (sphere.kinetic() > steep) {
                if (new Squeeze(sphere).collapses()) {
                    return Result.COLLAPSED;
                }
                steep *= 10;
            }
            size = Double.isNaN(energy) ? Double.NaN : sphere.linearise();
        }
        return isHeldByTheMesh() ? Result.COLLAPSED : Result.FAILED;
    }

    private boolean isHeldByTheMesh() {
        return (sphere.roughness() > 1e-9 || sphere.hasSpike()) && new Squeeze(sphere).collapses();
    }

    /** Returns the energy after the longest step that lowers it, or NaN if none does. */
    private double searchLine(double energy) {
        sphere.vectors.scale(1, sphere.phi, before);
        double slope = 2 * sphere.vectors.dot(sphere.residual, correction.step);
        double longest = Math.min(1, Correction.FAR / sphere.relative(correction.step));
        for (double length = longest; length > MIN_DAMPING * longest; length /= 2) {
            sphere.move(before, length, correction.step);
            double next = sphere.cost();
            if (next <= energy + 0.1 * length * slope + 1e-13 * sphere.scaleOfEnergy()) {
                return next;
            }
        }
        sphere.move(before, 0, before);
        return Double.NaN;
    }

    /** Takes up to so many steps towards the nearest state, of at most {@code reach} each, and returns whether it is reached. */
    boolean approach(double goal, int steps, double reach, boolean damps) {
        begin();
        double size = sphere.linearise();
        for (int count = 0; count < steps && Double.isFinite(size) && hasTime(); count++) {
            if (isDone(size, goal)) {
                return true;
            }
            correction.solve(Math.min(0.01, forcing(size, goal)));
            double length = Math.min(1, reach / sphere.relative(correction.step));
            if (!(length == 1 || (damps && length > 0))) {
                return false;
            }
            sphere.vectors.scale(1, sphere.phi, before);
            sphere.move(before, length, correction.step);
            size = sphere.linearise();
        }
        return size <= goal;
    }

    /** Returns the relative size of the next correction. */
    double nextCorrection() {
        sphere.linearise();
        correction.solve(0.01);
        return sphere.relative(correction.step);
    }

    private void begin() {
        sphere.normalise();
        best = Double.POSITIVE_INFINITY;
        stalls = 0;
    }

    /** Starts the count of iterations afresh. */
    void allowMore() {
        allowed = sphere.iterations() + MAX_ITERATIONS;
    }

    boolean hasTime() {
        return sphere.iterations() < allowed;
    }

    private boolean isDone(double size, double goal) {
        stalls = size < best / 2 ? 0 : stalls + 1;
        best = Math.min(best, size);
        return size <= goal || (size <= NOISE && stalls >= (size < 1e-12 ? 1 : 6));
    }

    /** The forcing term follows the residual, for fast convergence, but never aims far below the goal. */
    private static double forcing(double size, double goal) {
        return Math.min(0.3, Math.max(Math.sqrt(size), 0.3 * goal / size));
    }
}
