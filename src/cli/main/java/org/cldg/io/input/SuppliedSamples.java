package org.cldg.io.input;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.cldg.io.samples.NpyHeader;
import org.cldg.io.samples.Samples;
import org.cldg.io.text.Setting;

/** A calling program's arrays in place of a file of samples. A result folder stores them as such a file. */
record SuppliedSamples(Samples samples) implements Supplied {
    /** Stands for the name of the file, whose ending the stored copy takes. */
    static final String NAME = "samples.npy";

    /** Checks and copies values of u, as re and im in turn, at positions that rise or fall. */
    static SuppliedSamples of(double[] x, double[] pairs, Setting origin) {
        int count = x.length;
        if (count < 2 || pairs.length != 2 * count) {
            throw origin.fault("there are " + count + " positions and " + pairs.length / 2
                    + " values; give two or more positions, and one value for each");
        }
        Samples samples = new Samples(new double[count], new double[count], new double[count]);
        for (int k = 0; k < count; k++) {
            int from = x[0] < x[count - 1] ? k : count - 1 - k;
            samples.x()[k] = x[from];
            samples.re()[k] = pairs[2 * from];
            samples.im()[k] = pairs[2 * from + 1];
            if (!Double.isFinite(samples.x()[k]) || !Double.isFinite(samples.modulus(k))) {
                throw origin.fault("the sample at index " + from + " is not finite; correct or remove it");
            }
            if (k > 0 && samples.x()[k] <= samples.x()[k - 1]) {
                throw origin.fault("the position at index " + from
                        + " is repeated or out of order; give positions that rise or fall throughout");
            }
        }
        return new SuppliedSamples(samples);
    }

    /** Returns a .npy file with the columns x, re and im. */
    byte[] bytes() {
        ByteBuffer file = ByteBuffer.allocate(NpyHeader.BYTES + 3 * Double.BYTES * samples.count())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(NpyHeader.of("f8", samples.count() + ", 3"));
        for (int k = 0; k < samples.count(); k++) {
            file.putDouble(samples.x()[k]).putDouble(samples.re()[k]).putDouble(samples.im()[k]);
        }
        return file.array();
    }
}
