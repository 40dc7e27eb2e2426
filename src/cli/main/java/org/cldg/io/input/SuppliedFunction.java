package org.cldg.io.input;

import java.util.Arrays;
import java.util.List;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.cldg.model.Wave;

/** A calling program's function as the value of a key, in each of the forms that the solver takes. */
record SuppliedFunction(Key key, ArrayFunction function) implements Supplied, Wave {
    /** The keys that may have one. */
    static final List<Key> KEYS = List.of(Key.INITIAL, Key.POTENTIAL, Key.SOURCE, Key.EXACT, Key.GUESS);

    private static final int PROBES = 257;

    @Override
    public Complex at(double x, double t) {
        return atTime(t).at(x);
    }

    @Override
    public Profile atTime(double t) {
        return new Profile() {
            @Override
            public Complex at(double x) {
                double[] value = call(new double[] {x}, 1, t);
                return new Complex(value[0], value.length == 1 ? 0 : value[1]);
            }

            @Override
            public void sample(double[] x, double[] re, double[] im, int count) {
                double[] values = call(x, count, t);
                boolean real = values.length == count;
                for (int i = 0; i < count; i++) {
                    re[i] = values[real ? i : 2 * i];
                    im[i] = real ? 0 : values[2 * i + 1];
                }
            }
        };
    }

    Profile profile() {
        return atTime(0);
    }

    /** Returns it as a function that refuses to turn complex. */
    RealFunction real() {
        return new Part(this, 1, 0, true);
    }

    /** It is complex if its values have that type at some points across the domain. */
    Equation asPotentialOf(Equation equation, Mesh mesh) {
        double[] x = new double[PROBES];
        Arrays.setAll(x, i -> mesh.left() + (i + 0.47) / PROBES * (mesh.right() - mesh.left()));
        return call(x, PROBES, 0).length == PROBES
                ? equation.withPotential(real())
                : equation.withPotential(new Part(this, 1, 0, false)).withAbsorption(new Part(this, 0, -1, false));
    }

    /** The solver tabulates both parts once for each mesh, so no step calls the function. */
    Equation asSourceOf(Equation equation) {
        RealFunction real = new Part(this, 1, 0, false);
        RealFunction imaginary = new Part(this, 0, 1, false);
        return equation.withSource(Coefficient.complex((at, re, im) -> {
                    System.arraycopy(at.table(real), 0, re, 0, at.count());
                    System.arraycopy(at.table(imaginary), 0, im, 0, at.count());
                })
                .withDerivative((at, change, re, im) -> {
                    Arrays.fill(re, 0, at.count(), 0);
                    Arrays.fill(im, 0, at.count(), 0);
                }));
    }

    private double[] call(double[] x, int count, double t) {
        double[] values = count == 0 ? new double[0] : function.apply(Arrays.copyOf(x, count), t);
        if (values == null || (values.length != count && values.length != 2 * count)) {
            throw new InvalidProblemException(key.spelling(), "the function gave no value for each position");
        }
        return values;
    }

    /** The combination ofRe · Re + ofIm · Im of the function. */
    private record Part(SuppliedFunction whole, double ofRe, double ofIm, boolean mustBeReal) implements RealFunction {
        @Override
        public double at(double x) {
            double[] value = new double[1];
            sample(new double[] {x}, value, 1);
            return value[0];
        }

        @Override
        public void sample(double[] x, double[] values, int count) {
            double[] re = new double[count];
            double[] im = new double[count];
            whole.profile().sample(x, re, im, count);
            for (int i = 0; i < count; i++) {
                if (mustBeReal && im[i] != 0) {
                    throw new InvalidProblemException(
                            whole.key().spelling(),
                            "the function turns complex at x = " + Quoting.number(x[i]) + "; return real values"
                                    + (whole.key() == Key.POTENTIAL ? ", or a complex array for every x" : ""));
                }
                values[i] = ofRe * re[i] + ofIm * im[i];
            }
        }
    }
}
