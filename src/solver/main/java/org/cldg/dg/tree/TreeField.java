package org.cldg.dg.tree;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.SLOT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cldg.archive.Archive;
import org.cldg.model.Mesh;
import org.cldg.quadrature.Legendre;
import org.cldg.quadrature.Quadrature;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;

/** An immutable copy of all fields on a {@link CellTree}, cell by cell, which can move to another tree. */
public final class TreeField {
    /** The degree of every adaptive mesh. */
    public static final int DEGREE = 15;

    private static final int MODES = Halving.MODES;
    private static final int CELL = Halving.CELL;

    /** A cell's tail is the norm of its modes from this one on. */
    private static final int TAIL = MODES - 2;

    /** A tail under this share of its cell's norm may be round-off. */
    private static final double NOISE = 1e-13;

    private static final double GROWTH_BY_MERGING = 30_000;

    public final CellTree tree;

    /** Indexed by field. */
    private final double[][] parts;

    private TreeField(CellTree tree, int fields) {
        this.tree = tree;
        parts = new double[fields][tree.size() * CELL];
    }

    /** Copies fields of the tree's mesh. */
    public static TreeField of(CellTree tree, Layout layout, Slots[] fields) {
        TreeField copy = new TreeField(tree, fields.length);
        for (int k = 0; k < fields.length; k++) {
            for (int j = 0; j < tree.size(); j++) {
                int at = layout.index(j);
                for (int m = 0; m < MODES; m++) {
                    copy.parts[k][j * CELL + m] = fields[k].values[at + m * SLOT];
                    copy.parts[k][j * CELL + MODES + m] = fields[k].values[at + m * SLOT + LANES];
                }
            }
        }
        return copy;
    }

    /** Inverts {@link #of}. */
    public void copyTo(Layout layout, Slots[] fields) {
        for (int k = 0; k < fields.length; k++) {
            for (int j = 0; j < tree.size(); j++) {
                int at = layout.index(j);
                for (int m = 0; m < MODES; m++) {
                    fields[k].values[at + m * SLOT] = parts[k][j * CELL + m];
                    fields[k].values[at + m * SLOT + LANES] = parts[k][j * CELL + MODES + m];
                }
            }
        }
    }

    /** Returns fields that are real and constant. */
    public static TreeField constant(CellTree tree, double[] values) {
        TreeField flat = new TreeField(tree, values.length);
        for (int k = 0; k < values.length; k++) {
            for (int j = 0; j < tree.size(); j++) {
                flat.parts[k][j * CELL] = values[k];
            }
        }
        return flat;
    }

    /** Returns fields that are real and constant on each cell, with the same charge there. */
    public TreeField flattened() {
        TreeField flat = new TreeField(tree, parts.length);
        for (int k = 0; k < parts.length; k++) {
            for (int j = 0; j < tree.size(); j++) {
                flat.parts[k][j * CELL] = Math.sqrt(Halving.meanSquare(parts[k], j * CELL, 0));
            }
        }
        return flat;
    }

    /** Returns each field times its weight. */
    public TreeField times(double[] weights) {
        if (parts.length == 1 && weights[0] == 1) {
            return this;
        }
        TreeField weighted = new TreeField(tree, parts.length);
        for (int k = 0; k < parts.length; k++) {
            for (int i = 0; i < parts[k].length; i++) {
                weighted.parts[k][i] = weights[k] * parts[k][i];
            }
        }
        return weighted;
    }

    /** Returns the L² projection onto a tree of the same base in the domain. Where this one has no cells it is 0. */
    public TreeField on(CellTree other) {
        TreeField moved = new TreeField(other, parts.length);
        for (int k = 0; k < parts.length; k++) {
            for (int j = 0, source = 0; j < other.size(); j++) {
                Cell cell = other.cells.get(j);
                source = tree.covers(cell) ? project(parts[k], source, cell, moved.parts[k], j * CELL) : source;
            }
        }
        return moved;
    }

    /** Writes one field on a cell, which is sought from an index on, and returns that of the last cell that it has read. */
    private int project(double[] field, int from, Cell cell, double[] result, int at) {
        int source = from;
        while (!tree.cells.get(source).contains(cell) && !cell.contains(tree.cells.get(source))) {
            source++;
        }
        int depth = cell.level() - tree.cells.get(source).level();
        if (depth < 0) {
            double[] halves = new double[2 * CELL];
            source = project(field, project(field, source, cell.half(0), halves, 0), cell.half(1), halves, CELL);
            Halving.merge(halves, 0, result, at);
            return source;
        }
        System.arraycopy(field, source * CELL, result, at, CELL);
        for (int bit = depth - 1; bit >= 0; bit--) {
            Halving.halve((int) (cell.index() >> bit) & 1, result, at);
        }
        return source;
    }

    /** Returns ∫ |u|² of each field. */
    public double[] charges() {
        double[] sums = new double[parts.length];
        for (int k = 0; k < parts.length; k++) {
            for (int j = 0; j < tree.size(); j++) {
                sums[k] += tree.mesh.width(j)
                        * (tree.mesh.dimension() == 1
                                ? Halving.meanSquare(parts[k], j * CELL, 0)
                                : weightedSquare(k, j));
            }
        }
        return sums;
    }

