package org.cldg.formula;

/**
 * Jacobi's sn, cn and dn and the complete integral K, for the parameter m = k², by Landen's descending transformation.
 * It maps the complementary modulus c = √(1 − m) to 2√c / (1 + c), which tends to 1 quadratically; there sn is sin.
 * Initial data is sampled at millions of points, so a value takes one sine and cosine and allocates nothing.
 */
final class Elliptic {
    private static final double CONVERGED = 1e-15;

    private Elliptic() {}

    /** Returns K(m), for m up to 1. */
    static double quarterPeriod(double m) {
        if (m == 1) {
            return Double.POSITIVE_INFINITY;
        }
        double c = Math.sqrt(1 - m);
        double period = Math.PI / (1 + c);
        while (Math.abs(1 - c) > CONVERGED) {
            c = descend(c);
            period *= 2 / (1 + c);
        }
        return period;
    }

    /** Returns the function {@code which}, one of SN, CN and DN. */
    static double jacobi(Op which, double u, double m) {
        if (m == 1) {
            return which == Op.SN ? Special.tanh(u) : Special.sech(u);
        }
        if (m > 1) {
            // The reciprocal modulus swaps cn and dn.
            double k = Math.sqrt(m);
            return which == Op.SN
                    ? jacobi(Op.SN, k * u, 1 / m) / k
                    : jacobi(which == Op.CN ? Op.DN : Op.CN, k * u, 1 / m);
        }
        return Double.isFinite(m) ? ascend(which, u, Math.sqrt(1 - m)) : Double.NaN;
    }

    private static double ascend(Op which, double u, double complement) {
        int levels = 0;
        double angle = u;
        for (double c = complement; Math.abs(1 - c) > CONVERGED; c = descend(c)) {
            angle *= (1 + c) / 2;
            levels++;
        }
        double sn = Math.sin(angle);
        double cn = Math.cos(angle);
        double dn = Double.isNaN(sn) ? sn : 1;
        while (levels-- > 0) {
            double c = complement;
            for (int level = 0; level < levels; level++) {
                c = descend(c);
            }
            // With k = (1 − c)/(1 + c), 1 ± k sn² are in proportion to these sums, in which nothing cancels.
            double plus = (1 + c) * cn * cn + 2 * sn * sn;
            double minus = (1 + c) * cn * cn + 2 * c * sn * sn;
            sn = 2 * sn / plus;
            cn = (1 + c) * cn * dn / plus;
            dn = minus / plus;
        }
        return which == Op.SN ? sn : which == Op.CN ? cn : dn;
    }

    private static double descend(double c) {
        return 2 * Math.sqrt(c) / (1 + c);
    }
}
