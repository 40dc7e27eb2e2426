package org.cldg.dg.ground;

import java.util.function.DoubleUnaryOperator;

/** Where a function of a positive factor falls through 0. */
final class Root {
    private static final double MAX_GROWTH = 16;
    private static final int MAX_REFINEMENTS = 60;

    private Root() {}

    /**
     * Returns the nearest such factor on the side of 1 to which the function's sign there points, or NaN if so many secants
     * reach none. They do not step over the first root of a function that bends back.
     */
    static double nearOne(DoubleUnaryOperator function, int secants) {
        double last = 1;
        double atLast = function.applyAsDouble(last);
        double side = atLast > 0 ? 1 : -1;
        double factor = 1 + side * 1e-3;
        for (int count = 0; count < secants && Double.isFinite(atLast); count++) {
            double value = function.applyAsDouble(factor);
            if (side * value <= 0 || atLast == 0) {
                return between(function, last, atLast, factor, value);
            }
            double next = factor - value * (factor - last) / (value - atLast);
            if (Math.abs(next - factor) < 1e-14 * factor) {
                return next;
            }
            double furthest = factor * Math.pow(MAX_GROWTH, side);
            last = factor;
            atLast = value;
            factor = (next - factor) * (furthest - next) > 0 ? next : furthest;
        }
        return Double.NaN;
    }

    /** By the Illinois form of the rule of false position. */
    private static double between(DoubleUnaryOperator function, double a, double atA, double b, double atB) {
        for (int count = 0; count < MAX_REFINEMENTS; count++) {
            double next = b - atB * (b - a) / (atB - atA);
            if (!(Math.abs(next - b) > 1e-14 * b)) {
                return next;
            }
            double value = function.applyAsDouble(next);
            if (value * atB < 0) {
                a = b;
                atA = atB;
            } else {
                atA /= 2;
            }
            b = next;
            atB = value;
        }
        return b;
    }
}
