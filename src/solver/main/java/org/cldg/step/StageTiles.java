package org.cldg.step;

import static org.cldg.kernel.Layout.ORIGIN;
import static org.cldg.kernel.Layout.SLOT;

import org.cldg.kernel.Kernels;
import org.cldg.kernel.Layout;
import org.cldg.kernel.Product;
import org.cldg.kernel.Product.Strides;
import org.cldg.space.Space;

/** One tile of rows for each stage, and the sums across stages that a step takes of them. One serves one thread. */
final class StageTiles {
    private final Kernels kernels;
    private final double[] zeros;
    private final int stages;
    private final int length;
    private final double[] tiles;
    private final double[] mixed;
    private final double midpointWeight;
    private final Product matrix;
    private final Product toEigenbasis;
    private final Product fromEigenbasis;

    StageTiles(Space space, int member, Collocation method) {
        kernels = space.kernels(member);
        zeros = space.zeros();
        stages = method.stages;
        // The spare slot keeps the tiles out of each other's cache sets.
        int slots = Layout.TILE_SLOTS + 1;
        length = slots * SLOT;
        tiles = space.newScratch(stages * slots);
        mixed = space.newScratch(stages == 1 ? 0 : 2 * stages * slots);
        midpointWeight = method.matrix[0][0];
        Strides acrossStages = new Strides(length, SLOT);
        matrix = new Product(method.matrix, acrossStages, acrossStages);
        toEigenbasis = new Product(method.toEigenbasis, acrossStages, acrossStages);
        fromEigenbasis = new Product(method.fromEigenbasis, acrossStages, acrossStages);
    }

    double[] values() {
        return tiles;
    }

    int at(int stage) {
        return ORIGIN + stage * length;
    }

    /** Replaces each k_i by (u − W_i) + iτ Σ a_ij k_j, with u and W read from index {@code from}. */
    void formResidual(double[] u, double[][] w, int from, double tau, int slots) {
        if (stages == 1) {
            kernels.turn(u, from, w[0], from, tau * midpointWeight, tiles, ORIGIN, tiles, ORIGIN, slots);
            return;
        }
        kernels.multiply(matrix, tiles, ORIGIN, mixed, ORIGIN, slots);
        for (int i = 0; i < stages; i++) {
            kernels.turn(u, from, w[i], from, tau, mixed, at(i), tiles, at(i), slots);
        }
    }

    void toEigenbasis(int slots) {
        transform(toEigenbasis, slots);
    }

    void fromEigenbasis(int slots) {
        transform(fromEigenbasis, slots);
    }

    private void transform(Product realAboveImaginary, int slots) {
        if (stages > 1) {
            kernels.multiply(realAboveImaginary, tiles, ORIGIN, mixed, ORIGIN, slots);
            for (int i = 0; i < stages; i++) {
                kernels.turn(mixed, at(i), zeros, ORIGIN, 1, mixed, at(stages + i), tiles, at(i), slots);
            }
        }
    }
}
