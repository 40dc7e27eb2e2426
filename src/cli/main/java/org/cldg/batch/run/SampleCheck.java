package org.cldg.batch.run;

import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cldg.Solution;
import org.cldg.io.result.SnapshotWriter;
import org.cldg.io.samples.SampleGrid;
import org.cldg.model.Mesh;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.cldg.warning.Numbers;

/** Samples one snapshot, and then warns if the samples have missed the peak of the solution. */
final class SampleCheck implements SnapshotWriter.Sampler {

    /** The samples must reach this share of the peak, and the advice aims at the second. */
    private static final double ENOUGH = 0.9;

    private static final double AIM = 0.98;

    /** A search for the peak of a larger solution is too costly for every snapshot, unless the charge looks wrong. */
    private static final int CHEAP_UNKNOWNS = 4096;

    private static final double SUSPECT = 0.02;
    private static final int MAX_POINTS = 1 << 18;

    private final Solution u;
    private final Mesh mesh;
    private double lastX = Double.NaN;
    private int lastCell;
    private double lastWeighted;
    private double highest;
    private double charge;
    private long count;

    /** Whether the samples are further apart than the unknowns anywhere. */
    private boolean sparse;

    SampleCheck(Solution u) {
        this.u = u;
        mesh = u.mesh();
    }

    /** As {@link Solution#sample}, for one block of the increasing positions after another. */
    @Override
    public void sample(double[] x, double[] re, double[] im) {
        u.sample(x, re, im);
        int modes = u.degree() + 1;
        if (x[0] == mesh.left() && x[x.length - 1] == mesh.right() && isDense(x, modes)) {
            return;
        }
        for (int i = 0; i < x.length; i++) {
            double density = re[i] * re[i] + im[i] * im[i];
            double weighted = mesh.weight(x[i]) * density;
            int cell = sparse || x[i] < mesh.face(lastCell + 1) ? lastCell : mesh.cellAt(x[i]);
            if (x[i] > lastX) {
                charge += (x[i] - lastX) * (weighted + lastWeighted) / 2;
                sparse = sparse || (x[i] - lastX) * modes > mesh.width(cell) || cell > lastCell + 1;
            }
            lastCell = cell;
            highest = Math.max(highest, density);
            lastX = x[i];
            lastWeighted = weighted;
        }
        count += x.length;
    }

    /** Returns whether no two samples are further apart than the unknowns of the narrowest cell. */
    private boolean isDense(double[] x, int modes) {
        double narrowest = IntStream.range(0, mesh.isUniform() ? 1 : mesh.cells())
                        .mapToDouble(mesh::width)
                        .min()
                        .orElseThrow()
                / modes;
        int i = 1;
        while (i < x.length && x[i] - x[i - 1] <= narrowest) {
            i++;
        }
        return i == x.length;
    }

    /** Judges the snapshot, unless the run has this warning. The samples follow the cells of {@code grid}. */
    void judge(RunRecord record, Mesh grid, Consumer<Warning> warn) {
        // What loss has left of a field may be noise, whose peak is of no interest.
        if (!sparse || u.charge() < 1e-8 * record.firstCharge || record.has(Kind.SAMPLES)) {
            return;
        }
        if (u.unknowns() > CHEAP_UNKNOWNS
                && Integer.bitCount(record.snapshots) > 1
                && Math.abs(charge / u.charge() - 1) < SUSPECT) {
            return;
        }
        double top = findPeak();
        double peak = u.value(top).abs();
        if (Math.sqrt(highest) < ENOUGH * peak) {
            double span = Math.max(mesh.right() - mesh.left(), grid.cells() * grid.width(grid.cellAt(top)));
            double needed = Math.max(2.0 * count, span / (2 * halfWidth(top, AIM * peak)));
            long advised = Long.highestOneBit((long) needed) * 2;
            String text = String.format(
                    Locale.ROOT,
                    "the snapshots have too few samples for the peak at x = %.6g: at t = %s they reach %.3g and the solution %.3g."
                            + " Only u.npy and the figures miss it; set samples = %d, or narrow the domain",
                    top,
                    Numbers.brief(u.time()),
                    Math.sqrt(highest),
                    peak,
                    advised);
            warn.accept(new Warning(Kind.SAMPLES, u.time(), text, Map.of("x", top, "samples", (double) advised)));
        }
    }

    private double findPeak() {
        SampleGrid points = new SampleGrid(mesh, (int) Math.min(MAX_POINTS, 2L * u.unknowns() + 1));
        double top = mesh.left();
        double largest = 0;
        for (int i = 0; i < points.count(); i++) {
            double x = points.position(i);
            double height = u.value(x).abs();
            top = height > largest ? x : top;
            largest = Math.max(largest, height);
        }
        return top;
    }

    /** Returns how far from its top |u| stays above a level, on the wider side and to a factor of 2. */
    private double halfWidth(double top, double level) {
        double reach = mesh.width(mesh.cellAt(top)) / (16 * (u.degree() + 1));
        while (isAbove(top - 2 * reach, level) || isAbove(top + 2 * reach, level)) {
            reach *= 2;
        }
        return reach;
    }

    private boolean isAbove(double x, double level) {
        return x >= mesh.left() && x <= mesh.right() && u.value(x).abs() > level;
    }
}
