package org.cldg.dg.term;

import org.cldg.dg.kernel.CubicPoints;
import org.cldg.dg.kernel.Product;
import org.cldg.quadrature.Quadrature;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * The way from a cell's modes to the Gauss rule of 2k + 1 points, and back. The points come in pairs ±ξ, so even and odd
 * modes are transformed apart at half the cost. Values are laid out as {@link CubicPoints} describes.
 */
final class PointPairs {
    private final Product[] evaluations = new Product[2];
    private final Product[] projections = new Product[2];

    PointPairs(Dispatcher dispatcher, double[][] evaluation, double[][] projection) {
        int modes = evaluation.length;
        for (int parity = 0; parity < 2; parity++) {
            Product.Strides inModes = new Product.Strides(parity, 2, modes);
            Product.Strides atPoints = new Product.Strides(parity, 2, 2 * modes);
            int count = (modes + 1 - parity) / 2;
            double[][] evaluate = new double[modes][count];
            double[][] project = new double[count][];
            for (int i = 0; i < count; i++) {
                project[i] = projection[2 * i + parity];
                for (int q = 0; q < modes; q++) {
                    evaluate[q][i] = evaluation[q][2 * i + parity];
                }
            }
            evaluations[parity] = new Product(dispatcher, evaluate, inModes, atPoints, 1);
            projections[parity] = new Product(dispatcher, project, atPoints, inModes, 1);
        }
    }

    /** Returns the points ξ ≥ 0 of the rule. There are as many as modes. */
    static Quadrature rule(int modes) {
        return Quadrature.gauss(2 * modes - 1).half();
    }

    /** Says that every step takes this way. */
    void expect(Dispatcher dispatcher) {
        for (int parity = 0; parity < 2; parity++) {
            dispatcher.expect(evaluations[parity]);
            dispatcher.expect(projections[parity]);
        }
    }

    void evaluate(Tile tile, Slots u, Slots points) {
        evaluations[0].apply(tile, u, points);
        evaluations[1].apply(tile, u, points);
    }

    void project(Tile tile, Slots points, Slots y) {
        projections[0].apply(tile, points, y);
        projections[1].apply(tile, points, y);
    }
}
