package org.cldg.io.result;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Writes whole NumPy arrays of float64. */
public final class NpyArray {
    private static final int HEADER_BYTES = 128;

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
        String header = "\u0093NUMPY\1\0" + (char) (HEADER_BYTES - 10)
                + "\0{'descr': '<f8', 'fortran_order': False, 'shape': (" + shape + "), }";
        AtomicFiles.write(file, out -> {
            out.write((header + " ".repeat(HEADER_BYTES - 1 - header.length()) + "\n")
                    .getBytes(StandardCharsets.ISO_8859_1));
            for (double[] row : rows) {
                ByteBuffer bytes =
                        ByteBuffer.allocate(row.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
                bytes.asDoubleBuffer().put(row);
                out.write(bytes.array());
            }
        });
    }
}
