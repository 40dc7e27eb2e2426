package org.cldg.adjoint;

/** Loops over the first entries of arrays, each simple enough for the JIT to vectorise. */
public final class Products {
    private Products() {}

    /** out = a x. */
    public static void scale(double a, double[] x, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a * x[i];
        }
    }

    /** out = a x y. */
    public static void multiply(double a, double[] x, double[] y, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a * (x[i] * y[i]);
        }
    }

    /** out += a x y. */
    public static void add(double a, double[] x, double[] y, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] += a * (x[i] * y[i]);
        }
    }

    /** out = a x y + b z w. */
    public static void combine(
            double a, double[] x, double[] y, double b, double[] z, double[] w, double[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = a * (x[i] * y[i]) + b * (z[i] * w[i]);
        }
    }
}
