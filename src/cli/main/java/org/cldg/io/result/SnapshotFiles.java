package org.cldg.io.result;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** x.npy, t.npy and the array of each field in one folder, open and of shapes that agree. */
record SnapshotFiles(FolderKind kind, NpyFile positions, NpyFile times, List<NpyFile> fields) implements Closeable {
    static SnapshotFiles open(Path folder, boolean writable) throws IOException {
        FolderKind kind = FolderKind.of(folder);
        List<NpyFile> opened = new ArrayList<>();
        try {
            opened.add(NpyFile.open(folder.resolve(ResultFolder.POSITIONS), writable));
            opened.add(NpyFile.open(folder.resolve(ResultFolder.TIMES), writable));
            boolean vectors = opened.stream().allMatch(file -> file.columns() == NpyFile.VECTOR);
            for (String name : kind.arrays()) {
                NpyFile values = NpyFile.open(folder.resolve(name), writable);
                opened.add(values);
                if (!vectors
                        || values.columns() == NpyFile.VECTOR
                        || values.columns() != opened.get(0).rows()) {
                    throw ResultFolder.damaged(folder.resolve(name), "does not match x.npy and t.npy");
                }
            }
            return new SnapshotFiles(kind, opened.get(0), opened.get(1), opened.subList(2, opened.size()));
        } catch (IOException | RuntimeException e) {
            for (NpyFile file : opened) {
                file.close();
            }
            throw e;
        }
    }

    /** Returns the number of whole snapshots. A crash can leave a field one row ahead of t.npy. */
    int count() {
        return fields.stream().mapToInt(NpyFile::rows).reduce(times.rows(), Math::min);
    }

    /** Fails unless there are at least so many snapshots. */
    void require(int count) {
        for (NpyFile file : Stream.concat(Stream.of(times), fields.stream()).toList()) {
            if (file.rows() < count) {
                throw ResultFolder.damaged(
                        file.path, "holds " + count() + " snapshots where the checkpoint counts " + count);
            }
        }
    }

    /** Changes the number of snapshots, so that a time always has its row in every field. */
    void resize(int count) throws IOException {
        if (count <= times.rows()) {
            times.resize(count);
        }
        for (NpyFile values : fields) {
            values.resize(count);
        }
        if (count > times.rows()) {
            times.resize(count);
        }
    }

    void force() throws IOException {
        for (NpyFile values : fields) {
            values.force();
        }
        times.force();
    }

    @Override
    public void close() throws IOException {
        try (positions;
                times) {
            for (NpyFile values : fields) {
                values.close();
            }
        }
    }
}
