package org.cldg.io.result;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** x.npy, t.npy and u.npy of one folder, open and of shapes that agree. */
record SnapshotFiles(NpyFile positions, NpyFile times, NpyFile values) implements Closeable {
    static SnapshotFiles open(Path folder, boolean writable) throws IOException {
        List<NpyFile> opened = new ArrayList<>();
        try {
            for (String name : List.of(ResultFolder.POSITIONS, ResultFolder.TIMES, ResultFolder.VALUES)) {
                opened.add(NpyFile.open(folder.resolve(name), writable));
            }
            SnapshotFiles files = new SnapshotFiles(opened.get(0), opened.get(1), opened.get(2));
            if (files.positions.columns() != NpyFile.VECTOR
                    || files.times.columns() != NpyFile.VECTOR
                    || files.values.columns() == NpyFile.VECTOR
                    || files.values.columns() != files.positions.rows()) {
                throw ResultFolder.damaged(folder.resolve(ResultFolder.VALUES), "does not match x.npy and t.npy");
            }
            return files;
        } catch (IOException | RuntimeException e) {
            for (NpyFile file : opened) {
                file.close();
            }
            throw e;
        }
    }

    /** Returns the number of whole snapshots. A crash can leave u.npy one row ahead of t.npy. */
    int count() {
        return Math.min(times.rows(), values.rows());
    }

    /** Fails unless there are at least so many snapshots. */
    void require(Path folder, int count) {
        if (count() < count) {
            throw ResultFolder.damaged(
                    folder.resolve(times.rows() < count ? ResultFolder.TIMES : ResultFolder.VALUES),
                    "holds " + count() + " snapshots where the checkpoint counts " + count);
        }
    }

    @Override
    public void close() throws IOException {
        try (positions;
                times) {
            values.close();
        }
    }
}
