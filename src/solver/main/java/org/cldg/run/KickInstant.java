package org.cldg.run;

import java.util.Arrays;
import java.util.List;
import org.cldg.adjoint.PointArrays;
import org.cldg.method.KickFactor;
import org.cldg.model.Complex;
import org.cldg.model.Delta;
import org.cldg.model.InvalidProblemException;
import org.cldg.problem.Guards;
import org.cldg.problem.RunFailure;
import org.cldg.problem.Settings;

/** The kicks of one instant, as the factor exp(−iq) or its conjugate. Any thread may multiply by it. */
final class KickInstant implements KickFactor {
    /** Where q has no value, as sin(x)/x at 0, its limit is read this share of the domain away. */
    private static final double BESIDE = 1e-12;

    final List<Kicks.Part> parts;
    private final Settings settings;
    private final int sign;
    private final double[] gains;

    KickInstant(Settings settings, List<Kicks.Part> parts) {
        this(settings, parts, -1);
    }

    private KickInstant(Settings settings, List<Kicks.Part> parts, int sign) {
        this.settings = settings;
        this.parts = parts;
        this.sign = sign;
        gains = new double[settings.fields()];
    }

    KickInstant conjugate() {
        return new KickInstant(settings, parts, -sign);
    }

    @Override
    public synchronized double[] gains() {
        return gains.clone();
    }

    @Override
    public void multiply(int field, double[] x, double[] re, double[] im, int count) {
        for (int from = 0; from < count; from += PointArrays.BLOCK) {
            double[] some = Arrays.copyOfRange(x, from, Math.min(count, from + PointArrays.BLOCK));
            double[][] q = strength(field, some);
            for (int i = 0; i < some.length; i++) {
                Complex product = new Complex(re[from + i], im[from + i])
                        .times(Complex.polar(StrictMath.exp(q[1][i]), sign * q[0][i]));
                re[from + i] = product.re();
                im[from + i] = product.im();
            }
        }
    }

    /** Returns both parts of the sum of a field's q. */
    private synchronized double[][] strength(int field, double[] x) {
        double[][] sum = new double[2][x.length];
        for (Kicks.Part part : parts) {
            if (part.field() == field) {
                double[][] q = sample(part.kick(), x);
                for (int i = 0; i < x.length; i++) {
                    Complex value = Double.isFinite(q[0][i] + q[1][i])
                            ? new Complex(q[0][i], q[1][i])
                            : limit(part.kick(), x[i]);
                    sum[0][i] += value.re();
                    sum[1][i] += value.im();
                }
            }
        }
        gains[field] = Arrays.stream(sum[1]).reduce(gains[field], Math::max);
        RunFailure.requireBounded(Math.exp(gains[field]));
        return sum;
    }

    /** Returns some positions as q sees them: within the domain, and at the time of its kick. */
    PointArrays points(Delta kick, double[] x, int count) {
        double[] inside = new double[count];
        Arrays.setAll(
                inside,
                i -> Math.max(settings.mesh().left(), Math.min(settings.mesh().right(), x[i])));
        return new PointArrays().clear(inside, count, kick.at());
    }

    private double[][] sample(Delta kick, double... x) {
        double[][] q = new double[2][x.length];
        Guards.coefficient(kick.strength(), "the potential").sample(points(kick, x, x.length), q[0], q[1]);
        return q;
    }

    private Complex limit(Delta kick, double x) {
        double step = Math.copySign(
                BESIDE * settings.length() + 4 * Math.ulp(x), settings.mesh().left() + settings.length() / 2 - x);
        double[][] q = sample(kick, x + step, x + 2 * step);
        if (!(Math.hypot(q[0][1] - q[0][0], q[1][1] - q[1][0]) <= 1e-6)) {
            throw new InvalidProblemException(
                    "potential",
                    "the kick at t = " + kick.at() + " is not finite at x = " + x
                            + "; make it finite on the whole domain");
        }
        return new Complex(q[0][0], q[1][0]);
    }
}
