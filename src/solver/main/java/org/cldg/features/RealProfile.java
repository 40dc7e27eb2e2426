package org.cldg.features;

import java.util.Arrays;
import org.cldg.model.Complex;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;

/**
 * A real function as a complex one.
 *
 * @param function its real part
 */
public record RealProfile(RealFunction function) implements Profile {
    @Override
    public Complex at(double x) {
        return new Complex(function.at(x), 0);
    }

    @Override
    public void sample(double[] x, double[] re, double[] im, int count) {
        function.sample(x, re, count);
        Arrays.fill(im, 0, count, 0);
    }
}
