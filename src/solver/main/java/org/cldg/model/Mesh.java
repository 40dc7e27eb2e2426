package org.cldg.model;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Cells on an interval, and what holds at its ends: periodic unless changed. Cell j lies between faces j and j + 1. */
public final class Mesh {
    private static final int MAX_CELLS = 1_000_000_000;

    /** A cell must span several floating-point numbers, or its faces cannot be told apart. */
    private static final double MIN_WIDTH_IN_ULPS = 4;

    private final double left;
    private final double right;
    private final int cells;
    private final double @Nullable [] faces;
    private final Ends ends;

    private record Ends(Boundary left, Boundary right, int dimension) {
        static final Ends RING = new Ends(Boundary.PERIODIC, Boundary.PERIODIC, 1);
    }

    private Mesh(double left, double right, int cells, double @Nullable [] faces, Ends ends) {
        this.left = left;
        this.right = right;
        this.cells = cells;
        this.faces = faces;
        this.ends = ends;
    }

    /** Returns equal cells. The mesh takes no memory for them. */
    public static Mesh uniform(double left, double right, int cells) {
        if (!(left < right && Double.isFinite(right - left))) {
            throw new InvalidProblemException(
                    "domain", "the domain is [" + left + ", " + right + "]; give two finite ends, the smaller first");
        }
        if (cells < 1 || cells > MAX_CELLS) {
            throw new InvalidProblemException("cells", "cells is " + cells + "; give 1 to " + MAX_CELLS);
        }
        if (!wideEnough((right - left) / cells, left, right)) {
            throw new InvalidProblemException(
                    "cells",
                    "the cells are too narrow to tell their faces apart; use fewer, or move the domain nearer to 0");
        }
        return new Mesh(left, right, cells, null, Ends.RING);
    }

    /** Returns cells whose face j lies at grading(j / cells), scaled onto the domain. The grading must increase. */
    public static Mesh graded(double left, double right, int cells, RealFunction grading) {
        Mesh domain = uniform(left, right, cells);
        double[] z = new double[cells + 1];
        Arrays.setAll(z, j -> (double) j / cells);
        double[] faces = new double[cells + 1];
        grading.sample(z, faces, faces.length);
        for (int j = 0; j <= cells; j++) {
            if (!Double.isFinite(faces[j]) || (j > 0 && faces[j] <= faces[j - 1])) {
                throw new InvalidProblemException(
                        "grading",
                        "the grading is " + faces[j] + " at z = " + z[j]
                                + "; give one that is finite and increases from z = 0 to 1");
            }
        }
        double first = faces[0];
        double span = faces[cells] - first;
        Arrays.setAll(faces, j -> left + (domain.right - left) * ((faces[j] - first) / span));
        faces[cells] = right;
        return checked("grading", faces);
    }

    /** Returns the cells between these faces, which must increase. The array is copied. */
    public static Mesh ofFaces(double... faces) {
        if (faces.length < 2) {
            throw new InvalidProblemException("faces-file", "a mesh needs two faces or more; found " + faces.length);
        }
        return checked("faces-file", faces.clone());
    }

    private static Mesh checked(String key, double[] faces) {
        for (int j = 1; j < faces.length; j++) {
            if (!wideEnough(faces[j] - faces[j - 1], faces[j - 1], faces[j])) {
                throw new InvalidProblemException(
                        key,
                        "face " + j + " at " + faces[j] + " does not lie clearly to the right of the one before it, at "
                                + faces[j - 1] + "; faces must be finite and increase");
            }
        }
        return new Mesh(faces[0], faces[faces.length - 1], faces.length - 1, faces, Ends.RING);
    }

    private static boolean wideEnough(double width, double from, double to) {
        return Double.isFinite(width) && width >= MIN_WIDTH_IN_ULPS * Math.max(Math.ulp(from), Math.ulp(to));
    }

    /** Returns a copy with this at both ends. */
    public Mesh withBoundary(Boundary both) {
        return withBoundaries(both, both);
    }

    /** Returns a copy with these ends. An axis needs no condition, and ignores the left one. */
    public Mesh withBoundaries(Boundary atLeft, Boundary atRight) {
        return with(new Ends(
                Objects.requireNonNull(atLeft, "left"), Objects.requireNonNull(atRight, "right"), dimension()));
    }

