package org.cldg.batch.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.archive.Archive;
import org.cldg.io.result.Checkpoint;
import org.cldg.io.result.Invariants;
import org.cldg.io.result.Resolution;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.SnapshotWriter;

/** The snapshots and the checkpoint of a result folder. */
record FolderStore(Path folder, SnapshotWriter snapshots) implements RunStore {
    @Override
    public void append(Solution u, Invariants row, double[] observed, SnapshotWriter.Sampler... fields)
            throws IOException {
        snapshots.append(u);
        snapshots.append(row.time(), observed);
        snapshots.append(row, fields);
    }

    @Override
    public void clear() throws IOException {
        snapshots.clear();
    }

    @Override
    public void appendResolution(Supplier<Resolution> row) throws IOException {
        snapshots.append(row.get());
    }

    @Override
    public void force() throws IOException {
        snapshots.force();
    }

    @Override
    public boolean hasCheckpoint() {
        return Files.exists(folder.resolve(ResultFolder.CHECKPOINT));
    }

    @Override
    public void checkpoint(RunRecord record, Solver solver) throws IOException {
        snapshots.force();
        Checkpoint.write(folder.resolve(ResultFolder.CHECKPOINT), out -> {
            Archive.write(out, Checkpoint.VERSION, record::store);
            solver.save(out);
        });
    }
}
