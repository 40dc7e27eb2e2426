package org.cldg.space;

/** A complex 2 × 2 matrix [[a, b], [c, d]], for set-up. With one channel only a is used. */
record Block(double aRe, double aIm, double bRe, double bIm, double cRe, double cIm, double dRe, double dIm) {
    static final Block ZERO = diagonal(0, 0);
    static final Block IDENTITY = diagonal(1, 1);

    /** Products that decay along a run are cut off here, before they turn subnormal. */
    private static final double NEGLIGIBLE = 1e-100;

    static Block diagonal(double first, double second) {
        return new Block(first, 0, 0, 0, 0, 0, second, 0);
    }

    double re(int row, int column) {
        return row == 0 ? (column == 0 ? aRe : bRe) : (column == 0 ? cRe : dRe);
    }

    double im(int row, int column) {
        return row == 0 ? (column == 0 ? aIm : bIm) : (column == 0 ? cIm : dIm);
    }

    Block plus(Block o) {
        return new Block(
                aRe + o.aRe, aIm + o.aIm, bRe + o.bRe, bIm + o.bIm, cRe + o.cRe, cIm + o.cIm, dRe + o.dRe, dIm + o.dIm);
    }

    Block minus(Block o) {
        return new Block(
                aRe - o.aRe, aIm - o.aIm, bRe - o.bRe, bIm - o.bIm, cRe - o.cRe, cIm - o.cIm, dRe - o.dRe, dIm - o.dIm);
    }

    Block times(Block o) {
        return new Block(
                aRe * o.aRe - aIm * o.aIm + bRe * o.cRe - bIm * o.cIm,
                aRe * o.aIm + aIm * o.aRe + bRe * o.cIm + bIm * o.cRe,
                aRe * o.bRe - aIm * o.bIm + bRe * o.dRe - bIm * o.dIm,
                aRe * o.bIm + aIm * o.bRe + bRe * o.dIm + bIm * o.dRe,
                cRe * o.aRe - cIm * o.aIm + dRe * o.cRe - dIm * o.cIm,
                cRe * o.aIm + cIm * o.aRe + dRe * o.cIm + dIm * o.cRe,
                cRe * o.bRe - cIm * o.bIm + dRe * o.dRe - dIm * o.dIm,
                cRe * o.bIm + cIm * o.bRe + dRe * o.dIm + dIm * o.dRe);
    }

    Block inverse() {
        double re = aRe * dRe - aIm * dIm - (bRe * cRe - bIm * cIm);
        double im = aRe * dIm + aIm * dRe - (bRe * cIm + bIm * cRe);
        double squared = re * re + im * im;
        Block scale = new Block(re / squared, -im / squared, 0, 0, 0, 0, re / squared, -im / squared);
        return scale.times(new Block(dRe, dIm, -bRe, -bIm, -cRe, -cIm, aRe, aIm));
    }

    /** Returns this, or {@link #ZERO} if it is negligible. */
    Block flushed() {
        double size = Math.abs(aRe)
                + Math.abs(aIm)
                + Math.abs(bRe)
                + Math.abs(bIm)
                + Math.abs(cRe)
                + Math.abs(cIm)
                + Math.abs(dRe)
                + Math.abs(dIm);
        return size < NEGLIGIBLE ? ZERO : this;
    }
}