    /** By the Gauss rule of the mass block. */
    private double weightedSquare(int field, int cell) {
        Quadrature rule = Quadrature.gauss(MODES);
        double sum = 0;
        for (int q = 0; q < MODES; q++) {
            double offset = rule.offset(q, tree.mesh.width(cell), 0);
            double re = value(cell, 2 * field, tree.mesh.face(cell), offset);
            double im = value(cell, 2 * field + 1, tree.mesh.face(cell), offset);
            sum += rule.weight(q) * weight(tree.mesh.face(cell) + offset) * (re * re + im * im);
        }
        return sum;
    }

    /** Returns about the integral of the weight over a cell. */
    private double volume(int cell) {
        return tree.mesh.width(cell) * weight(tree.mesh.face(cell) + 0.6 * tree.mesh.width(cell));
    }

    private double weight(double x) {
        return tree.mesh.weight(Math.min(x, tree.exterior.right().faded()));
    }

    /** Returns their sum. */
    public double charge() {
        return Arrays.stream(charges()).reduce(0, Double::sum);
    }

    private double meanSquare(int cell, int firstMode) {
        double sum = 0;
        for (double[] values : parts) {
            sum += Halving.meanSquare(values, cell * CELL, firstMode);
        }
        return sum;
    }

    /** Returns the largest mean of |u|² over a cell. */
    public double peak() {
        return IntStream.range(0, tree.size())
                .mapToDouble(j -> meanSquare(j, 0))
                .reduce(0, Math::max);
    }

    /** Returns the norm of a cell's top two modes, which stands for what the cell lacks. */
    double tail(int cell) {
        return Math.sqrt(volume(cell) * meanSquare(cell, TAIL));
    }

    /** Returns the norm of all tails together. */
    public double allTails() {
        double sum = 0;
        for (int j = 0; j < tree.size(); j++) {
            sum += tail(j) * tail(j);
        }
        return Math.sqrt(sum);
    }

    /**
     * Returns the zones that bring the tails under a size, and keep them there, with no cell halved that is {@code narrow}
     * already.
     */
    public List<Zone> zones(double size, double narrow) {
        List<Zone> zones = new ArrayList<>();
        for (int j = 0; j < tree.size(); j++) {
            double width = tree.mesh.width(j);
            double tail = tail(j) - NOISE * Math.sqrt(volume(j) * meanSquare(j, 0));
            if (tail > size / GROWTH_BY_MERGING) {
                double centre = tree.mesh.face(j) + width / 2;
                double widest = Math.max(narrow, tail > size ? 0.75 * width : 1.5 * width);
                zones.add(new Zone(centre - width / 8, centre + width / 8, widest));
            }
        }
        return zones;
    }

    /** Returns the largest {@link #tail} of a cell that can still be halved. */
    public double largestTail() {
        double largest = 0;
        for (int j = 0; j < tree.size(); j++) {
            double tail = tail(j);
            largest = tail > largest && tree.canHalve(tree.cells.get(j)) ? tail : largest;
        }
        return largest;
    }

    /** Returns the larger of the tail of two merged halves, and of what merging them loses. */
    double costOfMerging(int left) {
        double[] both = new double[2 * CELL];
        double tail = 0;
        double loss = 0;
        for (double[] values : parts) {
            Halving.merge(values, left * CELL, both, 0);
            tail += 2 * Halving.meanSquare(both, 0, TAIL);
            System.arraycopy(both, 0, both, CELL, CELL);
            Halving.halve(0, both, 0);
            Halving.halve(1, both, CELL);
            for (int i = 0; i < both.length; i++) {
                both[i] -= values[left * CELL + i];
            }
            loss += Halving.meanSquare(both, 0, 0) + Halving.meanSquare(both, CELL, 0);
        }
        return Math.sqrt(volume(left + 1) * Math.max(tail, loss));
    }

    /** Returns the L² distance within the domain from a field on any tree, integrated exactly over each overlap. */
    public double distance(TreeField other) {
        if (tree.exterior.exists() || other.tree.exterior.exists()) {
            return on(tree.inside()).distance(other.on(other.tree.inside()));
        }
        Quadrature rule = Quadrature.gauss(MODES);
        Mesh mine = tree.mesh;
        Mesh theirs = other.tree.mesh;
        double sum = 0;
        double left = mine.left();
        for (int i = 0, j = 0; i < mine.cells(); ) {
            double right = Math.min(mine.face(i + 1), theirs.face(j + 1));
            for (int q = 0; q < MODES; q++) {
                double offset = (right - left) * (1 + rule.point(q)) / 2;
                for (int part = 0; part < 2 * parts.length; part++) {
                    double gap = value(i, part, left, offset) - other.value(j, part, left, offset);
                    sum += (right - left) * rule.weight(q) * gap * gap * mine.weight(left + offset);
                }
            }
            i += mine.face(i + 1) == right ? 1 : 0;
            j += theirs.face(j + 1) == right ? 1 : 0;
            left = right;
        }
        return Math.sqrt(sum);
    }

    /** The position is left + offset, kept apart so that it does not round to the spacing of large numbers. */
    private double value(int cell, int part, double left, double offset) {
        double xi = 2 * ((left - tree.mesh.face(cell)) + offset) / tree.mesh.width(cell) - 1;
        return Legendre.series(parts[part / 2], cell * CELL + part % 2 * MODES, 1, MODES, xi);
    }

    /** Stores the coefficients, without the tree. Reading fills it, so that must be a new one. */
    public TreeField store(Archive archive) {
        for (double[] values : parts) {
            archive.numbers(values);
            archive.require(Arrays.stream(values).allMatch(Double::isFinite), "it holds a value that is not finite");
        }
        return this;
    }
}
