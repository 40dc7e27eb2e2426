package org.cldg.formula;

import java.util.Arrays;
import java.util.List;
import org.cldg.model.Complex;

/** Instructions over numbered registers, run at one point or on arrays. Any number of threads may run them at once. */
final class Program {
    static final int X = 0;
    static final int T = 1;
    static final int RE = 2;
    static final int IM = 3;
    static final int FIRST_SCRATCH = 4;

    /** Points in a block: a register takes 8 KiB, so a few stay in the first-level cache. */
    static final int BLOCK = 1024;

    /** Programs never call each other, so all those on a thread share its registers. */
    private static final ThreadLocal<double[][]> SCRATCH = ThreadLocal.withInitial(() -> new double[0][]);

    private final Instruction[] code;
    private final int registers;
    private final boolean fragile;

    Program(List<Instruction> code, int registers, boolean fragile) {
        this.code = code.toArray(new Instruction[0]);
        this.registers = registers;
        this.fragile = fragile;
    }

    /** Returns whether a result that is not finite may come of overflow, or of a real value turning complex. */
    boolean isFragile() {
        return fragile;
    }

    Complex at(double x, double t) {
        double[] r = new double[registers];
        r[X] = x;
        r[T] = t;
        for (Instruction instruction : code) {
            instruction.run(r);
        }
        return new Complex(r[RE], r[IM]);
    }

    /** Returns the value by arithmetic that does not overflow on the way. It is many times slower. */
    Complex wideAt(double x, double t) {
        return wide(X, x, t);
    }

    /** The same for a program with inputs. */
    Complex wideAt(double[] inputs) {
        return wide(FIRST_SCRATCH, inputs);
    }

    private Complex wide(int firstRegister, double... values) {
        Wide[] r = new Wide[registers];
        Arrays.fill(r, Wide.ZERO);
        for (int k = 0; k < values.length; k++) {
            r[firstRegister + k] = Wide.of(values[k]);
        }
        for (Instruction instruction : code) {
            instruction.run(r);
        }
        return new Complex(r[RE].value(), r[IM].value());
    }

    /** Runs a program of one variable. One with a single root takes the same array as {@code re} and {@code im}. */
    void sample(double[] x, double[] re, double[] im, int count) {
        double[][] r = scratch();
        if (count <= BLOCK) {
            double[] own = r[X];
            r[X] = x;
            try {
                runInto(r, re, im, count);
            } finally {
                r[X] = own;
            }
            return;
        }
        for (int from = 0; from < count; from += BLOCK) {
            int n = Math.min(BLOCK, count - from);
            System.arraycopy(x, from, r[X], 0, n);
            run(r, n);
            System.arraycopy(r[IM], 0, im, from, n);
            System.arraycopy(r[RE], 0, re, from, n);
        }
    }

    /** Runs a program of two variables and a single root, for one value of the second. */
    void sample(double[] x, double t, double[] values) {
        Arrays.fill(scratch()[T], 0, Math.min(BLOCK, x.length), t);
        sample(x, values, values, x.length);
    }

    /** Runs a program with inputs on up to a block of points. It swaps the arrays of {@code inputs} while it runs. */
    void run(double[][] inputs, double[] re, double[] im, int count) {
        double[][] r = scratch();
        swap(inputs, r);
        try {
            runInto(r, re, im, count);
        } finally {
            swap(inputs, r);
        }
    }

    private static void swap(double[][] inputs, double[][] r) {
        for (int k = 0; k < inputs.length; k++) {
            double[] own = r[FIRST_SCRATCH + k];
            r[FIRST_SCRATCH + k] = inputs[k];
            inputs[k] = own;
        }
    }

    /** Lets the caller's arrays stand in for the registers, which saves the copies. */
    private void runInto(double[][] r, double[] re, double[] im, int n) {
        double[] ownRe = r[RE];
        double[] ownIm = r[IM];
        r[RE] = re;
        r[IM] = im;
        try {
            run(r, n);
        } finally {
            r[RE] = ownRe;
            r[IM] = ownIm;
        }
    }

    private void run(double[][] r, int n) {
        for (Instruction instruction : code) {
            instruction.run(r, n);
        }
    }

    private double[][] scratch() {
        double[][] r = SCRATCH.get();
        if (r.length < registers) {
            r = new double[registers][BLOCK];
            SCRATCH.set(r);
        }
        return r;
    }
}
