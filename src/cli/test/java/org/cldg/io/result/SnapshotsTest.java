package org.cldg.io.result;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cldg.io.text.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Snapshot n is u = x + n i at time n / 2, on the points 0, 1, 2 and so on. */
class SnapshotsTest {
    @TempDir
    Path folder;

    private static Invariants row(int n) {
        return new Invariants(n / 2.0, 2, 0.1, -4, 10L * n, 30L * n, 0, 1e-3, Double.NaN, Double.NaN);
    }

    private static void append(SnapshotWriter writer, int n) throws IOException {
        writer.append(row(n), (x, re, im) -> {
            System.arraycopy(x, 0, re, 0, x.length);
            Arrays.fill(im, n);
        });
    }

    private void write(int snapshots, int samples) throws IOException {
        ResultFolderTest.create(folder, false).close();
        try (SnapshotWriter writer = SnapshotWriter.create(folder, samples, i -> i)) {
            for (int n = 0; n < snapshots; n++) {
                append(writer, n);
            }
        }
    }

    private void assertHolds(int snapshots, int samples) throws IOException {
        try (SnapshotReader reader = new SnapshotReader(folder)) {
            assertEquals(snapshots, reader.count());
            List<Invariants> rows = new ArrayList<>();
            reader.readInvariants((row, index) -> rows.add(row));
            for (int n = 0; n < snapshots; n++) {
                double snapshot = n;
                int[] seen = {0};
                reader.read(n, 0, (index, x, re, im) -> {
                    assertEquals(seen[0]++, index);
                    assertTrue(x == index && re == index && im == snapshot);
                });
                assertEquals(samples, seen[0]);
                assertEquals(n / 2.0, reader.time(n));
                assertEquals(row(n), rows.get(n));
            }
        }
    }

    @Test
    void theFileFollowsTheNpyFormat() throws IOException {
        write(2, 3);
        byte[] bytes = Files.readAllBytes(folder.resolve("u.npy"));
        assertArrayEquals(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, 118, 0}, Arrays.copyOf(bytes, 10));
        assertEquals(
                "{'descr': '<c16', 'fortran_order': False, 'shape': (2, 3), }",
                new String(bytes, 10, 118, StandardCharsets.US_ASCII).strip());
        double[] values = new double[(bytes.length - 128) / 8];
        ByteBuffer.wrap(bytes, 128, bytes.length - 128)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .get(values);
        assertArrayEquals(new double[] {0, 0, 1, 0, 2, 0, 0, 1, 1, 1, 2, 1}, values);
    }

    @Test
    void aRowThatFailsHalfWayIsNotCountedAndIsLaterReplaced() throws IOException {
        int samples = 2 * SnapshotWriter.PIECE + 5;
        write(2, samples);
        try (SnapshotWriter writer = SnapshotWriter.reopen(folder, 2)) {
            assertThrows(
                    UncheckedIOException.class,
                    () -> writer.append(row(9), (x, re, im) -> {
                        if (x[0] > 0) {
                            throw new UncheckedIOException(new IOException("No space left on device"));
                        }
                    }));
        }
        assertHolds(2, samples);
        try (SnapshotWriter writer = SnapshotWriter.reopen(folder, 2)) {
            append(writer, 2);
        }
        assertHolds(3, samples);
    }

    @Test
    void reopeningDropsWhatTheCheckpointDoesNotCount() throws IOException {
        write(4, 3);
        Files.writeString(folder.resolve("invariants.csv"), "2.0,2.", StandardOpenOption.APPEND);
        SnapshotWriter.reopen(folder, 2).close();
        assertHolds(2, 3);
        assertEquals(3, Files.readAllLines(folder.resolve("invariants.csv")).size());
        assertEquals(128 + 2 * 3 * 16, Files.size(folder.resolve("u.npy")));
    }

    @Test
    void aFileThatLostRowsIsRefusedAndTheOthersAreLeftAlone() throws IOException {
        write(4, 3);
        for (String name : List.of("x.npy", "t.npy", "u.npy", "invariants.csv")) {
            Path file = folder.resolve(name);
            byte[] whole = Files.readAllBytes(file);
            for (int length : new int[] {0, 50, 140}) {
                Files.write(file, Arrays.copyOf(whole, length));
                String message = assertThrows(BadInputException.class, () -> SnapshotWriter.reopen(folder, 3))
                        .getMessage();
                assertTrue(message.contains(name), message);
            }
            Files.write(file, whole);
            assertHolds(4, 3);
        }
    }

    @Test
    void csvHasOneLineForEachSample() throws IOException {
        write(2, 2);
        assertEquals(
                "time,x,re,im\n0.0,0.0,0.0,0.0\n0.0,1.0,1.0,0.0\n0.5,0.0,0.0,1.0\n0.5,1.0,1.0,1.0\n",
                Files.readString(Export.CSV.snapshots(folder, null)));
    }

    @Test
    void hdf5HoldsTheArraysTheInvariantsAndTheCase() throws IOException {
        write(2, 3);
        try (HdfFile hdf = new HdfFile(Export.HDF5.snapshots(folder, null))) {
            assertArrayEquals(new double[] {0, 1, 2}, (double[]) data(hdf, "x"));
            assertArrayEquals(new double[] {0, 0.5}, (double[]) data(hdf, "t"));
            assertArrayEquals(new double[][] {{0, 1, 2}, {0, 1, 2}}, (double[][]) data(hdf, "u_re"));
            assertArrayEquals(new double[][] {{0, 0, 0}, {1, 1, 1}}, (double[][]) data(hdf, "u_im"));
            assertArrayEquals(new double[] {-4, -4}, (double[]) data(hdf, "invariants/momentum"));
            assertEquals(ResultFolderTest.CASE, data(hdf, "case"));
        }
    }

    private static Object data(HdfFile hdf, String name) {
        return hdf.getDatasetByPath(name).getData();
    }

    @Test
    void anExportReplacesItsOwnFileButNotTheUsers() throws IOException {
        write(1, 2);
        assertEquals(Export.HDF5.snapshots(folder, null), Export.HDF5.snapshots(folder, null));
        Path mine = Files.writeString(folder.resolve("snapshots.csv"), "mine");
        assertThrows(BadInputException.class, () -> Export.CSV.snapshots(folder, null));
        assertThrows(BadInputException.class, () -> Export.CSV.snapshots(folder, mine));
        assertEquals("mine", Files.readString(mine));
    }
}
