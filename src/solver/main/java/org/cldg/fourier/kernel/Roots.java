package org.cldg.fourier.kernel;

import org.cldg.model.Complex;

/** Roots of unity, each to an ulp. */
public final class Roots {
    private Roots() {}

    /** Returns exp(−2πi m / n). */
    public static Complex of(long m, long n) {
        long fourfold = 4 * Math.floorMod(m, n);
        long quarters = (2 * fourfold + n) / (2 * n);
        double angle = Math.PI / 2 * (double) (fourfold - quarters * n) / (double) n;
        double c = Math.cos(angle);
        double s = Math.sin(angle);
        return switch ((int) (quarters % 4)) {
            case 0 -> new Complex(c, -s);
            case 1 -> new Complex(-s, -c);
            case 2 -> new Complex(-c, s);
            default -> new Complex(s, c);
        };
    }
}
