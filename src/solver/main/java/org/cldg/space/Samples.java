package org.cldg.space;

import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.ORIGIN;
import static org.cldg.kernel.Layout.SLOT;

import org.cldg.element.Quadrature;
import org.cldg.kernel.Kernels;
import org.cldg.kernel.Layout;
import org.cldg.kernel.Layout.Chunk;
import org.cldg.kernel.Product;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;

/** A caller's function at the points of a rule on a tile of rows, to project or to compare. One serves one thread. */
final class Samples {
    private static final int POINTS_BEYOND_MODES = 7;

    private final Space space;
    private final Kernels kernels;
    private final Quadrature rule;
    private final Product evaluation;
    private final Product projection;
    private final double[] x;
    private final double[] re;
    private final double[] im;
    private final double[] given;
    private final double[] discrete;
    private final double[] widths;
    private double largest;

    /** Uses k + 8 Gauss points, and both ends of each cell if {@code withEnds}. */
    Samples(Space space, int member, boolean withEnds) {
        this.space = space;
        kernels = space.kernels(member);
        int modes = space.layout().modes();
        Quadrature gauss = Quadrature.gauss(modes + POINTS_BEYOND_MODES);
        rule = withEnds ? gauss.withEnds(1) : gauss;
        evaluation = Product.packed(rule.evaluation(modes));
        projection = Product.packed(rule.projection(modes));
        int slots = space.layout().tileRows() * rule.size();
        x = new double[slots * LANES];
        re = new double[x.length];
        im = new double[x.length];
        given = Layout.newSlots(slots);
        discrete = Layout.newSlots(slots);
        widths = new double[space.layout().tileRows() * LANES];
    }

    /** Returns the position of the point ξ of a cell. */
    static double position(Mesh mesh, int cell, double xi) {
        return Math.min(mesh.face(cell) + mesh.width(cell) * ((1 + xi) / 2), mesh.right());
    }

    static InvalidProblemException notFinite(String key, double x) {
        return new InvalidProblemException(
                key,
                "the function given as " + key + " is not finite at x = " + x
                        + "; change it, or the domain, so that it is finite everywhere");
    }

    /** Samples a function, which must be finite. {@code key} names it in the error. */
    void take(Profile function, String key, Chunk chunk, int firstRow, int rows) {
        Mesh mesh = space.mesh();
        int points = rule.size();
        int lanes = chunk.lanes();
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < lanes; lane++) {
                double left = mesh.face(chunk.cell(firstRow + row, lane));
                double width = mesh.width(chunk.cell(firstRow + row, lane));
                widths[row * LANES + lane] = width;
                for (int q = 0; q < points; q++) {
                    double position = left + width * ((1 + rule.point(q)) / 2);
                    x[(row * points + q) * lanes + lane] = position > mesh.right() ? mesh.right() : position;
                }
            }
        }
        function.sample(x, re, im, rows * points * lanes);
        for (int slot = 0; slot < rows * points; slot++) {
            for (int lane = 0; lane < LANES; lane++) {
                int from = slot * lanes + lane;
                if (lane < lanes && !(Double.isFinite(re[from]) && Double.isFinite(im[from]))) {
                    throw notFinite(key, x[from]);
                }
                given[ORIGIN + slot * SLOT + lane] = lane < lanes ? re[from] : 0;
                given[ORIGIN + slot * SLOT + LANES + lane] = lane < lanes ? im[from] : 0;
            }
        }
    }

    /** Writes the L² projection of the samples. */
    void project(int rows, double[] field, int at) {
        kernels.multiply(projection, given, ORIGIN, field, at, rows);
    }

    /** Adds ∫ |field − samples|² over each lane to {@code sums}. */
    void compare(int rows, double[] field, int at, double[] sums) {
        kernels.multiply(evaluation, field, at, discrete, ORIGIN, rows);
        int points = rule.size();
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < LANES; lane++) {
                double cell = 0;
                for (int q = 0; q < points; q++) {
                    int i = ORIGIN + (row * points + q) * SLOT + lane;
                    double dRe = discrete[i] - given[i];
                    double dIm = discrete[i + LANES] - given[i + LANES];
                    double squared = dRe * dRe + dIm * dIm;
                    cell += rule.weight(q) * squared;
                    if (squared > largest) {
                        largest = squared;
                    }
                }
                sums[lane] += cell * widths[row * LANES + lane];
            }
        }
    }

    /** Returns the largest difference that {@link #compare} has met. */
    double largestDifference() {
        return Math.sqrt(largest);
    }
}
