package org.cldg.dg.resolvent;

/**
 * A complex 2 × 2 matrix [[a, b], [c, d]] that is changed in place, so that factoring allocates nothing. An operand may be
 * the block itself. With one channel it is the number a alone.
 */
final class Block {
    /** Products that decay along a run are cut off here, before they turn subnormal. */
    private static final double NEGLIGIBLE = 1e-100;

    /** Row by row, each real part before its imaginary part. */
    private final double[] e;

    Block(int channels) {
        e = new double[channels == 1 ? 2 : 8];
    }

    double re(int row, int column) {
        return e[4 * row + 2 * column];
    }

    double im(int row, int column) {
        return e[4 * row + 2 * column + 1];
    }

    void set(int row, int column, double re, double im) {
        e[4 * row + 2 * column] = re;
        e[4 * row + 2 * column + 1] = im;
    }

    Block set(Block other) {
        return set(other.e, 0);
    }

    /** Reads what {@link #copyTo} wrote. */
    Block set(double[] entries, int at) {
        for (int i = 0; i < e.length; i++) {
            e[i] = entries[at + i];
        }
        return this;
    }

    void copyTo(double[] entries, int at) {
        for (int i = 0; i < e.length; i++) {
            entries[at + i] = e[i];
        }
    }

    /** Makes this a multiple of the identity. */
    Block set(double diagonal) {
        for (int i = 0; i < e.length; i++) {
            e[i] = i == 0 || i == 6 ? diagonal : 0;
        }
        return this;
    }

    /** Adds factor · other. */
    Block add(double factor, Block other) {
        for (int i = 0; i < e.length; i++) {
            e[i] += factor * other.e[i];
        }
        return this;
    }

    Block setProduct(Block left, Block right) {
        if (e.length > 2) {
            return setMatrixProduct(left, right);
        }
        set(0, 0, left.e[0] * right.e[0] - left.e[1] * right.e[1], left.e[0] * right.e[1] + left.e[1] * right.e[0]);
        return this;
    }

    private Block setMatrixProduct(Block left, Block right) {
        double[] y = right.e;
        double aRe = y[0];
        double aIm = y[1];
        double bRe = y[2];
        double bIm = y[3];
        double cRe = y[4];
        double cIm = y[5];
        double dRe = y[6];
        double dIm = y[7];
        for (int row = 0; row < e.length; row += 4) {
            double pRe = left.e[row];
            double pIm = left.e[row + 1];
            double qRe = left.e[row + 2];
            double qIm = left.e[row + 3];
            e[row] = pRe * aRe - pIm * aIm + qRe * cRe - qIm * cIm;
            e[row + 1] = pRe * aIm + pIm * aRe + qRe * cIm + qIm * cRe;
            e[row + 2] = pRe * bRe - pIm * bIm + qRe * dRe - qIm * dIm;
            e[row + 3] = pRe * bIm + pIm * bRe + qRe * dIm + qIm * dRe;
        }
        return this;
    }

    /** Multiplies from the right. */
    Block times(Block right) {
        return setProduct(this, right);
    }

    /** Replaces this block M by (I − M)⁻¹, the sum of its powers. */
    Block sumPowers() {
        double aRe = 1 - e[0];
        double aIm = -e[1];
        if (e.length == 2) {
            double scale = 1 / (aRe * aRe + aIm * aIm);
            set(0, 0, aRe * scale, -aIm * scale);
            return this;
        }
        double dRe = 1 - e[6];
        double dIm = -e[7];
        double re = aRe * dRe - aIm * dIm - (e[2] * e[4] - e[3] * e[5]);
        double im = aRe * dIm + aIm * dRe - (e[2] * e[5] + e[3] * e[4]);
        double squared = re * re + im * im;
        set(0, 0, dRe, dIm);
        set(1, 1, aRe, aIm);
        for (int i = 0; i < e.length; i += 2) {
            double entry = e[i];
            e[i] = entry * (re / squared) + e[i + 1] * (im / squared);
            e[i + 1] = e[i + 1] * (re / squared) - entry * (im / squared);
        }
        return this;
    }

    /** Sets this to 0 if it is negligible, and returns whether it is. */
    boolean flush() {
        double size = 0;
        for (double entry : e) {
            size += Math.abs(entry);
        }
        if (size < NEGLIGIBLE) {
            set(0);
        }
        return size < NEGLIGIBLE;
    }
}
