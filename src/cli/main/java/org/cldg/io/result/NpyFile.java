package org.cldg.io.result;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cldg.io.samples.NpyHeader;
import org.cldg.io.text.BadInputException;

/**
 * A NumPy array on disk that grows by rows: a vector of float64, or a matrix of complex128. The header has a fixed size
 * and counts a row only once all of it is written. NumPy ignores what follows, so the file loads at every moment.
 */
final class NpyFile implements Closeable {
    /** The {@code columns} of a real vector. */
    static final int VECTOR = 0;

    private static final int HEADER_BYTES = NpyHeader.BYTES;
    private static final Pattern SHAPE = Pattern.compile("\\(([0-9]{1,9}), ?([0-9]{0,9})\\)");

    final Path path;
    private final FileChannel channel;
    private int columns;
    private int rows;
    private ByteBuffer buffer = ByteBuffer.allocate(0);

    private NpyFile(Path path, FileChannel channel) {
        this.path = path;
        this.channel = channel;
    }

    /** Replaces the file by an array with no rows, and opens it for writing. */
    static NpyFile create(Path path, int columns) throws IOException {
        AtomicFiles.write(path, header(0, columns));
        return open(path, true);
    }

    /** Opens a file that this class wrote. Rows that the header counts but a power cut lost are left out. */
    static NpyFile open(Path path, boolean writable) throws IOException {
        NpyFile file = new NpyFile(path, ResultFolder.channel(path, writable));
        try {
            file.readHeader();
            return file;
        } catch (IOException | BadInputException e) {
            file.close();
            throw e;
        }
    }

    private void readHeader() throws IOException {
        String found = channel.size() < HEADER_BYTES
                ? ""
                : StandardCharsets.ISO_8859_1.decode(bytes(0, HEADER_BYTES)).toString();
        Matcher shape = SHAPE.matcher(found);
        if (shape.find()) {
            rows = Integer.parseInt(shape.group(1));
            columns = shape.group(2).isEmpty() ? VECTOR : Integer.parseInt(shape.group(2));
        }
        if (!found.equals(new String(header(rows, columns), StandardCharsets.ISO_8859_1))) {
            throw ResultFolder.damaged(path, "is not the array that cldg wrote");
        }
        rows = (int) Math.min(rows, (channel.size() - HEADER_BYTES) / rowBytes());
    }

    private static byte[] header(int rows, int columns) {
        return columns == VECTOR ? NpyHeader.of("f8", rows + ",") : NpyHeader.of("c16", rows + ", " + columns);
    }

    private long rowBytes() {
        return columns == VECTOR ? Double.BYTES : 2L * Double.BYTES * columns;
    }

    int rows() {
        return rows;
    }

    int columns() {
        return columns;
    }

    /** Writes numbers from the given position, counted in doubles. They belong to the array once it is resized. */
    void write(long position, double[] values, int count) throws IOException {
        ByteBuffer data = buffer(count * Double.BYTES);
        data.asDoubleBuffer().put(values, 0, count);
        put(HEADER_BYTES + position * Double.BYTES, data);
    }

    /** Makes the array so many rows long, and drops whatever follows them. */
    void resize(int newRows) throws IOException {
        put(0, ByteBuffer.wrap(header(newRows, columns)));
        rows = newRows;
        channel.truncate(HEADER_BYTES + rows * rowBytes());
    }

    /** Reads numbers from the given position, counted in doubles. */
    void read(long position, double[] values, int count) throws IOException {
        bytes(HEADER_BYTES + position * Double.BYTES, count * Double.BYTES)
                .asDoubleBuffer()
                .get(values, 0, count);
    }

    /** Returns once the file is on the disk. */
    void force() throws IOException {
        AtomicFiles.force(channel, path);
    }

    private void put(long offset, ByteBuffer data) throws IOException {
        try {
            while (data.hasRemaining()) {
                channel.write(data, offset + data.position());
            }
        } catch (IOException e) {
            throw AtomicFiles.naming(path, e);
        }
    }

    private ByteBuffer bytes(long offset, int length) throws IOException {
        ByteBuffer data = buffer(length);
        while (data.hasRemaining()) {
            if (channel.read(data, offset + data.position()) < 0) {
                throw new EOFException(path + " was cut short while it was being read");
            }
        }
        return data.flip();
    }

    private ByteBuffer buffer(int length) {
        if (buffer.capacity() < length) {
            buffer = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        }
        return buffer.clear().limit(length);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
