package org.cldg.dg.step;

import java.util.ArrayList;
import java.util.List;
import org.cldg.storage.Slots;

/**
 * Restarted GMRES on the preconditioned Jacobian, in the real inner product. Its vectors are allocated as they are first
 * needed. The restart length depends on the size of the problem alone, since it changes the bits of the result.
 */
final class Gmres {
    private static final int RESTART = 40;
    private static final int MIN_RESTART = 5;

    /** A large problem restarts before its basis has this many numbers, which take 2 GiB. */
    private static final long BASIS_LENGTH = 1 << 27;

    private static final int MAX_PRODUCTS = 400;

    /** The right-hand side, and the solution. */
    final Slots[][] residual;

    final Slots[][] step;

    private final StageSystem system;
    private final StageVectors vectors;
    private final List<Slots[][]> basis = new ArrayList<>();
    private final double[][] hessenberg = new double[RESTART][RESTART + 1];
    private final double[] cosines = new double[RESTART];
    private final double[] sines = new double[RESTART];
    private final double[] rightSide = new double[RESTART + 1];
    private final int restart;
    private int products;

    Gmres(StageSystem system) {
        this.system = system;
        vectors = system.vectors;
        restart = (int) Math.max(MIN_RESTART, Math.min(RESTART, BASIS_LENGTH / vectors.length()));
        residual = vectors.newVector();
        step = vectors.newVector();
    }

    /**
     * Improves on a step of 0 until the misfit of J · step = residual has fallen by {@code reduction}, or the work allowed is spent.
     * Returns the number of Jacobian-vector products.
     */
    int solve(double residualNorm, double reduction) {
        products = 0;
        Slots[][] first = basis(0);
        vectors.scale(0, residual, step);
        vectors.scale(1 / residualNorm, residual, first);
        double goal = reduction * residualNorm;
        double remaining = residualNorm;
        while (cycle(remaining, goal) > goal && products < MAX_PRODUCTS) {
            multiply(step, first);
            vectors.sum(residual, -1, first, first);
            remaining = Math.sqrt(vectors.dot(first, first));
            if (!(remaining > goal)) {
                break;
            }
            vectors.scale(1 / remaining, first, first);
        }
        return products;
    }

    /** Runs Arnoldi from the first basis vector, adds the best combination to the step, and returns the residual's norm. */
    private double cycle(double start, double goal) {
        rightSide[0] = start;
        int size = 0;
        while (size < restart && Math.abs(rightSide[size]) > goal) {
            extend(size);
            rotate(size++);
        }
        double remaining = Math.abs(rightSide[size]);
        for (int j = size - 1; j >= 0; j--) {
            double weight = rightSide[j] / hessenberg[j][j];
            for (int i = 0; i < j; i++) {
                rightSide[i] -= weight * hessenberg[j][i];
            }
            vectors.sum(step, weight, basis.get(j), step);
        }
        return remaining;
    }

    /** Modified Gram–Schmidt. */
    private void extend(int j) {
        Slots[][] next = basis(j + 1);
        double[] column = hessenberg[j];
        multiply(basis.get(j), next);
        for (int i = 0; i <= j; i++) {
            column[i] = vectors.dot(basis.get(i), next);
            vectors.sum(next, -column[i], basis.get(i), next);
        }
        column[j + 1] = Math.sqrt(vectors.dot(next, next));
        if (column[j + 1] > 0) {
            vectors.scale(1 / column[j + 1], next, next);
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

    private void multiply(Slots[][] v, Slots[][] out) {
        products++;
        system.tangent(v, out);
        vectors.sum(v, -1, out, out);
    }

    /** If the heap has no room for a new vector, the others are given back. */
    private Slots[][] basis(int index) {
        try {
            if (index == basis.size()) {
                basis.add(vectors.newVector());
            }
            return basis.get(index);
        } catch (OutOfMemoryError full) {
            basis.clear();
            throw full;
        }
    }
}
