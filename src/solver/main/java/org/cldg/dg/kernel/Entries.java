package org.cldg.dg.kernel;

import static org.cldg.storage.Layout.LANES;

import org.cldg.simd.Loop;
import org.cldg.storage.Layout;

/** A small real matrix as a kernel reads it, column by column: one for all cells, or one for each cell of a chunk. */
public final class Entries {
    final int height;
    final int width;

    /** 1 if each cell has its own, and else 0. */
    final int own;

    final double[] values;
    private final int column;

    private Entries(int rows, int height, int width) {
        this.height = height;
        this.width = width;
        own = rows > 0 ? 1 : 0;
        column = column(own, height);
        values = new double[(rows > 0 ? Math.max(rows, Layout.MIN_ROWS) : 1) * width * column];
    }

    /** Returns the matrix of all cells, given row by row. */
    public static Entries of(double[][] matrix) {
        Entries shared = new Entries(0, matrix.length, matrix.length == 0 ? 0 : matrix[0].length);
        shared.set(0, 0, matrix);
        return shared;
    }

    /** Returns a matrix of zeros for each cell of so many rows. */
    public static Entries ofCells(int rows, int height, int width) {
        return new Entries(rows, height, width);
    }

    /** Returns how far apart the columns lie. */
    static int column(int own, int height) {
        return own == 1 ? height * LANES : Loop.columnStride(height);
    }

    /** Sets the matrix of a cell. */
    public void set(int row, int lane, double[][] matrix) {
        for (int i = 0; i < height; i++) {
            for (int j = 0; j < width; j++) {
                values[index(row, lane, i, j)] = matrix[i][j];
            }
        }
    }

    int index(int row, int lane, int i, int j) {
        return own == 1 ? (row * width + j) * column + i * LANES + lane : j * column + i;
    }

    double get(int row, int lane, int i, int j) {
        return values[index(row, lane, i, j)];
    }
}
