package org.cldg.dg.fixed;

import org.cldg.archive.Archive;
import org.cldg.dg.field.Discretisation;
import org.cldg.dg.step.Stepper;
import org.cldg.model.Mesh;
import org.cldg.storage.Chunk;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;

/**
 * A few cells that stand for the whole mesh in a norm. They are drawn evenly from ∫ |u| and weighted to match, so a
 * narrow pulse on millions of cells is not missed. Values on them lie cell by cell, and within one field by
 * field, as re and im in turn.
 */
final class CellSample {
    /** Stands for u where the number of a stage is expected. */
    static final int STATE = -1;

    private static final int MAX_CELLS = 64;

    private final Mesh mesh;
    private final Layout layout;
    private final Slots[] u;
    private final Stepper stepper;
    private final int[] cells = new int[MAX_CELLS];
    private final double[] weights = new double[MAX_CELLS];
    private int count;

    /** Of all fields. */
    private final int modes;

    CellSample(Discretisation of, Stepper stepper) {
        mesh = of.settings.mesh();
        layout = of.space.layout;
        u = of.u;
        this.stepper = stepper;
        modes = u.length * layout.modes;
    }

    void draw() {
        count = 0;
        if (mesh.cells() <= MAX_CELLS) {
            for (; count < mesh.cells(); count++) {
                cells[count] = count;
                weights[count] = mesh.width(count);
            }
            return;
        }
        double gap = walk(0);
        if (gap > 0) {
            walk(gap);
        }
    }

    /** Returns the gap that spreads the cells evenly over ∫ |u|. Given that, it draws them. */
    private double walk(double gap) {
        double total = 0;
        double ahead = gap / 2;
        for (int c = 0; c < layout.chunks(); c++) {
            Chunk chunk = layout.chunk(c);
            int first = layout.index(chunk.firstCell());
            double equal = mesh.isUniform() ? mesh.width(0) : 0;
            for (int lane = 0; lane < chunk.lanes(); lane++) {
                for (int row = 0; row < chunk.rows(); row++) {
                    double width = equal > 0 ? equal : mesh.width(chunk.cell(row, lane));
                    double share = width * magnitude(first + row * layout.rowLength() + lane);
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

    /** Returns how many numbers a field has on these cells. */
    int length() {
        return 2 * modes * count;
    }

    /** Returns the most that can be. */
    int mostLength() {
        return 2 * modes * Math.min(mesh.cells(), MAX_CELLS);
    }

    /** Adds a multiple of u, or of a stage value of the last step, to {@code sum}. */
    void add(int stage, double factor, double[] sum) {
        for (int i = 0, to = 0; i < count; i++) {
            for (int k = 0; k < u.length; k++) {
                double[] values = (stage == STATE ? u[k] : stepper.lastStage(stage, k)).values;
                for (int m = 0, at = layout.index(cells[i]); m < layout.modes; m++, at += Layout.SLOT) {
                    sum[to++] += factor * values[at];
                    sum[to++] += factor * values[at + Layout.LANES];
                }
            }
        }
    }

    /** Returns the sum of the sizes of the coefficients of the cell at an index of the layout, which bounds |u| there. */
    private double magnitude(int index) {
        double sum = 0;
        for (Slots field : u) {
            double[] values = field.values;
            for (int at = index, end = index + layout.rowLength(); at < end; at += Layout.SLOT) {
                sum += Math.abs(values[at]) + Math.abs(values[at + Layout.LANES]);
            }
        }
        return sum;
    }

    /** Returns the estimate of the L² norm of a field with these values. */
    double norm(double[] values) {
        double squared = 0;
        for (int m = 0; m < modes; m++) {
            double mode = 0;
            for (int i = 0, at = 2 * m; i < count; i++, at += 2 * modes) {
                mode += weights[i] * (values[at] * values[at] + values[at + 1] * values[at + 1]);
            }
            squared += mode / (2 * (m % layout.modes) + 1);
        }
        return Math.sqrt(squared);
    }

    void store(Archive archive) {
        count = archive.whole(count);
        archive.require(
                count >= 0 && count <= Math.min(mesh.cells(), MAX_CELLS), "it names more cells than the mesh has");
        for (int i = 0; i < count; i++) {
            cells[i] = archive.whole(cells[i]);
            weights[i] = archive.number(weights[i]);
            archive.require(cells[i] >= 0 && cells[i] < mesh.cells(), "it names cells that the mesh does not have");
        }
    }
}
