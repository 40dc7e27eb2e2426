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
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

/** A CSV file with one row for each snapshot, which grows by whole lines. */
final class RowFile implements Closeable {
    /** The name of such a file, and how to read it. */
    record Kind<R>(String name, List<String> columns, int maxLine, Function<String[], R> parser) {
        /** Returns nothing for a line that is no such row. */
        Optional<R> parse(String line) {
            String[] cells = line.strip().split(",", -1);
            try {
                return cells.length == columns.size() ? Optional.of(parser.apply(cells)) : Optional.empty();
            } catch (NumberFormatException e) {
                return Optional.empty();
            }
        }

        String header() {
            return String.join(",", columns);
        }
    }

    static final Kind<Resolution> RESOLUTION =
            new Kind<>(ResultFolder.RESOLUTION, Resolution.COLUMNS, 1 << 30, Resolution::parse);

    static Kind<Invariants> invariants(FolderKind folder) {
        return new Kind<>(ResultFolder.INVARIANTS, Invariants.columns(folder), 1000, Invariants::parse);
    }

    /** Returns the kind whose rows are a time and the values of these observables. */
    static Kind<double[]> observed(List<String> names) {
        return new Kind<>(
                ResultFolder.OBSERVED,
                Stream.concat(Stream.of("time"), names.stream()).toList(),
                1 << 16,
                cells -> Arrays.stream(cells).mapToDouble(Double::parseDouble).toArray());
    }

    private final Path path;
    private final FileChannel channel;
    private final long headerLength;
    private long length;

    private RowFile(Path path, long headerLength, long length) throws IOException {
        this.path = path;
        this.channel = FileChannel.open(path, StandardOpenOption.WRITE);
        this.headerLength = headerLength;
        this.length = length;
    }

    static void create(Path folder, Kind<?> kind) throws IOException {
        AtomicFiles.write(folder.resolve(kind.name()), kind.header() + "\n");
    }

    /** Opens the file to append after its first {@code rows} rows, and changes nothing yet. */
    static RowFile open(Path folder, Kind<?> kind, int rows) throws IOException {
        return new RowFile(
                folder.resolve(kind.name()),
                read(folder, kind, 0, (row, index) -> {}),
                read(folder, kind, rows, (row, index) -> {}));
    }

    /** Hands over the first {@code rows} rows with their indices, and returns the number of bytes up to their end. */
    static <R> long read(Path folder, Kind<R> kind, int rows, ObjIntConsumer<R> reader) throws IOException {
        Path path = ResultFolder.existing(folder.resolve(kind.name()));
        try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
            String header = line(in, kind.maxLine());
            // A spreadsheet that saves the file again may put a byte-order mark first.
            if (!header.strip().endsWith(kind.header())) {
                throw ResultFolder.damaged(path, "does not start with the line " + kind.header());
            }
            long bytes = header.length();
            for (int row = 0; row < rows; row++) {
                String line = line(in, kind.maxLine());
                String fault = "has lost or changed its line " + (row + 2);
                reader.accept(kind.parse(line).orElseThrow(() -> ResultFolder.damaged(path, fault)), row);
                bytes += line.length();
            }
            return bytes;
        }
    }

    /** Returns one character for each byte up to and with the line feed, or nothing where the line is not whole. */
    private static String line(InputStream in, int maxLine) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next >= 0 && line.length() < maxLine; next = in.read()) {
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

    /** Drops every row. */
    void clear() throws IOException {
        length = headerLength;
        trim();
    }

    void append(String row) throws IOException {
        ByteBuffer line = StandardCharsets.US_ASCII.encode(row + "\n");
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
        AtomicFiles.force(channel, path);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
