package org.cldg.kernel;

import static org.cldg.kernel.Layout.SLOT;

import org.cldg.kernel.Product.Strides;

/** The two matrices of a cell around some work on single values, as {@link CellKernels} applies them. */
public final class Sandwich {
    /** The most inputs, modes and outputs that the fused kernels keep in registers. */
    private static final int FUSED = 4;

    /** One product each or, split by parity, two: of the even and of the odd modes. */
    final Product[] first;

    final Product[] second;

    final boolean fuses;

    /** Both matrices as {@link VectorCells} reads them. */
    final double[] matrix;

    /** Indexed by whether its table or its potential is there for each cell. */
    final Form[] forms = new Form[2];

    private Sandwich(double[][] in, double[][] out, String kernel, int expands, Product[] first, Product[] second) {
        this.first = first;
        this.second = second;
        int modes = in.length;
        fuses = modes <= FUSED;
        matrix = new double[fuses ? 2 * FUSED * modes : 0];
        for (int m = 0; fuses && m < modes; m++) {
            System.arraycopy(in[m], 0, matrix, 2 * FUSED * m, in[m].length);
            for (int o = 0; o < out.length; o++) {
                matrix[(2 * m + 1) * FUSED + o] = out[o][m];
            }
        }
        for (int varies = 0; varies < forms.length; varies++) {
            forms[varies] =
                    Form.of("VectorCells", kernel, modes, in[0].length, out.length, varies * modes * SLOT, expands);
        }
    }

    /** Describes {@link CellKernels#condense}. Matrices are indexed [output][input]. */
    public static Sandwich condensing(double[][] in, double[][] out) {
        return new Sandwich(in, out, "scaled", 0, whole(in), whole(out));
    }

    /** Describes {@link CellKernels#expand}. */
    public static Sandwich expanding(double[][] in, double[][] out) {
        return new Sandwich(in, out, "scaled", 1, whole(in), whole(out));
    }

    private static Product[] whole(double[][] matrix) {
        return new Product[] {Product.packed(matrix)};
    }

    /** Describes the way from the modes to as many points ξ ≥ 0, and back. */
    public static Sandwich atPoints(double[][] evaluation, double[][] projection) {
        int modes = evaluation.length;
        Strides alternate = new Strides(2 * SLOT, modes * SLOT);
        Product[] first = new Product[2];
        Product[] second = new Product[2];
        for (int parity = 0; parity < 2; parity++) {
            int count = (modes + 1 - parity) / 2;
            double[][] evaluate = new double[modes][count];
            double[][] project = new double[count][];
            for (int i = 0; i < count; i++) {
                project[i] = projection[2 * i + parity];
                for (int q = 0; q < modes; q++) {
                    evaluate[q][i] = evaluation[q][2 * i + parity];
                }
            }
            first[parity] = new Product(evaluate, alternate, Strides.packed(modes));
            second[parity] = new Product(project, Strides.packed(modes), alternate);
        }
        return new Sandwich(evaluation, projection, "cubic", 0, first, second);
    }

    /** Returns the second matrix of a sandwich that is not split. */
    public Product second() {
        return second[0];
    }
}
