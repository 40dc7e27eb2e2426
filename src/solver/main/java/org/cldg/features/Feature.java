package org.cldg.features;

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

    @Override
    public int compareTo(Feature other) {
        return left != other.left ? Double.compare(left, other.left) : Double.compare(right, other.right);
    }
}
