package org.cldg.io.result;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.cldg.io.text.BadInputException;

/**
 * The envelope of a checkpoint, the same in every version: the bytes "CLDGCKPT", the version, the content, and the
 * CRC-32C of all three. Integers have 32 bits, big-endian. The content is streamed and never held in memory.
 */
public final class Checkpoint {
    /** The version that is written. */
    public static final int VERSION = 4;

    private static final byte[] MAGIC = "CLDGCKPT".getBytes(StandardCharsets.US_ASCII);
    private static final int BUFFER_BYTES = 1 << 16;

    /** Writes the content. */
    @FunctionalInterface
    public interface Content {
        /** Writes everything to {@code out}, and leaves it open. */
        void writeTo(DataOutputStream out) throws IOException;
    }

    /** A stream of the content, which knows the version that it was written in. */
    public static final class Input extends DataInputStream {
        private int version;

        private Input(Path file) throws IOException {
            super(new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES));
        }

        /** Returns the version, from 1 on. */
        public int version() {
            return version;
        }
    }

    private Checkpoint() {}

    /** Replaces the checkpoint atomically. After a failure the old one is still there. */
    public static void write(Path file, Content content) throws IOException {
        AtomicFiles.write(file, raw -> {
            CRC32C checksum = new CRC32C();
            DataOutputStream out = new DataOutputStream(
                    new BufferedOutputStream(new CheckedOutputStream(raw, checksum), BUFFER_BYTES));
            out.write(MAGIC);
            out.writeInt(VERSION);
            content.writeTo(out);
            out.flush();
            new DataOutputStream(raw).writeInt((int) checksum.getValue());
        });
    }

    /**
     * Checks the whole file, then returns a stream at the start of its content.
     *
     * @throws BadInputException if the file is damaged, or comes from a newer release
     */
    public static Input open(Path file) throws IOException {
        verify(file);
        Input in = new Input(file);
        try {
            in.skipNBytes(MAGIC.length);
            in.version = in.readInt();
            ResultFolder.requireFormat(file, in.version, VERSION);
            return in;
        } catch (IOException | BadInputException e) {
            in.close();
            throw e;
        }
    }

    private static void verify(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw ResultFolder.damaged(file, "is missing, as it is when a run is killed before it has written one");
        }
        long summed = Files.size(file) - Integer.BYTES;
        if (summed < MAGIC.length + Integer.BYTES) {
            throw ResultFolder.damaged(file, "is cut short");
        }
        try (Input in = new Input(file)) {
            if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
                throw ResultFolder.damaged(file, "is corrupt, or is not a cldg checkpoint");
            }
            if (checksum(in, summed - MAGIC.length) != in.readInt()) {
                throw ResultFolder.damaged(file, "is cut short or corrupt (its checksum does not match)");
            }
        }
    }

    private static int checksum(InputStream in, long bytesAfterMagic) throws IOException {
        CRC32C checksum = new CRC32C();
        checksum.update(MAGIC);
        byte[] buffer = new byte[BUFFER_BYTES];
        for (long left = bytesAfterMagic; left > 0; left -= buffer.length) {
            checksum.update(buffer, 0, in.readNBytes(buffer, 0, (int) Math.min(left, buffer.length)));
        }
        return (int) checksum.getValue();
    }
}
