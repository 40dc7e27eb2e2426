package org.cldg.dg.term;

import java.util.OptionalDouble;
import org.cldg.model.Coefficient;
import org.cldg.model.Nonlinearity;
import org.cldg.model.RealFunction;
import org.cldg.quadrature.Antiderivative;
import org.jspecify.annotations.Nullable;

/** A real f(s) on arrays, with f′ and F whether or not they were given. One instance serves one worker. */
final class DensityLaw {
    private final RealFunction function;
    private final @Nullable RealFunction derivative;
    private final OptionalDouble cubic;
    private final RealFunction antiderivative;
    private double[] shifted = {};
    private double[] below = {};

    DensityLaw(Nonlinearity f) {
        function = f.function();
        derivative = f.derivative().orElse(null);
        cubic = f.cubicStrength();
        antiderivative = Antiderivative.of(f);
    }

    /** Returns f as a coefficient of this field. */
    Coefficient of(int field) {
        return Coefficient.real((at, values) -> sample(at.density(field), values, at.count()))
                .withDerivative((at, change, re, im) -> {
                    slope(at.density(field), re, at.count());
                    double[] ds = change.density(field);
                    for (int i = 0, count = at.count(); i < count; i++) {
                        re[i] *= ds[i];
                    }
                });
    }

    void sample(double[] s, double[] values, int count) {
        if (cubic.isPresent()) {
            scale(cubic.getAsDouble(), s, values, count);
        } else {
            function.sample(s, values, count);
        }
    }

    void integrate(double[] s, double[] values, int count) {
        antiderivative.sample(s, values, count);
    }

    void slope(double[] s, double[] values, int count) {
        if (derivative != null) {
            derivative.sample(s, values, count);
            return;
        }
        if (shifted.length < count) {
            shifted = new double[s.length];
            below = new double[s.length];
        }
        scale(1 + Variation.RELATIVE_DIFFERENCE, s, shifted, count);
        function.sample(shifted, values, count);
        scale(1 - Variation.RELATIVE_DIFFERENCE, s, shifted, count);
        function.sample(shifted, below, count);
        for (int i = 0; i < count; i++) {
            values[i] = (values[i] - below[i]) / (2 * Variation.RELATIVE_DIFFERENCE * s[i]);
        }
    }

    private static void scale(double factor, double[] s, double[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = factor * s[i];
        }
    }
}
