package org.cldg.io.result;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Streams snapshots to u.npy, t.npy and invariants.csv, a piece of a row at a time, so its memory does not grow with
 * the samples or the snapshots. t.npy is written last: a time in it always has its row in the other two.
 */
public final class SnapshotWriter implements Closeable {
    static final int PIECE = 1 << 15;

    /** Evaluates u. */
    @FunctionalInterface
    public interface Sampler {
        /** Fills {@code re} and {@code im} with u at {@code x}. The three have one length. */
        void sample(double[] x, double[] re, double[] im);
    }

    private final SnapshotFiles arrays;
    private final InvariantsFile invariants;
    private Piece piece = new Piece(0);

    @SuppressWarnings("ArrayRecordComponent")
    private record Piece(double[] x, double[] re, double[] im, double[] pairs) {
        Piece(int length) {
            this(new double[length], new double[length], new double[length], new double[2 * length]);
        }
    }

    private SnapshotWriter(SnapshotFiles arrays, InvariantsFile invariants) {
        this.arrays = arrays;
        this.invariants = invariants;
    }

    /** Starts the files with no snapshot. Sample i lies at {@code position(i)}. */
    public static SnapshotWriter create(Path folder, int samples, IntToDoubleFunction position) throws IOException {
        try (NpyFile x = NpyFile.create(folder.resolve(ResultFolder.POSITIONS), NpyFile.VECTOR)) {
            double[] piece = new double[Math.min(samples, PIECE)];
            for (int from = 0; from < samples; from += PIECE) {
                int first = from;
                int count = Math.min(PIECE, samples - from);
                Arrays.setAll(piece, i -> i < count ? position.applyAsDouble(first + i) : 0);
                x.write(from, piece, count);
            }
            x.resize(samples);
            x.force();
        }
        NpyFile.create(folder.resolve(ResultFolder.VALUES), samples).close();
        NpyFile.create(folder.resolve(ResultFolder.TIMES), NpyFile.VECTOR).close();
        InvariantsFile.create(folder.resolve(ResultFolder.INVARIANTS)).close();
        return reopen(folder, 0);
    }

    /** Continues after the first {@code count} snapshots. It drops later ones, but only if all the files are sound. */
    public static SnapshotWriter reopen(Path folder, int count) throws IOException {
        SnapshotFiles arrays = SnapshotFiles.open(folder, true);
        Closeable opened = arrays;
        try {
            arrays.require(folder, count);
            SnapshotWriter writer =
                    new SnapshotWriter(arrays, InvariantsFile.open(folder.resolve(ResultFolder.INVARIANTS), count));
            opened = writer;
            arrays.times().resize(count);
            arrays.values().resize(count);
            writer.invariants.trim();
            return writer;
        } catch (IOException | RuntimeException e) {
            opened.close();
            throw e;
        }
    }

    /** Returns the number of snapshots. */
    public int count() {
        return arrays.times().rows();
    }

    /** Adds a snapshot. After a failure the files still load, with the snapshots before it. */
    public void append(Invariants row, Sampler u) throws IOException {
        int index = count();
        int samples = arrays.values().columns();
        for (int from = 0; from < samples; from += PIECE) {
            int length = Math.min(PIECE, samples - from);
            if (piece.x().length != length) {
                piece = new Piece(length);
            }
            arrays.positions().read(from, piece.x(), length);
            u.sample(piece.x(), piece.re(), piece.im());
            for (int i = 0; i < length; i++) {
                piece.pairs()[2 * i] = piece.re()[i];
                piece.pairs()[2 * i + 1] = piece.im()[i];
            }
            arrays.values().write(2 * ((long) index * samples + from), piece.pairs(), 2 * length);
        }
        arrays.times().write(index, new double[] {row.time()}, 1);
        invariants.append(row);
        arrays.values().resize(index + 1);
        arrays.times().resize(index + 1);
    }

    /** Returns once every snapshot is on the disk, as it must be before a checkpoint counts it. */
    public void force() throws IOException {
        arrays.values().force();
        arrays.times().force();
        invariants.force();
    }

    @Override
    public void close() throws IOException {
        try (arrays) {
            invariants.close();
        }
    }
}
