package org.cldg.quadrature;

import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BisectionSolver;

/** Observed orders for any refinement ratio. Sizes are cell widths or steps, coarsest first. NaN means none. */
public final class Orders {
    private static final double HIGHEST = 40;

    private Orders() {}

    /** Solves e = C size^p for p, from two errors. */
    public static double ofErrors(double coarseSize, double fineSize, double coarseError, double fineError) {
        double order = Math.log(coarseError / fineError) / Math.log(coarseSize / fineSize);
        return Double.isFinite(order) ? order : Double.NaN;
    }

    /**
     * Finds p from the two differences between three runs. Time errors have one shape, so their sizes subtract. Space
     * errors oscillate with their own cells and are nearly orthogonal, so their squares add. With a constant ratio
     * both give the usual logarithm of the ratio of differences.
     */
    public static double ofDifferences(double[] sizes, double first, double second, boolean inTime) {
        double coarser = sizes[0] / sizes[1];
        double finer = sizes[2] / sizes[1];
        double observed = Math.log(first / second);
        if (!(coarser > 1 && finer < 1 && Double.isFinite(observed))) {
            return Double.NaN;
        }
        UnivariateFunction excess = p -> {
            double a = p * Math.log(coarser);
            double b = p * Math.log(finer);
            double ratio =
                    inTime ? -Math.expm1(a) / Math.expm1(b) : Math.hypot(Math.exp(a), 1) / Math.hypot(Math.exp(b), 1);
            return Math.log(ratio) - observed;
        };
        // The bracket is lopsided so that bisection never lands on p = 0, where the ratio in time is 0/0.
        double lowest = -HIGHEST / Math.PI;
        if (!(excess.value(lowest) < 0 && excess.value(HIGHEST) > 0)) {
            return Double.NaN;
        }
        return new BisectionSolver(1e-12).solve(200, excess, lowest, HIGHEST);
    }
}
