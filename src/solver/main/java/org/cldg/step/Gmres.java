package org.cldg.step;

import java.util.ArrayList;
import java.util.List;

/**
 * Restarted GMRES on the preconditioned Jacobian, in the real inner product. Its vectors are allocated as they are first
 * needed, and it restarts sooner if memory runs out.
 */
final class Gmres {
    private static final int RESTART = 40;
    private static final int MIN_RESTART = 4;
    private static final int MAX_PRODUCTS = 400;

    private final StageSystem system;
    private final StageVectors vectors;
    private final List<double[][]> basis = new ArrayList<>();
    private final double[][] hessenberg = new double[RESTART][RESTART + 1];
    private final double[] cosines = new double[RESTART];
    private final double[] sines = new double[RESTART];
    private final double[] rightSide = new double[RESTART + 1];
    private int restart = RESTART;
    private int products;

    Gmres(StageSystem system, StageVectors vectors) {
        this.system = system;
        this.vectors = vectors;
    }

    /**
     * Improves on x = 0 until the residual of J x = b has fallen by {@code reduction}, or the work allowed is spent.
     * Returns the number of Jacobian-vector products.
     */
    int solve(double[][] b, double bNorm, double reduction, double[][] x) {
        products = 0;
        reserve(0);
        double[][] first = basis.get(0);
        vectors.combine(0, b, 0, b, x);
        vectors.combine(1 / bNorm, b, 0, b, first);
        double goal = reduction * bNorm;
        double remaining = bNorm;
        while (cycle(remaining, goal, x) > goal && products < MAX_PRODUCTS) {
            multiply(x, first);
            vectors.combine(1, b, -1, first, first);
            remaining = Math.sqrt(vectors.dot(first, first));
            if (!(remaining > goal)) {
                break;
            }
            vectors.combine(1 / remaining, first, 0, first, first);
        }
        return products;
    }

    /** Runs Arnoldi from the first basis vector, adds the best combination to x, and returns the residual's norm. */
    private double cycle(double start, double goal, double[][] x) {
        rightSide[0] = start;
        int size = 0;
        while (size < restart && Math.abs(rightSide[size]) > goal && reserve(size + 1)) {
            extend(size);
            rotate(size++);
        }
        double remaining = Math.abs(rightSide[size]);
        for (int j = size - 1; j >= 0; j--) {
            double weight = rightSide[j] / hessenberg[j][j];
            for (int i = 0; i < j; i++) {
                rightSide[i] -= weight * hessenberg[j][i];
            }
            vectors.combine(1, x, weight, basis.get(j), x);
        }
        return remaining;
    }

    /** Modified Gram–Schmidt. */
    private void extend(int j) {
        double[][] next = basis.get(j + 1);
        double[] column = hessenberg[j];
        multiply(basis.get(j), next);
        for (int i = 0; i <= j; i++) {
            column[i] = vectors.dot(basis.get(i), next);
            vectors.combine(1, next, -column[i], basis.get(i), next);
        }
        column[j + 1] = Math.sqrt(vectors.dot(next, next));
        if (column[j + 1] > 0) {
            vectors.combine(1 / column[j + 1], next, 0, next, next);
        }
    }

    /** Makes column j triangular by Givens rotations. */
    private void rotate(int j) {
        double[] column = hessenberg[j];
        for (int i = 0; i < j; i++) {
            double upper = cosines[i] * column[i] + sines[i] * column[i + 1];
            column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
            column[i] = upper;
        }
        double length = Math.sqrt(column[j] * column[j] + column[j + 1] * column[j + 1]);
        cosines[j] = column[j] / length;
        sines[j] = column[j + 1] / length;
        column[j] = length;
        rightSide[j + 1] = -sines[j] * rightSide[j];
        rightSide[j] *= cosines[j];
    }

    private void multiply(double[][] v, double[][] out) {
        products++;
        system.tangent(v, out);
        vectors.combine(1, v, -1, out, out);
    }

    /** Returns whether basis vector {@code index} exists or could be made. */
    private boolean reserve(int index) {
        try {
            if (index == basis.size()) {
                basis.add(vectors.newVector());
            }
            return true;
        } catch (OutOfMemoryError full) {
            if (index <= MIN_RESTART + 1) {
                basis.clear();
                throw full;
            }
            restart = index - 1;
            return false;
        }
    }
}
