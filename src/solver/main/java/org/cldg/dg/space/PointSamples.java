package org.cldg.dg.space;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.ORIGIN;
import static org.cldg.storage.Layout.SLOT;

import java.util.Arrays;
import org.cldg.dg.kernel.Product;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.quadrature.Quadrature;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** A caller's function at the points of a rule on a tile of rows, to project or to compare. One serves one worker. */
public final class PointSamples {
    private static final int POINTS_BEYOND_MODES = 7;

    private final Space space;
    private final Quadrature rule;
    private final Product evaluation;
    private final Product projection;
    private final double[] x;
    private final double[] re;
    private final double[] im;
    private final Slots given;
    private final Slots discrete;
    private final double[] widths;

    /** The mesh's weight at each point. */
    private final double[] weights;

    private double largest;

    /** Uses k + 8 Gauss points, and both ends of each cell if {@code withEnds}. */
    public PointSamples(Space space, boolean withEnds) {
        this.space = space;
        int modes = space.layout.modes;
        Quadrature gauss = Quadrature.gauss(modes + POINTS_BEYOND_MODES);
        rule = withEnds ? gauss.withEnds(1) : gauss;
        evaluation = Product.inCells(space.dispatcher, rule.evaluation(modes));
        projection = Product.inCells(space.dispatcher, rule.projection(modes));
        int slots = space.layout.tileRows() * rule.size();
        x = new double[slots * LANES];
        re = new double[x.length];
        im = new double[x.length];
        given = Slots.overTile(slots);
        discrete = Slots.overTile(slots);
        widths = new double[space.layout.tileRows() * LANES];
        weights = new double[x.length];
    }

    /** Returns the position of the point ξ of a cell. */
    public static double position(Mesh mesh, int cell, double xi) {
        return Math.min(mesh.face(cell) + mesh.width(cell) * ((1 + xi) / 2), mesh.right());
    }

    /** Returns so many Gauss points of each cell. */
    public static double[] nodes(Mesh mesh, int count) {
        Quadrature rule = Quadrature.gauss(count);
        double[] x = new double[mesh.cells() * count];
        Arrays.setAll(x, i -> position(mesh, i / count, rule.point(i % count)));
        return x;
    }

    public static InvalidProblemException notFinite(String key, double x) {
        return new InvalidProblemException(
                key,
                "the function given as " + key + " is not finite at x = " + x
                        + "; change it, or the domain, so that it is finite everywhere");
    }

    /** Samples a function, which must be finite. {@code key} names it in the error. */
    public void take(Profile function, String key, Chunk chunk, Tile tile) {
        int rows = tile.rows();
        Mesh mesh = space.mesh;
        int points = rule.size();
        int lanes = chunk.lanes();
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < lanes; lane++) {
                double left = mesh.face(chunk.cell(tile.row() + row, lane));
                double width = mesh.width(chunk.cell(tile.row() + row, lane));
                widths[row * LANES + lane] = width;
                for (int q = 0; q < points; q++) {
                    double position = left + width * ((1 + rule.point(q)) / 2);
                    x[(row * points + q) * lanes + lane] = position > mesh.right() ? mesh.right() : position;
                    weights[(row * points + q) * LANES + lane] = space.weight.at(position);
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
                given.values[ORIGIN + slot * SLOT + lane] = lane < lanes ? re[from] : 0;
                given.values[ORIGIN + slot * SLOT + LANES + lane] = lane < lanes ? im[from] : 0;
            }
        }
    }

    /** Writes the L² projection of the samples. */
    void project(Tile tile, Slots field) {
        projection.apply(tile, given, field);
    }

    /** Adds ∫ |field − samples|² to a worker's sum. */
    public void compare(Tile tile, Slots field, int worker) {
        evaluation.apply(tile, field, discrete);
        int points = rule.size();
        for (int row = 0; row < tile.rows(); row++) {
            for (int lane = 0; lane < LANES; lane++) {
                double cell = 0;
                for (int q = 0; q < points; q++) {
                    int i = ORIGIN + (row * points + q) * SLOT + lane;
                    double dRe = discrete.values[i] - given.values[i];
                    double dIm = discrete.values[i + LANES] - given.values[i + LANES];
                    double squared = dRe * dRe + dIm * dIm;
                    cell += rule.weight(q) * squared * weights[(row * points + q) * LANES + lane];
                    if (squared > largest) {
                        largest = squared;
                    }
                }
                space.add(cell * widths[row * LANES + lane], lane, worker);
            }
        }
    }

    /** Returns the largest difference that {@link #compare} has met. */
    public double largestDifference() {
        return Math.sqrt(largest);
    }
}
