package org.cldg.batch.figure;

import java.io.IOException;
import java.util.Arrays;
import org.cldg.io.result.SnapshotReader;
import org.cldg.report.HtmlReport;

/** One field of a folder's snapshots, as its figures need it. It reads in bounded memory. */
record StoredField(SnapshotReader snapshots, int index, Labels labels) {
    private static final int MAX_BINS = 1 << 16;

    /** The largest |u| of some snapshots, in bins of neighbouring samples. */
    final class Envelope {
        private final double[] bins = new double[Math.min(MAX_BINS, snapshots.samples())];

        double peak() {
            return Arrays.stream(bins).max().orElseThrow();
        }

        /** Returns the window in which |u| passes a share of its peak. */
        Window above(double share) {
            double level = share * peak();
            return Window.around(snapshots.samples(), sample -> bins[bin(sample)] > level);
        }

        private int bin(int sample) {
            return bins.length == snapshots.samples()
                    ? sample
                    : (int) ((long) sample * bins.length / snapshots.samples());
        }
    }

    /**
     * One snapshot in the columns of a window. Each has the largest |u| of its samples, so that no narrow peak is lost.
     *
     * @param middles where the columns lie
     * @param tops where their largest samples lie
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Row(double time, double[] middles, double[] tops, double[] moduli) {}

    String name() {
        return snapshots.kind().fields().get(index);
    }

    Envelope envelope(int... rows) throws IOException {
        Envelope envelope = new Envelope();
        for (int row : rows) {
            snapshots.read(row, index, (sample, x, re, im) -> {
                double size = Math.sqrt(re * re + im * im);
                if (size > envelope.bins[envelope.bin(sample)] && Double.isFinite(size)) {
                    envelope.bins[envelope.bin(sample)] = size;
                }
            });
        }
        return envelope;
    }

    /** Returns the distance between samples where the charge of a snapshot lies: NaN if they are all 0. */
    double spacing(int snapshot) throws IOException {
        double[] sums = new double[2];
        double[] before = new double[1];
        snapshots.read(snapshot, index, (sample, x, re, im) -> {
            double gap = sample == 0 ? 0 : x - before[0];
            sums[0] += (re * re + im * im) * gap;
            sums[1] += (re * re + im * im) * gap * gap;
            before[0] = x;
        });
        return sums[1] / sums[0];
    }

    Row row(int snapshot, Window window) throws IOException {
        int[] members = new int[window.columns()];
        double[] middles = new double[members.length];
        double[] tops = new double[members.length];
        double[] moduli = new double[members.length];
        snapshots.read(snapshot, index, (sample, x, re, im) -> {
            int column = window.column(sample);
            if (column >= 0) {
                middles[column] += (x - middles[column]) / ++members[column];
                double size = Math.sqrt(re * re + im * im);
                tops[column] = members[column] == 1 || size > moduli[column] ? x : tops[column];
                moduli[column] = Math.max(moduli[column], size);
            }
        });
        return new Row(snapshots.time(snapshot), middles, tops, moduli);
    }

    /** Returns this field's figure of a kind. */
    HtmlReport.Figure figure(String kind, String caption, byte[] png) {
        return new HtmlReport.Figure(snapshots.kind().figure(kind, index), caption, png);
    }
}
