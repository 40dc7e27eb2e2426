package org.cldg.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes a picture as a PNG file. ImageIO copies each sample through an int, which takes a new JVM longer than the drawing. */
final class Png {
    private static final long SIGNATURE = 0x89504E470D0A1A0AL;

    /** Eight bits for each of red, green and blue, and no interlacing. */
    private static final byte[] TRUE_COLOUR = {8, 2, 0, 0, 0};

    /** The highest of zlib's fast levels. */
    private static final int LEVEL = 3;

    private Png() {}

    /** Takes the rows from the top, with blue, green and red for each pixel. */
    static byte[] of(int width, int height, byte[] pixels) {
        byte[] head = ByteBuffer.allocate(13)
                .putInt(width)
                .putInt(height)
                .put(TRUE_COLOUR)
                .array();
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(ByteBuffer.allocate(Long.BYTES).putLong(SIGNATURE).array());
        file.writeBytes(chunk("IHDR", head));
        file.writeBytes(chunk("IDAT", deflated(3 * width, pixels)));
        file.writeBytes(chunk("IEND", new byte[0]));
        return file.toByteArray();
    }

    private static byte[] deflated(int rowLength, byte[] pixels) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(LEVEL);
        // A row's first byte stays 0, which says that it has no filter.
        byte[] row = new byte[1 + rowLength];
        try (OutputStream out = new DeflaterOutputStream(all, deflater)) {
            for (int from = 0; from < pixels.length; from += rowLength) {
                copyAsRgb(pixels, from, row);
                out.write(row);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return all.toByteArray();
    }

    private static void copyAsRgb(byte[] pixels, int from, byte[] row) {
        for (int i = 1, at = from; i < row.length; i += 3, at += 3) {
            row[i] = pixels[at + 2];
            row[i + 1] = pixels[at + 1];
            row[i + 2] = pixels[at];
        }
    }

    private static byte[] chunk(String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(12 + data.length);
        chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), 4, 4 + data.length);
        return chunk.putInt((int) checksum.getValue()).array();
    }
}
