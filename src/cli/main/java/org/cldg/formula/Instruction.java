package org.cldg.formula;

import java.util.Arrays;
import org.cldg.model.RealFunction;
import org.jspecify.annotations.Nullable;

/**
 * One operation from the registers a, b and c to the register out. Where a or b is {@link #IMMEDIATE}, that operand is
 * the constant k. A {@code given} function stands in for the operation.
 */
record Instruction(
        Op op,
        int out,
        int a,
        int b,
        int c,
        double k,
        @Nullable RealFunction given) {
    static final int IMMEDIATE = -1;

    /** Returns whether {@link #run(double[][], int)} can take one operand of {@code op} as a constant. */
    static boolean takesImmediate(Op op) {
        return op == Op.ADD || op == Op.SUB || op == Op.MUL || op == Op.DIV || op == Op.COPY;
    }

    void run(double[] r) {
        r[out] = given != null ? given.at(r[a]) : op.apply(a == IMMEDIATE ? k : r[a], b == IMMEDIATE ? k : r[b], r[c]);
    }

    void run(Wide[] r) {
        Wide first = a == IMMEDIATE ? Wide.of(k) : r[a];
        r[out] = given != null
                ? Wide.of(given.at(first.value()))
                : op == Op.COPY ? first : Wide.apply(op, first, b == IMMEDIATE ? Wide.of(k) : r[b], r[c]);
    }

    /** Runs on the first n entries of each register. */
    void run(double[][] r, int n) {
        if (given != null) {
            given.sample(r[a], r[out], n);
        } else if (a == IMMEDIATE) {
            constantFirst(r[b], r[out], n);
        } else if (b == IMMEDIATE) {
            constantSecond(r[a], r[out], n);
        } else {
            arrays(r[a], r[b], r[c], r[out], n);
        }
    }

    private void constantFirst(double[] y, double[] result, int n) {
        switch (op) {
            case ADD -> Loops.affine(1, y, k, result, n);
            case SUB -> Loops.affine(-1, y, k, result, n);
            case MUL -> Loops.scale(k, y, result, n);
            case DIV -> Loops.divide(k, y, result, n);
            default -> Arrays.fill(result, 0, n, k);
        }
    }

    private void constantSecond(double[] x, double[] result, int n) {
        switch (op) {
            case ADD -> Loops.affine(1, x, k, result, n);
            case SUB -> Loops.affine(1, x, -k, result, n);
            case MUL -> Loops.scale(k, x, result, n);
            default -> Loops.divide(x, k, result, n);
        }
    }

    private void arrays(double[] x, double[] y, double[] z, double[] result, int n) {
        switch (op) {
            case COPY -> System.arraycopy(x, 0, result, 0, n);
            case ADD -> Loops.add(x, y, result, n);
            case SUB -> Loops.subtract(x, y, result, n);
            case MUL -> Loops.multiply(x, y, result, n);
            case DIV -> Loops.divide(x, y, result, n);
            case NEG -> Loops.scale(-1, x, result, n);
            case ABS -> Loops.abs(x, result, n);
            case SQRT -> Loops.sqrt(x, result, n);
            case EXP -> Loops.exp(x, result, n);
            case LOG -> Loops.log(x, result, n);
            case SIN -> Loops.sin(x, result, n);
            case COS -> Loops.cos(x, result, n);
            case SECH -> Loops.sech(x, result, n);
            default -> Loops.any(op, x, y, z, result, n);
        }
    }
}
