package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.cldg.kernel.Chunk;
import org.cldg.kernel.Layout;
import org.cldg.model.Mesh;

/**
 * A few cells that stand for the whole mesh in a norm. They are drawn evenly from ∫ |u| and weighted to match, so a
 * narrow pulse on millions of cells is not missed. Values on them lie cell by cell, as {@link Discretisation#addCell}
 * writes them.
 */
final class CellSample {
    static final int MAX_CELLS = 64;

    private final int[] cells = new int[MAX_CELLS];
    private final double[] weights = new double[MAX_CELLS];
    private int count;

    /** Of all fields, and of one. */
    private int modes;

    private int modesOfOne;

    void draw(Discretisation u) {
        Mesh mesh = u.settings().mesh();
        adopt(u.settings());
        count = 0;
        if (mesh.cells() <= MAX_CELLS) {
            for (; count < mesh.cells(); count++) {
                cells[count] = count;
                weights[count] = mesh.width(count);
            }
            return;
        }
        double gap = walk(u, 0);
        if (gap > 0) {
            walk(u, gap);
        }
    }

    /** Returns the gap that spreads the cells evenly over ∫ |u|. Given that, it draws them. */
    private double walk(Discretisation u, double gap) {
        Mesh mesh = u.settings().mesh();
        Layout layout = u.layout();
        double total = 0;
        double ahead = gap / 2;
        for (int c = 0; c < layout.chunks(); c++) {
            Chunk chunk = layout.chunk(c);
            int first = layout.index(chunk.firstCell());
            double equal = mesh.isUniform() ? mesh.width(0) : 0;
            for (int lane = 0; lane < chunk.lanes(); lane++) {
                for (int row = 0; row < chunk.rows(); row++) {
                    double width = equal > 0 ? equal : mesh.width(chunk.cell(row, lane));
                    double share = width * u.magnitude(first + row * layout.rowLength() + lane);
                    total += share;
                    ahead -= share;
                    if (gap > 0 && ahead < 0 && count < MAX_CELLS) {
                        ahead -= gap * Math.floor(ahead / gap);
                        cells[count] = chunk.cell(row, lane);
                        weights[count++] = width * Math.max(1, gap / share);
                    }
                }
            }
        }
        return total / MAX_CELLS;
    }

    private void adopt(Settings settings) {
        modesOfOne = settings.degree() + 1;
        modes = settings.fields() * modesOfOne;
    }

    /** Returns how many numbers a field has on these cells. */
    int length() {
        return 2 * modes * count;
    }

    /** Adds a multiple of u, or of a stage value of the last step, to {@code sum}. */
    void add(Discretisation u, int stage, double factor, double[] sum) {
        for (int i = 0; i < count; i++) {
            u.addCell(stage, cells[i], factor, sum, 2 * modes * i);
        }
    }

    /** Returns the estimate of the L² norm of a field with these values. */
    double norm(double[] values) {
        double squared = 0;
        for (int m = 0; m < modes; m++) {
            double mode = 0;
            for (int i = 0, at = 2 * m; i < count; i++, at += 2 * modes) {
                mode += weights[i] * (values[at] * values[at] + values[at + 1] * values[at + 1]);
            }
            squared += mode / (2 * (m % modesOfOne) + 1);
        }
        return Math.sqrt(squared);
    }

    void write(DataOutputStream out) throws IOException {
        out.writeInt(count);
        for (int i = 0; i < count; i++) {
            out.writeInt(cells[i]);
            out.writeDouble(weights[i]);
        }
    }

    void read(DataInputStream in, Settings settings) throws IOException {
        adopt(settings);
        count = in.readInt();
        boolean valid = count >= 0 && count <= MAX_CELLS;
        for (int i = 0; valid && i < count; i++) {
            cells[i] = in.readInt();
            weights[i] = in.readDouble();
            valid = cells[i] >= 0 && cells[i] < settings.mesh().cells();
        }
        if (!valid) {
            throw new IOException("the saved state is damaged: it names cells that the mesh does not have");
        }
    }
}
