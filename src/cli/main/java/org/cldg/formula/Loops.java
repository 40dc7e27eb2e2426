package org.cldg.formula;

/** One loop for each common operation. Each is a method of its own that counts from 0, so that the JIT vectorises it. */
final class Loops {
    private Loops() {}

    static void affine(double factor, double[] x, double shift, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = factor * x[i] + shift;
        }
    }

    static void scale(double factor, double[] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = factor * x[i];
        }
    }

    static void add(double[] x, double[] y, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = x[i] + y[i];
        }
    }

    static void subtract(double[] x, double[] y, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = x[i] - y[i];
        }
    }

    static void multiply(double[] x, double[] y, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = x[i] * y[i];
        }
    }

    static void divide(double[] x, double[] y, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = x[i] / y[i];
        }
    }

    static void divide(double x, double[] y, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = x / y[i];
        }
    }

    static void divide(double[] x, double y, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = x[i] / y;
        }
    }

    static void abs(double[] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.abs(x[i]);
        }
    }

    static void sqrt(double[] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.sqrt(x[i]);
        }
    }

    static void exp(double[] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.exp(x[i]);
        }
    }

    static void log(double[] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.log(x[i]);
        }
    }

    static void sin(double[] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.sin(x[i]);
        }
    }

    static void cos(double[] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.cos(x[i]);
        }
    }

    static void sech(double[] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Special.sech(x[i]);
        }
    }

    static void any(Op op, double[] x, double[] y, double[] z, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = op.apply(x[i], y[i], z[i]);
        }
    }

    static void addMultiple(double factor, double[] x, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] += factor * x[i];
        }
    }

    static void addProducts(double[] x, double[] y, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] += x[i] * y[i];
        }
    }

    /** Where x is 0, y need have no value. */
    static void addProductsButZeros(double[] x, double[] y, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] += x[i] == 0 ? 0 : x[i] * y[i];
        }
    }

    /** The JIT keeps the order of a sum, so this one has four chains of additions. */
    static double sum(double[] x, int n) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i + 3 < n; i += 4) {
            a += x[i];
            b += x[i + 1];
            c += x[i + 2];
            d += x[i + 3];
        }
        for (; i < n; i++) {
            a += x[i];
        }
        return (a + b) + (c + d);
    }
}
