package org.cldg.io.result;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cldg.Solution;
import org.jspecify.annotations.Nullable;

/**
 * Streams snapshots to the array of each field, t.npy, the CSV files and the {@link SpectrumFile}, a piece of a row at a
 * time, so it holds no copy of the state. t.npy is written last: a time in it always has its row in the others.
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
    private final Map<String, RowFile> tables = new LinkedHashMap<>();
    private Piece piece = new Piece(0);

    /** A radial run has none, and a folder of an earlier release goes on without. */
    private @Nullable SpectrumFile spectra;

    @SuppressWarnings("ArrayRecordComponent")
    private record Piece(double[] x, double[] re, double[] im, double[] pairs) {
        Piece(int length) {
            this(new double[length], new double[length], new double[length], new double[2 * length]);
        }
    }

    private SnapshotWriter(SnapshotFiles arrays) {
        this.arrays = arrays;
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
        FolderKind folderKind = FolderKind.of(folder);
        for (String name : folderKind.arrays()) {
            NpyFile.create(folder.resolve(name), samples).close();
        }
        NpyFile.create(folder.resolve(ResultFolder.TIMES), NpyFile.VECTOR).close();
        for (RowFile.Kind<?> kind : tablesOf(folderKind)) {
            RowFile.create(folder, kind);
        }
        if (folderKind.spectra()) {
            AtomicFiles.write(folder.resolve(ResultFolder.SPECTRA), new byte[0]);
        }
        return reopen(folder, 0);
    }

    private static List<RowFile.Kind<?>> tablesOf(FolderKind kind) {
        return Stream.<RowFile.Kind<?>>of(
                        RowFile.invariants(kind), RowFile.RESOLUTION, RowFile.observed(kind.observed()))
                .filter(table -> kind.files().contains(table.name()))
                .toList();
    }

    /** Continues after the first {@code count} snapshots. It drops later ones, but only if all the files are sound. */
    public static SnapshotWriter reopen(Path folder, int count) throws IOException {
        SnapshotFiles arrays = SnapshotFiles.open(folder, true);
        SnapshotWriter writer = new SnapshotWriter(arrays);
        try {
            arrays.require(count);
            for (RowFile.Kind<?> kind : tablesOf(arrays.kind())) {
                writer.tables.put(kind.name(), RowFile.open(folder, kind, count));
            }
            if (arrays.kind().spectra()) {
                writer.spectra = new SpectrumFile(folder, true);
                writer.spectra.seek((long) count * arrays.fields().size());
            }
            writer.keep(count);
            for (RowFile table : writer.tables.values()) {
                table.trim();
            }
            return writer;
        } catch (IOException | RuntimeException e) {
            writer.close();
            throw e;
        }
    }

    /** Drops every snapshot. No checkpoint may count on one. */
    public void clear() throws IOException {
        keep(0);
        for (RowFile table : tables.values()) {
            table.clear();
        }
    }

    private void keep(int count) throws IOException {
        arrays.resize(count);
        if (spectra != null) {
            spectra.seek((long) count * arrays.fields().size());
            spectra.trim();
        }
    }

    /** Adds what the spectra of the next snapshot are made from. Each snapshot needs this first. */
    public void append(Solution u) throws IOException {
        if (spectra != null) {
            for (int field = 0; field < u.fields(); field++) {
                spectra.append(
                        u.field(field), arrays.positions().rows(), arrays.kind().link());
            }
        }
    }

    /** Adds the resolution of the next snapshot, as each of a run to a tolerance needs. */
    public void append(Resolution row) throws IOException {
        Objects.requireNonNull(tables.get(ResultFolder.RESOLUTION)).append(row.toLine());
    }

    /** Adds the observables of the next snapshot, if the run has any. */
    public void append(double time, double[] observed) throws IOException {
        if (observed.length > 0) {
            Objects.requireNonNull(tables.get(ResultFolder.OBSERVED))
                    .append(time
                            + Arrays.stream(observed)
                                    .mapToObj(value -> "," + value)
                                    .collect(Collectors.joining()));
        }
    }

    /** Adds a snapshot of every field. After a failure the files still load, with the snapshots before it. */
    public void append(Invariants row, Sampler... fields) throws IOException {
        int index = arrays.times().rows();
        for (int field = 0; field < fields.length; field++) {
            write(index, fields[field], arrays.fields().get(field));
        }
        arrays.times().write(index, new double[] {row.time()}, 1);
        Objects.requireNonNull(tables.get(ResultFolder.INVARIANTS)).append(row.toLine(arrays.kind()));
        arrays.resize(index + 1);
    }

    private void write(int index, Sampler u, NpyFile values) throws IOException {
        int samples = values.columns();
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
            values.write(2 * ((long) index * samples + from), piece.pairs(), 2 * length);
        }
    }

    /** Returns once every snapshot is on the disk, as it must be before a checkpoint counts it. */
    public void force() throws IOException {
        if (spectra != null) {
            spectra.force();
        }
        arrays.force();
        for (RowFile table : tables.values()) {
            table.force();
        }
    }

    @Override
    public void close() throws IOException {
        try (arrays) {
            if (spectra != null) {
                spectra.close();
            }
            for (RowFile table : tables.values()) {
                table.close();
            }
        }
    }
}
