package org.cldg.space;

import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.ORIGIN;
import static org.cldg.kernel.Layout.SLOT;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.cldg.kernel.Chunk;
import org.cldg.kernel.Layout;
import org.cldg.kernel.Slots;

/** A field as bytes, whatever its layout: for each cell and mode the real and imaginary part, big-endian. */
public final class FieldStream {
    private final Layout layout;

    private final ByteBuffer bytes;

    public FieldStream(Layout layout) {
        this.layout = layout;
        bytes = ByteBuffer.allocate(layout.maxRows() * layout.rowLength() * Double.BYTES);
    }

    public void write(Slots slots, DataOutputStream out) throws IOException {
        double[] field = slots.values();
        for (int c = 0; c < layout.chunks(); c++) {
            Chunk chunk = layout.chunk(c);
            bytes.clear();
            for (int i = 0; i < count(chunk); i++) {
                bytes.putDouble(field[index(chunk, i)]).putDouble(field[index(chunk, i) + LANES]);
            }
            out.write(bytes.array(), 0, bytes.position());
        }
    }

    public void read(Slots slots, DataInputStream in) throws IOException {
        double[] field = slots.values();
        for (int c = 0; c < layout.chunks(); c++) {
            Chunk chunk = layout.chunk(c);
            in.readFully(bytes.array(), 0, count(chunk) * 2 * Double.BYTES);
            bytes.clear();
            for (int i = 0; i < count(chunk); i++) {
                int at = index(chunk, i);
                field[at] = bytes.getDouble();
                field[at + LANES] = bytes.getDouble();
                if (!Double.isFinite(field[at] + field[at + LANES])) {
                    throw new IOException("the saved state is damaged: it holds a value that is not finite");
                }
            }
        }
    }

    public void write(float[] field, DataOutputStream out) throws IOException {
        for (int c = 0; c < layout.chunks(); c++) {
            Chunk chunk = layout.chunk(c);
            bytes.clear();
            for (int i = 0; i < count(chunk); i++) {
                int at = Layout.FLOAT_SHIFT + index(chunk, i);
                bytes.putFloat(field[at]).putFloat(field[at + LANES]);
            }
            out.write(bytes.array(), 0, bytes.position());
        }
    }

    public void read(float[] field, DataInputStream in) throws IOException {
        for (int c = 0; c < layout.chunks(); c++) {
            Chunk chunk = layout.chunk(c);
            in.readFully(bytes.array(), 0, count(chunk) * 2 * Float.BYTES);
            bytes.clear();
            for (int i = 0; i < count(chunk); i++) {
                int at = Layout.FLOAT_SHIFT + index(chunk, i);
                field[at] = bytes.getFloat();
                field[at + LANES] = bytes.getFloat();
            }
        }
    }

    /** Passes over some fields of doubles and of floats. */
    public void skip(int doubles, int floats, DataInputStream in) throws IOException {
        in.skipNBytes(2L * layout.cells() * layout.modes() * (doubles * Double.BYTES + floats * Float.BYTES));
    }

    /** Returns where the real part of a chunk's unknown number {@code i} lies. */
    private int index(Chunk chunk, int i) {
        int perLane = chunk.rows() * layout.modes();
        return ORIGIN + chunk.whole().meshRow() * layout.rowLength() + i % perLane * SLOT + i / perLane;
    }

    private int count(Chunk chunk) {
        return chunk.lanes() * chunk.rows() * layout.modes();
    }
}
