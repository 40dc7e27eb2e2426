package org.cldg.io.samples;

import java.nio.charset.StandardCharsets;

/** The start of each .npy file that cldg writes. */
public final class NpyHeader {
    /** The data must begin at a multiple of 64 bytes. */
    public static final int BYTES = 128;

    private NpyHeader() {}

    /** Takes NumPy's type, such as f8, and the shape without its brackets. */
    public static byte[] of(String type, String shape) {
        String text = NpyColumns.MAGIC + "\1\0" + (char) (BYTES - 10) + "\0{'descr': '<" + type
                + "', 'fortran_order': False, 'shape': (" + shape + "), }";
        return (text + " ".repeat(BYTES - 1 - text.length()) + "\n").getBytes(StandardCharsets.ISO_8859_1);
    }
}
