package org.cldg.io.input;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cldg.formula.Given;
import org.cldg.io.samples.Interpolant;
import org.cldg.io.samples.SampledProfile;
import org.cldg.io.samples.Samples;
import org.cldg.io.text.Quoting;
import org.cldg.io.text.Setting;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.cldg.model.Wave;

/** A calling program's function, or one through samples, as the value of a key, in each of the forms that the solver takes. */
record SuppliedFunction(Key key, ArrayFunction function) implements Supplied, Wave {
    /** The keys that may have one. */
    static final List<Key> KEYS = List.of(Key.INITIAL, Key.POTENTIAL, Key.SOURCE, Key.EXACT, Key.GUESS);

    private static final int PROBES = 257;

    /** Samples are extrapolated by up to so many spacings: one, and the rounding of their positions. */
    private static final double REACH = 1.05;

    /** Two values that differ by less than this share of the largest differ by round-off. */
    private static final double SAME_VALUE = 1e-10;

    /** Returns the interpolant of samples, which must span the domain. It is real if they are. */
    static SuppliedFunction through(Samples samples, Key key, Mesh mesh, Setting setting) {
        double[] x = samples.x();
        int last = x.length - 1;
        if (x[0] - mesh.left() > REACH * (x[1] - x[0]) || mesh.right() - x[last] > REACH * (x[last] - x[last - 1])) {
            throw setting.fault(SampledProfile.extent(samples, mesh)
                    + "; give samples for the whole domain or a formula, or narrow the domain");
        }
        Profile curve = new Interpolant(samples);
        boolean real = Arrays.stream(samples.im()).allMatch(part -> part == 0);
        return new SuppliedFunction(key, (at, t) -> {
            double[] re = new double[at.length];
            double[] im = new double[at.length];
            curve.sample(at, re, im, at.length);
            return real
                    ? re
                    : IntStream.range(0, 2 * at.length)
                            .mapToDouble(k -> (k % 2 == 0 ? re : im)[k / 2])
                            .toArray();
        });
    }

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
        List<Given> parts = parts(mesh);
        Equation whole = equation.withPotential(parts.get(0));
        return parts.size() == 1 ? whole : whole.withAbsorption(new Part(this, 0, -1, false));
    }

    /** Returns its real part, and any imaginary one. */
    List<Given> parts(Mesh mesh) {
        return call(probes(mesh), PROBES, 0).length == PROBES
                ? List.of(new Part(this, 1, 0, true))
                : List.of(new Part(this, 1, 0, false), new Part(this, 0, 1, false));
    }

    /** The solver asks for a few positions at a time, so no value may depend on the others that are asked for. */
    void requirePointwise(Mesh mesh, double t, Setting setting) {
        double[] x = probes(mesh);
        double[] re = new double[PROBES];
        double[] im = new double[PROBES];
        atTime(t).sample(x, re, im, PROBES);
        int peak = 0;
        for (int i = 0; i < PROBES; i++) {
            peak = Math.hypot(re[i], im[i]) > Math.hypot(re[peak], im[peak]) ? i : peak;
        }
        double allowed = SAME_VALUE * Math.hypot(re[peak], im[peak]);
        int[] again = {(peak + 1) % PROBES, (peak + 4) % PROBES};
        double[] reAgain = new double[again.length];
        double[] imAgain = new double[again.length];
        atTime(t).sample(new double[] {x[again[0]], x[again[1]]}, reAgain, imAgain, again.length);
        for (int n = 0; n < again.length; n++) {
            int i = again[n];
            boolean same = Math.hypot(reAgain[n] - re[i], imAgain[n] - im[i]) <= allowed;
            if (!same && Double.isFinite(re[i] + im[i] + allowed)) {
                throw setting.fault("the function gave two values for x = " + Quoting.number(x[i])
                        + ", as one does that draws random numbers or normalises over its argument; make each value depend on"
                        + " its own x alone"
                        + (key == Key.INITIAL ? ", or give samples as a pair of arrays (x, u)" : ""));
            }
        }
    }

    private static double[] probes(Mesh mesh) {
        double[] x = new double[PROBES];
        Arrays.setAll(x, i -> mesh.left() + (i + 0.47) / PROBES * (mesh.right() - mesh.left()));
        return x;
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
    private record Part(SuppliedFunction whole, double ofRe, double ofIm, boolean mustBeReal) implements Given {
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
