package org.cldg.dg.ground;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cldg.model.Coefficient;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Nonlinearity;
import org.cldg.model.Points;
import org.cldg.model.RealFunction;
import org.cldg.quadrature.Antiderivative;
import org.cldg.quadrature.Quadrature;
import org.cldg.warning.Numbers;

/** The nonlinearities f_k(x, s_0, s_1, …) of all fields on plain arrays, and the F of which they are the derivatives. */
final class Medium {
    private static final int BATCH = 1024;

    /** The relative step of a difference quotient in a density. */
    private static final double STEP = 1e-5;

    private static final Quadrature COARSE = Quadrature.gauss(2);
    private static final Quadrature FINE = Quadrature.gauss(3);

    private final List<Equation> equations;
    private boolean readsTime;
    private boolean readsPhase;

    Medium(List<Equation> equations) {
        this.equations = equations;
    }

    /** Returns whether any f may depend on x or on another field. */
    boolean isGeneral() {
        return equations.stream().anyMatch(each -> each.generalNonlinearity().isPresent());
    }

    /** Returns f of a field, given the densities of all by field and position. */
    double[] f(int field, double[] x, double[][] s) {
        Equation equation = equations.get(field);
        double[] values = new double[x.length];
        Coefficient general = equation.generalNonlinearity().orElse(null);
        if (general == null) {
            equation.nonlinearity().function().sample(s[field], values, x.length);
            return values;
        }
        for (int from = 0; from < x.length; from += BATCH) {
            Batch batch = new Batch(x, s, from);
            double[] some = new double[batch.count()];
            general.sample(batch, some, some);
            System.arraycopy(some, 0, values, from, some.length);
        }
        return values;
    }

    /** Returns the part of F that comes from the general f, by integration along the ray from 0 to the densities. */
    double[] integral(double[] x, double[][] s) {
        double[] coarse = integral(x, s, COARSE);
        double[] fine = integral(x, s, FINE);
        // The two rules agree on a polynomial of low degree, which most f are.
        Ray ray = new Ray(x, s);
        RealFunction closely = Antiderivative.of(Nonlinearity.of(ray));
        double noise = 1e-15 * Arrays.stream(fine).map(Math::abs).average().orElse(0);
        for (ray.point = 0; ray.point < x.length; ray.point++) {
            if (Math.abs(fine[ray.point] - coarse[ray.point]) > noise + 1e-14 * Math.abs(fine[ray.point])) {
                fine[ray.point] = closely.at(1);
            }
        }
        return fine;
    }

    private double[] integral(double[] x, double[][] s, Quadrature rule) {
        double[] sum = new double[x.length];
        for (int q = 0; q < rule.size(); q++) {
            double[] t = new double[x.length];
            Arrays.fill(t, (1 + rule.point(q)) / 2);
            double[] slope = slopeAlongRay(x, s, t);
            for (int i = 0; i < x.length; i++) {
                sum[i] += rule.weight(q) * slope[i];
            }
        }
        return sum;
    }

    /** Returns Σ f_k(x, t s) s_k. */
    private double[] slopeAlongRay(double[] x, double[][] s, double[] t) {
        double[][] scaled = new double[s.length][x.length];
        for (int k = 0; k < s.length; k++) {
            for (int i = 0; i < x.length; i++) {
                scaled[k][i] = t[i] * s[k][i];
            }
        }
        double[] sum = new double[x.length];
        for (int k = 0; k < s.length; k++) {
            if (equations.get(k).generalNonlinearity().isPresent()) {
                double[] f = f(k, x, scaled);
                for (int i = 0; i < x.length; i++) {
                    sum[i] += f[i] * s[k][i];
                }
            }
        }
        return sum;
    }

