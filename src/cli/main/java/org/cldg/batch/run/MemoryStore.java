package org.cldg.batch.run;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cldg.Solution;
import org.cldg.io.result.Invariants;
import org.cldg.io.result.SnapshotWriter;

/** The snapshots of a run on the heap: what x.npy, t.npy, observed.csv and the array of each field would hold. */
public final class MemoryStore implements RunStore {
    private final double[] x;

    /** For each snapshot, the time and the observables. */
    private final List<double[]> rows = new ArrayList<>();

    /** For each, the real and the imaginary part of every field. */
    private final List<double[][]> snapshots = new ArrayList<>();

    MemoryStore(double[] x) {
        this.x = x;
    }

    @Override
    public void append(Solution u, Invariants row, double[] observed, SnapshotWriter.Sampler... fields) {
        double[][] parts = new double[2 * fields.length][x.length];
        for (int field = 0; field < fields.length; field++) {
            fields[field].sample(x, parts[2 * field], parts[2 * field + 1]);
        }
        double[] numbers = new double[1 + observed.length];
        numbers[0] = row.time();
        System.arraycopy(observed, 0, numbers, 1, observed.length);
        rows.add(numbers);
        snapshots.add(parts);
    }

    @Override
    public void clear() {
        rows.clear();
        snapshots.clear();
    }

    @Override
    public boolean outlastsTheRun() {
        return false;
    }

    /** Returns the number of snapshots. */
    public int count() {
        return rows.size();
    }

    /** Returns the number of positions. */
    public int samples() {
        return x.length;
    }

    /**
     * Writes the numbers from some index on, as far as a buffer has room, in the order of the machine. They are: for each field and
     * snapshot, re and im in turn at each position; then the positions; and then the times, and each observable at those.
     */
    public void copyTo(ByteBuffer bytes, long from) {
        DoubleBuffer out = bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer();
        long skip = from;
        for (int part = 0; part < snapshots.get(0).length; part += 2) {
            for (double[][] snapshot : snapshots) {
                int first = (int) Math.min(x.length, skip / 2);
                int count = Math.min(x.length - first, out.remaining() / 2);
                interleave(snapshot[part], snapshot[part + 1], first, count, out);
                skip -= 2L * first;
            }
        }
        double[] columns = new double[rows.size() * rows.get(0).length];
        Arrays.setAll(columns, i -> rows.get(i % rows.size())[i / rows.size()]);
        for (double[] numbers : List.of(x, columns)) {
            int first = (int) Math.min(numbers.length, skip);
            out.put(numbers, first, Math.min(numbers.length - first, out.remaining()));
            skip -= first;
        }
    }

    private static void interleave(double[] re, double[] im, int first, int count, DoubleBuffer out) {
        int at = out.position();
        for (int i = 0; i < count; i++) {
            out.put(at + 2 * i, re[first + i]).put(at + 2 * i + 1, im[first + i]);
        }
        out.position(at + 2 * count);
    }
}
