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
}