    /** Throws unless the f derive from an energy, all over the domain and for densities of about this size. */
    void requireEnergy(Mesh mesh, double typical) {
        Random random = new Random(1);
        double[] x = random.doubles(BATCH, mesh.left(), mesh.right()).toArray();
        double[][] s = new double[equations.size()][];
        Arrays.setAll(
                s,
                k -> random.doubles(BATCH, -2, 2)
                        .map(power -> typical * Math.pow(10, power))
                        .toArray());
        for (int k = 0; k < s.length; k++) {
            f(k, x, s);
            if (readsTime || readsPhase) {
                throw new InvalidProblemException(
                        "nonlinearity",
                        "a stationary state needs a nonlinearity in x and the moduli of the fields alone, and this one reads "
                                + (readsTime ? "the time" : "a phase") + "; give the state a nonlinearity of its own");
            }
            for (int l = 0; l < k; l++) {
                requireSymmetry(l, k, x, s);
            }
        }
    }

    private void requireSymmetry(int k, int l, double[] x, double[][] s) {
        double[] own = f(k, x, s);
        double[] other = f(l, x, s);
        double[] one = slope(k, l, x, s);
        double[] two = slope(l, k, x, s);
        int[] unequal = IntStream.range(0, x.length)
                .filter(i -> Math.abs(one[i] - two[i])
                        > 1e-7 * Math.abs(one[i]) + 1e-9 * (Math.abs(own[i]) / s[l][i] + Math.abs(other[i]) / s[k][i]))
                .toArray();
        // One quotient may straddle a kink.
        if (unequal.length > 1) {
            throw new InvalidProblemException(
                    "nonlinearity",
                    "these equations derive from no energy: the nonlinearity of field " + (k + 1) + " changes by "
                            + Numbers.brief(one[unequal[0]], 7) + " with the density of field " + (l + 1)
                            + ", but that of field "
                            + (l + 1) + " by " + Numbers.brief(two[unequal[0]], 7) + " with the density of field "
                            + (k + 1)
                            + "; make the two couplings equal, which rescaling a field may do");
        }
    }

    /** Returns ∂f_k/∂s_l. */
    private double[] slope(int k, int l, double[] x, double[][] s) {
        double[][] shifted = s.clone();
        shifted[l] = Arrays.stream(s[l]).map(value -> value * (1 + STEP)).toArray();
        double[] slope = f(k, x, shifted);
        shifted[l] = Arrays.stream(s[l]).map(value -> value * (1 - STEP)).toArray();
        double[] below = f(k, x, shifted);
        Arrays.setAll(slope, i -> (slope[i] - below[i]) / (2 * STEP * s[l][i]));
        return slope;
    }

    /** The slope of F along the ray of one point. */
    private final class Ray implements RealFunction {
        private final double[] x;
        private final double[][] s;
        private int point;

        Ray(double[] x, double[][] s) {
            this.x = x;
            this.s = s;
        }

        @Override
        public double at(double t) {
            double[] value = {t};
            sample(value, value, 1);
            return value[0];
        }

        @Override
        public void sample(double[] t, double[] values, int count) {
            double[][] same = new double[s.length][];
            Arrays.setAll(same, k -> filled(count, s[k][point]));
            System.arraycopy(slopeAlongRay(filled(count, x[point]), same, t), 0, values, 0, count);
        }
    }

    static double[] filled(int count, double value) {
        double[] values = new double[count];
        Arrays.fill(values, value);
        return values;
    }

    /** As many of the positions, from one on, as a coefficient takes at once. */
    private final class Batch implements Points {
        private final double[] x;
        private final double[][] s;

        private final IdentityHashMap<RealFunction, double[]> tables = new IdentityHashMap<>();

        Batch(double[] allX, double[][] allS, int from) {
            int to = Math.min(allX.length, from + BATCH);
            x = Arrays.copyOfRange(allX, from, to);
            s = new double[allS.length][];
            Arrays.setAll(s, k -> Arrays.copyOfRange(allS[k], from, to));
        }

        @Override
        public int count() {
            return x.length;
        }

        @Override
        public double time() {
            readsTime = true;
            return 0;
        }

        @Override
        public double[] x() {
            return x;
        }

        @Override
        public double[] table(RealFunction function) {
            return tables.computeIfAbsent(function, key -> {
                double[] values = new double[x.length];
                function.sample(x, values, x.length);
                return values;
            });
        }

        @Override
        public double[] re(int field) {
            readsPhase = true;
            return s[field];
        }

        @Override
        public double[] im(int field) {
            return re(field);
        }

        @Override
        public double[] density(int field) {
            return s[field];
        }
    }
}