    /**
     * Returns a copy in 1, 2 or 3 dimensions. Above 1, x is the radius, every integral has the {@link #weight}, and periodic
     * ends become Dirichlet walls. A domain that starts at 0 has a regular axis there.
     */
    public Mesh withDimension(int dimension) {
        if (dimension < 1 || dimension > 3) {
            throw new InvalidProblemException("dimension", "dimension is " + dimension + "; give 1, 2 or 3");
        }
        return with(
                dimension > 1 && ends.left == Boundary.PERIODIC
                        ? new Ends(Boundary.DIRICHLET, Boundary.DIRICHLET, dimension)
                        : new Ends(ends.left, ends.right, dimension));
    }

    /** Returns a copy with the ends and the dimension of another mesh. */
    public Mesh withEndsOf(Mesh other) {
        return with(other.ends);
    }

    private Mesh with(Ends other) {
        if (other.dimension > 1 && left < 0) {
            throw new InvalidProblemException(
                    "domain",
                    "x is a radius in " + other.dimension + " dimensions, and the domain starts at " + left
                            + "; start it at 0 or above");
        }
        if (other.dimension > 1 && (other.left == Boundary.PERIODIC || other.right == Boundary.PERIODIC)) {
            throw new InvalidProblemException(
                    "boundary", "a radius has no periodic ends; give dirichlet, neumann or open, or drop dimension");
        }
        if (other.dimension > 1 && left > 0 && other.left == Boundary.OPEN) {
            throw new InvalidProblemException(
                    "left-boundary",
                    "a radius does not go on inwards without end; start the domain at 0, or give left-boundary dirichlet or neumann");
        }
        if ((other.left == Boundary.PERIODIC) != (other.right == Boundary.PERIODIC)) {
            String side = other.left == Boundary.PERIODIC ? "left" : "right";
            throw new InvalidProblemException(
                    side + "-boundary",
                    "the " + side + " end alone is periodic, and has no other end to join; give " + side
                            + "-boundary dirichlet, neumann or open");
        }
        return new Mesh(left, right, cells, faces, other);
    }

    /** Returns the left end. */
    public double left() {
        return left;
    }

    /** Returns the right end. */
    public double right() {
        return right;
    }

    /** Returns the number of cells. */
    public int cells() {
        return cells;
    }

    /** Returns what holds at the ends or, if they differ, at the right one. */
    public Boundary boundary() {
        return ends.right;
    }

    /** Returns what holds at the left end. An axis counts as a Neumann wall. */
    public Boundary leftBoundary() {
        return ends.dimension > 1 && left == 0 ? Boundary.NEUMANN : ends.left;
    }

    /** Returns what holds at the right end. */
    public Boundary rightBoundary() {
        return ends.right;
    }

    /** Returns whether either end is open. */
    public boolean isOpen() {
        return leftBoundary() == Boundary.OPEN || ends.right == Boundary.OPEN;
    }

    /** Returns 1, 2 or 3. */
    public int dimension() {
        return ends.dimension;
    }

    /** Returns what a position counts in an integral: 1, 2πx or 4πx². */
    public double weight(double x) {
        return ends.dimension == 1 ? 1 : ends.dimension == 2 ? 2 * Math.PI * x : 4 * Math.PI * x * x;
    }

    /** Returns whether this came from {@link #uniform}, which the solver exploits. */
    public boolean isUniform() {
        return faces == null;
    }

    /** Returns the position of a face, from 0 to {@code cells()}. */
    public double face(int index) {
        Objects.checkIndex(index, cells + 1);
        if (faces != null) {
            return faces[index];
        }
        // Counting from the middle keeps the faces near 0 of a symmetric domain at full relative precision.
        double inner = (left / 2 + right / 2) + (index - cells / 2.0) * ((right - left) / cells);
        return index == 0 ? left : index == cells ? right : inner;
    }

    /** Returns the width of a cell. */
    public double width(int cell) {
        Objects.checkIndex(cell, cells);
        return faces == null ? (right - left) / cells : faces[cell + 1] - faces[cell];
    }

    /** Returns the cell that holds {@code x}: on a face the one to its right, and beyond an end the one at that end. */
    public int cellAt(double x) {
        if (faces != null) {
            int found = Arrays.binarySearch(faces, x);
            return Math.max(0, Math.min(cells - 1, found >= 0 ? found : -found - 2));
        }
        int cell = Math.max(0, Math.min(cells - 1, (int) ((x - left) / (right - left) * cells)));
        if (cell > 0 && x < face(cell)) {
            return cell - 1;
        }
        return cell < cells - 1 && x >= face(cell + 1) ? cell + 1 : cell;
    }
}
