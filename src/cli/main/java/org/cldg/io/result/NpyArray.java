package org.cldg.io.result;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.cldg.io.samples.NpyHeader;

/** Writes whole NumPy arrays of float64. */
public final class NpyArray {

    private NpyArray() {}

    /** Replaces a file with a vector. */
    public static void write(Path file, double[] vector) throws IOException {
        write(file, vector.length + ",", vector);
    }

    /** Replaces a file with a matrix of at least one row. */
    public static void write(Path file, double[][] rows) throws IOException {
        write(file, rows.length + ", " + rows[0].length, rows);
    }

    private static void write(Path file, String shape, double[]... rows) throws IOException {
        AtomicFiles.write(file, out -> {
            out.write(NpyHeader.of("f8", shape));
            for (double[] row : rows) {
                ByteBuffer bytes =
                        ByteBuffer.allocate(row.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
                bytes.asDoubleBuffer().put(row);
                out.write(bytes.array());
            }
        });
    }
}
