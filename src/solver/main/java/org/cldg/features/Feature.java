package org.cldg.features;

import java.util.List;

/**
 * A thin feature, or a jump if it has no width.
 *
 * @param left where it begins
 * @param right where it ends
 */
public record Feature(double left, double right) implements Comparable<Feature> {
    public boolean isJump() {
        return left == right;
    }

    public double centre() {
        return left + (right - left) / 2;
    }

    public double width() {
        return right - left;
    }

    /** Returns whether two searches have found the same thing. */
    boolean isLike(Feature other, double ulp) {
        return Math.abs(other.left - left) + Math.abs(other.right - right) <= width() / 2 + 16 * ulp;
    }

    /** Returns the least width among some features and the stretches between their jumps, or infinity. */
    public static double thinnest(List<Feature> finds, double ulp) {
        double least = Double.POSITIVE_INFINITY;
        double lastJump = Double.NEGATIVE_INFINITY;
        for (Feature feature : finds.stream().sorted().toList()) {
            double width = feature.isJump() ? feature.left - lastJump : feature.width();
            // Each search finds the same jump again.
            least = width > 64 * ulp ? Math.min(least, width) : least;
            lastJump = feature.isJump() ? feature.left : lastJump;
        }
        return least;
    }

    @Override
    public int compareTo(Feature other) {
        return left != other.left ? Double.compare(left, other.left) : Double.compare(right, other.right);
    }
}
