package org.cldg.method;

import java.util.List;
import java.util.stream.IntStream;
import org.cldg.model.Complex;
import org.cldg.model.Profile;

/** The factors exp(−iq) by which the kicks of one instant multiply the fields. It may throw a {@link FunctionFailure}. */
public interface KickFactor {
    /** Takes the values of one field at its nodes. */
    interface Writer {
        void write(int field, double[] re, double[] im);
    }

    /** Multiplies the values of one field at some positions. */
    void multiply(int field, double[] x, double[] re, double[] im, int count);

    /** Returns for each field the logarithm of the largest modulus of its factor so far, or 0 if that is under 1. */
    double[] gains();

    /** Multiplies all fields at their nodes, whose rule gives the charge exactly. It writes none before it has all. */
    default void apply(Fields u, Writer writer) {
        double[] x = u.get(0).unknowns().nodes();
        double[][] re = new double[u.all().size()][x.length];
        double[][] im = new double[re.length][x.length];
        for (int field = 0; field < re.length; field++) {
            u.get(field).unknowns().read(re[field], im[field], 0, true);
            multiply(field, x, re[field], im[field], x.length);
        }
        for (int field = 0; field < re.length; field++) {
            writer.write(field, re[field], im[field]);
        }
    }

    /** Returns the products with some fields at any position. They hold while those do. */
    default List<Profile> times(Fields u) {
        return IntStream.range(0, u.all().size())
                .<Profile>mapToObj(field -> new Profile() {
                    @Override
                    public Complex at(double x) {
                        double[] re = new double[1];
                        double[] im = new double[1];
                        sample(new double[] {x}, re, im, 1);
                        return new Complex(re[0], im[0]);
                    }

                    @Override
                    public void sample(double[] x, double[] re, double[] im, int count) {
                        u.get(field).sample(x, false, re, im, count);
                        multiply(field, x, re, im, count);
                    }
                })
                .toList();
    }
}
