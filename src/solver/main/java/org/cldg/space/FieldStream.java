package org.cldg.space;

import static org.cldg.kernel.Layout.LANES;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.cldg.kernel.Layout;
import org.cldg.kernel.Layout.Chunk;

/** A field as bytes, whatever its layout: for each cell and mode the real and imaginary part, as big-endian doubles. */
public final class FieldStream {
    private final Layout layout;
    private final double[] re;
    private final double[] im;
    private final ByteBuffer bytes;

    public FieldStream(Layout layout) {
        this.layout = layout;
        re = new double[layout.maxRows() * layout.modes() * LANES];
        im = new double[re.length];
        bytes = ByteBuffer.allocate(re.length * 2 * Double.BYTES);
    }

    public void write(double[] field, DataOutputStream out) throws IOException {
        for (int c = 0; c < layout.chunks(); c++) {
            Chunk chunk = layout.chunk(c);
            Exchange.transpose(layout, chunk, field, chunk.offset(), re, im, 0, true);
            bytes.clear();
            for (int i = 0; i < count(chunk); i++) {
                bytes.putDouble(re[i]).putDouble(im[i]);
            }
            out.write(bytes.array(), 0, bytes.position());
        }
    }

    public void read(double[] field, DataInputStream in) throws IOException {
        for (int c = 0; c < layout.chunks(); c++) {
            Chunk chunk = layout.chunk(c);
            in.readFully(bytes.array(), 0, count(chunk) * 2 * Double.BYTES);
            bytes.clear();
            for (int i = 0; i < count(chunk); i++) {
                re[i] = bytes.getDouble();
                im[i] = bytes.getDouble();
                if (!Double.isFinite(re[i] + im[i])) {
                    throw new IOException("the saved state is damaged: it holds a value that is not finite");
                }
            }
            Exchange.transpose(layout, chunk, field, chunk.offset(), re, im, 0, false);
        }
    }

    private int count(Chunk chunk) {
        return chunk.lanes() * chunk.rows() * layout.modes();
    }
}
