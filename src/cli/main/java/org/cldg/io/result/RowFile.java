package org.cldg.io.result;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.ObjIntConsumer;

/** invariants.csv, which grows by whole lines. */
final class InvariantsFile implements Closeable {
    private static final String HEADER = String.join(",", Invariants.COLUMNS);
    private static final int MAX_LINE = 1000;

    private final Path path;
    private final FileChannel channel;
    private long length;

    private InvariantsFile(Path path, long length) throws IOException {
        this.path = path;
        this.channel = FileChannel.open(path, StandardOpenOption.WRITE);
        this.length = length;
    }

    static InvariantsFile create(Path path) throws IOException {
        AtomicFiles.write(path, HEADER + "\n");
        return open(path, 0);
    }

    /** Opens the file to append after its first {@code rows} rows, and changes nothing yet. */
    static InvariantsFile open(Path path, int rows) throws IOException {
        return new InvariantsFile(path, read(path, rows, (row, index) -> {}));
    }

    /** Hands over the first {@code rows} rows with their indices, and returns the number of bytes up to their end. */
    static long read(Path path, int rows, ObjIntConsumer<Invariants> reader) throws IOException {
        if (!Files.isRegularFile(path)) {
            throw ResultFolder.damaged(path, "is missing");
        }
        try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
            String header = line(in);
            // A spreadsheet that saves the file again may put a byte-order mark first.
            if (!header.strip().endsWith(HEADER)) {
                throw ResultFolder.damaged(path, "does not start with the line " + HEADER);
            }
            long bytes = header.length();
            for (int row = 0; row < rows; row++) {
                String line = line(in);
                String fault = "has lost or changed its line " + (row + 2);
                reader.accept(Invariants.parse(line).orElseThrow(() -> ResultFolder.damaged(path, fault)), row);
                bytes += line.length();
            }
            return bytes;
        }
    }

    /** Returns one character for each byte up to and with the line feed, or nothing where the line is not whole. */
    private static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next >= 0 && line.length() < MAX_LINE; next = in.read()) {
            line.append((char) next);
            if (next == '\n') {
                return line.toString();
            }
        }
        return "";
    }

    /** Drops what follows the last row. */
    void trim() throws IOException {
        channel.truncate(length);
    }

    void append(Invariants row) throws IOException {
        ByteBuffer line = StandardCharsets.US_ASCII.encode(row.toLine() + "\n");
        try {
            while (line.hasRemaining()) {
                channel.write(line, length + line.position());
            }
        } catch (IOException e) {
            trim();
            throw AtomicFiles.naming(path, e);
        }
        length += line.limit();
    }

    void force() throws IOException {
        try {
            channel.force(false);
        } catch (IOException e) {
            throw AtomicFiles.naming(path, e);
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
