package org.cldg.io.result;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.cldg.Solution;
import org.cldg.io.text.BadInputException;
import org.cldg.model.Boundary;
import org.cldg.model.Mesh;
import org.cldg.model.Method;

/**
 * What the spectra are made from: one record for each field of each snapshot. It is the field itself if
 * that is {@linkplain SpectrumSizes#isStoredWhole small enough}, and else its spectrum.
 *
 * <p>A record is a count, so many doubles, and their CRC-32C, each in 8 bytes, big-endian. The doubles of a field are
 * its modes, its cells, 1 for walls or 0, its faces, and re and im of each coefficient in turn. Those of a spectrum are
 * 0, its size, its five further numbers, all re, and all im. Those of a
 * field on a Fourier grid are −1, the left end, the length, and all re and all im of its amplitudes.
 */
final class SpectrumFile implements Closeable {
    private static final int FIELD_HEAD = 3;
    private static final int SPECTRUM_HEAD = 7;
    private static final int BUFFER_BYTES = 1 << 16;

    private final Path path;
    private final FileChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
    private final CRC32C checksum = new CRC32C();

    /** The record that is read or written next, and where it begins. */
    private long next;

    private long offset;

    SpectrumFile(Path folder, boolean writable) throws IOException {
        path = folder.resolve(ResultFolder.SPECTRA);
        channel = ResultFolder.channel(path, writable);
    }

    /** Goes to the start of a record, and fails unless all before it are there. */
    void seek(long record) throws IOException {
        if (record < next) {
            next = 0;
            offset = 0;
        }
        for (; next < record; next++) {
            offset += (count() + 2L) * Long.BYTES;
        }
    }

    private int count() throws IOException {
        long count = bytes(offset, Long.BYTES).getLong();
        if (count < FIELD_HEAD || count > Math.min(Integer.MAX_VALUE, (channel.size() - offset) / Long.BYTES - 2)) {
            throw damaged();
        }
        return (int) count;
    }

    private BadInputException damaged() {
        return ResultFolder.damaged(path, "has lost or changed its record " + (next + 1));
    }

    private ByteBuffer bytes(long position, int length) throws IOException {
        buffer.clear().limit(length);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, position + buffer.position()) < 0) {
                throw damaged();
            }
        }
        return buffer.flip();
    }

    /** Returns the spectrum of a record at so many wavenumbers, or at those that it was stored with. */
    Spectrum read(long record, int size) throws IOException {
        double[] values = values(record);
        return values[0] == 0
                ? spectrumIn(values)
                : values[0] < 0 ? wavesIn(values).spectrum(size) : Transform.of(fieldIn(values), size);
    }

    /** Returns a record that holds a field on a Fourier grid. */
    Waves waves(long record) throws IOException {
        double[] values = values(record);
        if (values[0] >= 0) {
            throw damaged();
        }
        return wavesIn(values);
    }

    private double[] values(long record) throws IOException {
        seek(record);
        double[] values = new double[count()];
        checksum.reset();
        long position = offset + Long.BYTES;
        for (int from = 0; from < values.length; ) {
            int length = Math.min(BUFFER_BYTES / Double.BYTES, values.length - from);
            bytes(position, length * Double.BYTES).asDoubleBuffer().get(values, from, length);
            checksum.update(buffer);
            from += length;
            position += (long) length * Double.BYTES;
        }
        if (bytes(position, Long.BYTES).getLong() != checksum.getValue()) {
            throw damaged();
        }
        return values;
    }

    private static Waves wavesIn(double[] values) {
        int middle = (values.length + FIELD_HEAD) / 2;
        return new Waves(
                values[1],
                values[2],
                Arrays.copyOfRange(values, FIELD_HEAD, middle),
                Arrays.copyOfRange(values, middle, values.length));
    }

    private static Spectrum spectrumIn(double[] values) {
        int middle = SPECTRUM_HEAD + (int) values[1];
        double[] re = Arrays.copyOfRange(values, SPECTRUM_HEAD, middle);
        double[] im = Arrays.copyOfRange(values, middle, values.length);
        return new Spectrum(re, im, values[2], values[3], values[4], values[5], values[6]);
    }

    private static Piecewise fieldIn(double[] values) {
        int modes = (int) values[0];
        int first = FIELD_HEAD + (int) values[1] + 1;
        Mesh mesh = Mesh.ofFaces(Arrays.copyOfRange(values, FIELD_HEAD, first))
                .withBoundary(values[2] == 0 ? Boundary.PERIODIC : Boundary.NEUMANN);
        return new Piecewise(mesh, modes, (cell, re, im) -> {
            for (int m = 0; m < modes; m++) {
                re[m] = values[first + 2 * (cell * modes + m)];
                im[m] = values[first + 2 * (cell * modes + m) + 1];
            }
        });
    }

    /** Adds the record of a field, in a run with so many samples. With {@code whole} it is the field itself, however large. */
    void append(Solution u, int samples, boolean whole) throws IOException {
        buffer.clear();
        checksum.reset();
        channel.position(offset + Long.BYTES);
        try {
            boolean isOnAGrid = u.method() == Method.FOURIER;
            if (!whole && !SpectrumSizes.isStoredWhole(u.unknowns(), samples)) {
                int size = SpectrumSizes.stored(samples);
                put(isOnAGrid ? Waves.of(u).spectrum(size) : Transform.of(Piecewise.of(u), size));
            } else if (isOnAGrid) {
                put(Waves.of(u));
            } else {
                put(Piecewise.of(u));
            }
            flush();
            long count = (channel.position() - offset) / Long.BYTES - 1;
            write(buffer.putLong(checksum.getValue()));
            channel.position(offset);
            write(buffer.putLong(count));
            offset += (count + 2) * Long.BYTES;
            next++;
        } catch (IOException e) {
            throw AtomicFiles.naming(path, e);
        }
    }

    private void put(Spectrum s) throws IOException {
        put(0, s.size(), s.length(), s.charge(), s.leftOut(), s.error(), s.meshSize());
        put(s.re());
        put(s.im());
    }

    private void put(Waves u) throws IOException {
        put(-1, u.left(), u.length());
        put(u.re());
        put(u.im());
    }

    private void put(Piecewise u) throws IOException {
        Mesh mesh = u.mesh();
        put(u.modes(), mesh.cells(), mesh.boundary() == Boundary.PERIODIC ? 0 : 1);
        for (int face = 0; face <= mesh.cells(); face++) {
            put(mesh.face(face));
        }
        double[] re = new double[u.modes()];
        double[] im = new double[u.modes()];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            u.cells().read(cell, re, im);
            for (int m = 0; m < re.length; m++) {
                put(re[m], im[m]);
            }
        }
    }

    private void put(double... values) throws IOException {
        for (double value : values) {
            if (!buffer.hasRemaining()) {
                flush();
            }
            buffer.putDouble(value);
        }
    }

    private void flush() throws IOException {
        checksum.update(buffer.array(), 0, buffer.position());
        write(buffer);
    }

    private void write(ByteBuffer data) throws IOException {
        data.flip();
        while (data.hasRemaining()) {
            channel.write(data);
        }
        data.clear();
    }

    /** Drops the record that was sought, and all after it. */
    void trim() throws IOException {
        channel.truncate(offset);
    }

    void force() throws IOException {
        AtomicFiles.force(channel, path);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
