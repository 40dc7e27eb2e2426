package org.cldg.io.result;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cldg.io.input.BadInputException;

/** The snapshots of a result folder in the formats of other tools. */
public enum Export {
    /** One line of time, x, re and im for each sample of each snapshot, with a first column for named fields. Streamed. */
    CSV("snapshots.csv"),
    /** Datasets x, t, NAME_re and NAME_im, a group of the invariants, and the case. Held in memory while it is written. */
    HDF5("result.h5");

    private final String fileName;

    Export(String fileName) {
        this.fileName = fileName;
    }

    /** Writes the export into the result folder, in place of an earlier one, and returns its path. */
    public Path into(Path folder) throws IOException {
        try (ResultFolder locked = ResultFolder.open(folder)) {
            return write(folder, locked.claim(fileName));
        }
    }

    /** Writes the export to a new file. The folder is only read, so its run may still be going. */
    public Path to(Path folder, Path file) throws IOException {
        ResultFolder.requireRun(folder);
        if (Files.exists(file)) {
            throw new BadInputException(file + " exists; give --out the name of a new file");
        }
        Path parent = file.toAbsolutePath().getParent();
        if (parent == null || !Files.isDirectory(parent)) {
            throw new BadInputException("there is no folder " + parent + "; make it, or give another --out");
        }
        return write(folder, file);
    }

    private Path write(Path folder, Path file) throws IOException {
        try (SnapshotReader snapshots = new SnapshotReader(folder)) {
            if (snapshots.count() == 0) {
                throw ResultFolder.damaged(folder.resolve(ResultFolder.TIMES), "holds no snapshot");
            }
            if (this == CSV) {
                AtomicFiles.write(file, out -> writeCsv(snapshots, out));
            } else {
                AtomicFiles.replace(file, draft -> writeHdf5(folder, snapshots, draft));
            }
        }
        return file;
    }

    private static void writeCsv(SnapshotReader snapshots, OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        Layout layout = snapshots.layout();
        text.write((layout.isPlain() ? "" : "field,") + "time,x,re,im\n");
        for (int field = 0; field < layout.fields().size(); field++) {
            for (int row = 0; row < snapshots.count(); row++) {
                String head = (layout.isPlain() ? "" : layout.fields().get(field) + ",") + snapshots.time(row) + ",";
                snapshots.read(row, field, (index, x, re, im) -> text.write(head + x + "," + re + "," + im + "\n"));
            }
        }
        text.flush();
    }

    private static void writeHdf5(Path folder, SnapshotReader snapshots, Path file) throws IOException {
        requireMemory(snapshots);
        String source = Files.readString(folder.resolve(ResultFolder.CASE));
        try (WritableHdfFile hdf = HdfFile.write(file)) {
            hdf.putAttribute("format", snapshots.layout().isPlain() ? 1 : 2);
            hdf.putAttribute("cldg", Release.version());
            hdf.putDataset("case", source);
            for (int field = 0; field < snapshots.layout().fields().size(); field++) {
                putSnapshots(snapshots, field, hdf);
            }
            putInvariants(snapshots, hdf.putGroup("invariants"));
        } catch (HdfException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new IOException(cause.getMessage(), e);
        }
    }

    private static void requireMemory(SnapshotReader snapshots) {
        // Both parts of u, the invariants and array headers of each row, and half as much again for the collector.
        long needed = snapshots.count() * (16L * snapshots.layout().fields().size() * snapshots.samples() + 128) * 3 / 2
                + 24L * snapshots.samples();
        if (needed > Runtime.getRuntime().maxMemory()) {
            throw new BadInputException("an HDF5 export of these snapshots needs " + Sizes.of(needed) + " of memory; "
                    + Sizes.grant(needed) + ", or use --format csv or the .npy files, which need next to none");
        }
    }

    private static void putSnapshots(SnapshotReader snapshots, int field, WritableGroup group) throws IOException {
        double[] positions = new double[snapshots.samples()];
        double[] times = new double[snapshots.count()];
        double[][] real = new double[times.length][positions.length];
        double[][] imaginary = new double[times.length][positions.length];
        for (int snapshot = 0; snapshot < times.length; snapshot++) {
            int row = snapshot;
            times[row] = snapshots.time(row);
            snapshots.read(row, field, (index, x, re, im) -> {
                positions[index] = x;
                real[row][index] = re;
                imaginary[row][index] = im;
            });
        }
        if (field == 0) {
            group.putDataset("x", positions);
            group.putDataset("t", times);
        }
        String name = snapshots.layout().fields().get(field);
        group.putDataset(name + "_re", real);
        group.putDataset(name + "_im", imaginary);
    }

    private static void putInvariants(SnapshotReader snapshots, WritableGroup group) throws IOException {
        double[][] columns = new double[Invariants.COLUMNS.size()][snapshots.count()];
        snapshots.readInvariants((invariants, row) -> {
            List<Number> values = invariants.values();
            for (int column = 0; column < columns.length; column++) {
                columns[column][row] = values.get(column).doubleValue();
            }
        });
        for (int column = 0; column < columns.length; column++) {
            group.putDataset(Invariants.COLUMNS.get(column), columns[column]);
        }
    }
}
