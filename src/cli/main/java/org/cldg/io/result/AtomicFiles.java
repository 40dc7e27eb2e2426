package org.cldg.io.result;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/**
 * Replaces files so that a reader, or a crash, finds the old content or the new and never a part. One writer at a time
 * for each file.
 */
public final class AtomicFiles {
    private static final int BUFFER_BYTES = 1 << 16;

    /** Writes the bytes of a file. It need not close the stream. */
    @FunctionalInterface
    public interface Content {
        /** Writes everything to {@code out}. */
        void writeTo(OutputStream out) throws IOException;
    }

    /** Writes to a path, for code that takes no stream. */
    @FunctionalInterface
    public interface Maker {
        /** Writes everything to {@code file}. */
        void make(Path file) throws IOException;
    }

    private AtomicFiles() {}

    /** Replaces a file with UTF-8 text. */
    public static void write(Path file, String text) throws IOException {
        write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Replaces a file with bytes. */
    public static void write(Path file, byte[] bytes) throws IOException {
        write(file, out -> out.write(bytes));
    }

    /** Replaces a file with streamed content. */
    public static void write(Path file, Content content) throws IOException {
        replace(file, draft -> {
            try (OutputStream out = new BufferedOutputStream(
                    Channels.newOutputStream(
                            FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)),
                    BUFFER_BYTES)) {
                content.writeTo(out);
            }
        });
    }

    /** Has a draft made beside the file, forces it to the disk and renames it. A failure leaves the file as it was. */
    public static void replace(Path file, Maker maker) throws IOException {
        Path draft = draftOf(file);
        try {
            Files.deleteIfExists(draft);
            maker.make(draft);
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                channel.force(false);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw naming(file, e);
        } finally {
            draft.toFile().delete();
        }
    }

    /** Returns where the next content of a file is drafted. A killed process may leave it behind. */
    static Path draftOf(Path file) {
        return file.resolveSibling("." + file.getFileName() + ".part");
    }

    /** Brings what has been written to an open file onto the disk. */
    static void force(FileChannel channel, Path file) throws IOException {
        try {
            channel.force(false);
        } catch (IOException e) {
            throw naming(file, e);
        }
    }

    /** Adds the file to a failure such as "No space left on device", which the JDK reports without one. */
    static IOException naming(Path file, IOException failure) {
        if (failure instanceof FileSystemException) {
            return failure;
        }
        return new IOException("cannot write " + file + ": " + failure.getMessage(), failure);
    }
}
