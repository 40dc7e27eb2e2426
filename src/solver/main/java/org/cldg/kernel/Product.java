package org.cldg.kernel;

/** A small real matrix, and where in a row of slots it finds its inputs and puts its outputs. */
public final class Product {
    /** Matrices are padded with zeros to a multiple of this many rows and columns. */
    static final int BLOCK = 4;

    /**
     * Distances in doubles.
     *
     * @param step from one input or output to the next
     * @param row from one row to the next
     */
    public record Strides(int step, int row) {
        /** Returns the strides of rows of {@code slots} adjacent slots. */
        public static Strides packed(int slots) {
            return new Strides(Layout.SLOT, slots * Layout.SLOT);
        }
    }

    final int inputs;
    final int outputs;
    final int inStep;
    final int inRow;
    final int outStep;
    final int outRow;

    /** Entry (o, i) is at {@link #entry}: four outputs lie side by side for each input. */
    final double[] entries;

    /** Describes y = matrix · x. The matrix is indexed [output][input]. */
    public Product(double[][] matrix, Strides in, Strides out) {
        outputs = matrix.length;
        inputs = outputs == 0 ? 0 : matrix[0].length;
        inStep = in.step();
        inRow = in.row();
        outStep = out.step();
        outRow = out.row();
        entries = new double[(outputs + BLOCK) * Math.max(inputs, BLOCK)];
        for (int o = 0; o < outputs; o++) {
            for (int i = 0; i < inputs; i++) {
                entries[entry(o, i)] = matrix[o][i];
            }
        }
    }

    /** Describes y = matrix · x on packed rows. */
    public static Product packed(double[][] matrix) {
        return new Product(matrix, Strides.packed(matrix[0].length), Strides.packed(matrix.length));
    }

    int entry(int output, int input) {
        return (output / BLOCK * Math.max(inputs, BLOCK) + input) * BLOCK + output % BLOCK;
    }
}
