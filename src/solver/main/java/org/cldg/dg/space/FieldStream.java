package org.cldg.dg.space;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.ORIGIN;
import static org.cldg.storage.Layout.SLOT;

import java.nio.ByteBuffer;
import java.util.function.IntConsumer;
import org.cldg.archive.Archive;
import org.cldg.storage.Chunk;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;

/** A field as bytes, whatever its layout: for each cell and mode the real and imaginary part. */
public final class FieldStream {
    private final Layout layout;
    private final Archive archive;
    private final ByteBuffer bytes;

    public FieldStream(Layout layout, Archive archive) {
        this.layout = layout;
        this.archive = archive;
        bytes = ByteBuffer.allocate(layout.maxRows * layout.rowLength() * Double.BYTES);
    }

    public void store(Slots slots) {
        double[] field = slots.values;
        store(Double.BYTES, at -> bytes.putDouble(field[at]), at -> {
            field[at] = bytes.getDouble();
            archive.require(Double.isFinite(field[at]), "it holds a value that is not finite");
        });
    }

    public void store(float[] field) {
        store(
                Float.BYTES,
                at -> bytes.putFloat(field[Layout.FLOAT_SHIFT + at]),
                at -> field[Layout.FLOAT_SHIFT + at] = bytes.getFloat());
    }

    private void store(int width, IntConsumer put, IntConsumer get) {
        for (int c = 0; c < layout.chunks(); c++) {
            Chunk chunk = layout.chunk(c);
            if (!archive.isReading()) {
                visit(chunk, put);
            }
            archive.bytes(bytes.array(), 0, 2 * width * chunk.lanes() * chunk.rows() * layout.modes);
            if (archive.isReading()) {
                visit(chunk, get);
            }
        }
    }

    private void visit(Chunk chunk, IntConsumer part) {
        bytes.clear();
        int first = ORIGIN + chunk.whole().meshRow() * layout.rowLength();
        for (int lane = 0; lane < chunk.lanes(); lane++) {
            for (int slot = 0; slot < chunk.rows() * layout.modes; slot++) {
                part.accept(first + slot * SLOT + lane);
                part.accept(first + slot * SLOT + lane + LANES);
            }
        }
    }

    /** Passes over some fields of doubles and of floats. */
    public void skip(int doubles, int floats) {
        archive.skip(2L * layout.cells * layout.modes * (doubles * Double.BYTES + floats * Float.BYTES));
    }
}
