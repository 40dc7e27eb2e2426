package org.cldg.kernel;

import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.ORIGIN;
import static org.cldg.kernel.Layout.SLOT;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The mass blocks of a mesh as the kernels read them: mode m of a cell of width h has mass h / (2m + 1). */
public final class Cells {
    final int modes;

    /** 1 / (2m + 1). */
    final double[] mass;

    /** 2m + 1. */
    final double[] inverseMass;

    /** A slot for each row, holding h and then 1 / h. A uniform mesh has one slot for all rows. */
    final double[] sizes;

    final int rowStride;
    final Form jumps;
    final Form gradient;
    final Form gradientJumps;
    final Form secondGradient;
    final Form dot;
    final Form update;

    /** Tabulates the widths. */
    public Cells(Layout layout, boolean uniform, IntToDoubleFunction widths) {
        modes = layout.modes();
        mass = new double[modes];
        inverseMass = new double[modes];
        for (int m = 0; m < modes; m++) {
            inverseMass[m] = 2 * m + 1;
            mass[m] = 1 / inverseMass[m];
        }
        rowStride = uniform ? 0 : SLOT;
        jumps = Form.of("VectorGradient", "jumps", modes);
        gradient = Form.of("VectorGradient", "gradient", modes, rowStride);
        gradientJumps = Form.of("VectorGradient", "gradientJumps", modes, rowStride);
        secondGradient = Form.of("VectorGradient", "secondGradient", modes, rowStride);
        dot = Form.of("VectorNorms", "dot", modes, rowStride);
        update = Form.of("VectorNorms", "update", modes, rowStride);
        sizes = Layout.newSlots(uniform ? 1 : layout.rows());
        if (uniform) {
            Arrays.fill(sizes, width(0), inverseWidth(0), widths.applyAsDouble(0));
            Arrays.fill(sizes, inverseWidth(0), sizes.length, 1 / widths.applyAsDouble(0));
            return;
        }
        for (int c = 0; c < layout.chunks(); c++) {
            Layout.Chunk chunk = layout.chunk(c);
            for (int lane = 0; lane < chunk.lanes(); lane++) {
                for (int row = 0; row < chunk.rows(); row++) {
                    double h = widths.applyAsDouble(chunk.cell(row, lane));
                    sizes[width(chunk.firstRow() + row) + lane] = h;
                    sizes[inverseWidth(chunk.firstRow() + row) + lane] = 1 / h;
                }
            }
        }
    }

    int width(int row) {
        return ORIGIN + row * rowStride;
    }

    int inverseWidth(int row) {
        return width(row) + LANES;
    }
}
