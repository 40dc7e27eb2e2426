package org.cldg.batch.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cldg.Solution;
import org.cldg.io.result.Invariants;
import org.cldg.io.result.SampleGrid;
import org.cldg.io.result.SnapshotWriter;

/** The snapshots of a run on the heap: what x.npy, t.npy and the array of each field would hold. */
public final class MemoryStore implements RunStore {
    private final double[] x;
    private final double[] re;
    private final double[] im;
    private final List<Double> times = new ArrayList<>();
    private final List<double[][]> snapshots = new ArrayList<>();

    MemoryStore(SampleGrid grid) {
        x = new double[grid.count()];
        Arrays.setAll(x, grid::position);
        re = new double[x.length];
        im = new double[x.length];
    }

    @Override
    public void append(Solution u, Invariants row, SnapshotWriter.Sampler... fields) {
        double[][] pairs = new double[fields.length][2 * x.length];
        for (int field = 0; field < fields.length; field++) {
            fields[field].sample(x, re, im);
            for (int i = 0; i < x.length; i++) {
                pairs[field][2 * i] = re[i];
                pairs[field][2 * i + 1] = im[i];
            }
        }
        times.add(row.time());
        snapshots.add(pairs);
    }

    @Override
    public void clear() {
        times.clear();
        snapshots.clear();
    }

    /** Returns the positions of the samples. */
    public double[] positions() {
        return x.clone();
    }

    /** Returns the time of each snapshot. */
    public double[] times() {
        return times.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Returns one field in one snapshot, as re and im in turn. Nobody may change the array. */
    public double[] values(int snapshot, int field) {
        return snapshots.get(snapshot)[field];
    }
}
