package org.cldg.io.result;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.cldg.io.text.BadInputException;
import org.cldg.model.Warning;
import org.jspecify.annotations.Nullable;

/** The snapshots of a result folder, or their spectra, streamed to the formats of other tools. */
public enum Export {
    /** One line of time, x or k, re and im for each value, with a first column for named fields. */
    CSV("snapshots.csv", "spectra.csv"),
    /** See {@link Hdf5Export}. */
    HDF5("result.h5", "spectra.h5");

    private interface Choice {
        Exported from(SnapshotReader snapshots) throws IOException;
    }

    private final String snapshotsName;
    private final String spectraName;

    Export(String snapshotsName, String spectraName) {
        this.snapshotsName = snapshotsName;
        this.spectraName = spectraName;
    }

    /**
     * Writes the snapshots, and returns the path of the export.
     *
     * @param file a new file, for which the folder is only read, so its run may still be going. With none, the export
     *     goes into the folder, in place of an earlier one.
     */
    public Path snapshots(Path folder, @Nullable Path file) throws IOException {
        return export(folder, file, snapshotsName, Exported::samples);
    }

    /** As {@link #snapshots}, for the spectra. It warns of charge that they leave out, and of their errors. */
    public Path spectra(Path folder, @Nullable Path file, Consumer<Warning> warn) throws IOException {
        return export(folder, file, spectraName, snapshots -> Exported.spectra(snapshots, warn));
    }

    private Path export(Path folder, @Nullable Path file, String name, Choice choice) throws IOException {
        if (file == null) {
            try (ResultFolder locked = ResultFolder.open(folder)) {
                return write(folder, locked.claim(name), choice);
            }
        }
        ResultFolder.requireRun(folder);
        if (Files.exists(file)) {
            throw new BadInputException(file + " exists; give --out the name of a new file");
        }
        Path parent = file.toAbsolutePath().getParent();
        if (parent == null || !Files.isDirectory(parent)) {
            throw new BadInputException("there is no folder " + parent + "; make it, or give another --out");
        }
        return write(folder, file, choice);
    }

    private Path write(Path folder, Path file, Choice choice) throws IOException {
        try (SnapshotReader snapshots = new SnapshotReader(folder)) {
            if (snapshots.count() == 0) {
                throw ResultFolder.damaged(folder.resolve(ResultFolder.TIMES), "holds no snapshot");
            }
            Exported content = choice.from(snapshots);
            if (this == CSV) {
                AtomicFiles.write(file, out -> writeCsv(content, out));
            } else {
                String caseText = Files.readString(folder.resolve(ResultFolder.CASE));
                AtomicFiles.replace(file, draft -> new Hdf5Export(content).write(caseText, draft));
            }
        }
        return file;
    }

    private static void writeCsv(Exported content, OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        SnapshotReader snapshots = content.snapshots();
        FolderKind kind = snapshots.kind();
        text.write((kind.isPlain() ? "" : "field,") + "time," + content.axis() + ",re,im\n");
        for (int field = 0; field < kind.fields().size(); field++) {
            for (int row = 0; row < snapshots.count(); row++) {
                String head = (kind.isPlain() ? "" : kind.fields().get(field) + ",") + snapshots.time(row) + ",";
                content.rows()
                        .read(row, field, (index, x, re, im) -> text.write(head + x + "," + re + "," + im + "\n"));
            }
        }
        text.flush();
    }
}
