package org.cldg.kernel;

/** A small real matrix, and where in a row of slots it finds its inputs and puts its outputs. */
public final class Product {
    /** The most inputs and outputs of the narrow kernel, and outputs of the wide one, that fit in the registers. */
    private static final int NARROW = 4;

    private static final int WIDE = 6;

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
    final Strides in;
    final Strides out;

    /** Column by column. */
    final double[] entries;

    /** The outputs that one call of the vector form makes. The last call overlaps the one before if it must. */
    final int block;

    final Form form;

    /** Describes y = matrix · x. The matrix is indexed [output][input]. */
    public Product(double[][] matrix, Strides in, Strides out) {
        this.in = in;
        this.out = out;
        outputs = matrix.length;
        inputs = outputs == 0 ? 0 : matrix[0].length;
        entries = new double[outputs * inputs];
        for (int i = 0; i < entries.length; i++) {
            entries[i] = matrix[i % outputs][i / outputs];
        }
        boolean narrow = inputs >= 1 && inputs <= NARROW;
        block = narrow ? leastWasteful(NARROW - 1, NARROW) : leastWasteful(NARROW, WIDE);
        form = Form.of(
                "VectorProducts",
                narrow ? "narrow" : "wide",
                inputs,
                outputs,
                block,
                in.step,
                in.row,
                out.step,
                out.row);
    }

    /** Describes y = matrix · x on packed rows. */
    public static Product packed(double[][] matrix) {
        return new Product(matrix, Strides.packed(matrix[0].length), Strides.packed(matrix.length));
    }

    private int leastWasteful(int smallest, int largest) {
        int best = Math.min(outputs, largest);
        for (int size = largest - 1; size >= smallest && outputs > largest; size--) {
            best = Math.floorMod(-outputs, size) < Math.floorMod(-outputs, best) ? size : best;
        }
        return best;
    }
}
