package org.cldg.dg.fixed;

import java.util.Arrays;
import org.cldg.archive.Archive;
import org.cldg.dg.field.Discretisation;
import org.cldg.dg.step.Stepper;
import org.cldg.quadrature.Quadrature;

/**
 * Reads the relative error that one step adds off the frequencies in u, on a {@link CellSample}. It takes no step of its
 * own, and allocates nothing.
 *
 * <p>With s stages and p = 2s + 1, a wave that turns by z in a step lags by c z^p, where c = t²/p and t = s!/(2s)!. The lag
 * adds up over N steps only until it is a radian or so: faster waves are wholly wrong, and get no worse. A fine mesh
 * always holds a trace of those, so a plain local error times N would be far too large. Two readings allow for that:
 *
 * <ul>
 *   <li>A series takes the p-th difference of u over every q-th step. That is (qz)^p for a slow wave and at most 2^p for
 *       a fast one, and q puts the bend where N c z^p = 1.
 *   <li>Where q would be under 1, or the steps are not equal, the polynomial of one step gives one typical z.
 * </ul>
 */
final class StepGauge {
    /** The distance of two unrelated waves, relative to either. */
    private static final double WHOLLY_WRONG = Math.sqrt(2);

    private final int stages;

    /** p. A series has p + 1 terms. */
    final int order;

    /** The coefficients of Q, where the step multiplies a wave by Q(iz)/Q(−iz). The last is t. */
    private final double[] pade;

    private final double lag;

    /** The weights of the stage values in the Legendre coefficient s − 1 of a step's polynomial, and in all below s. */
    private final double[] inLower;

    private final double[] inAllLower;
    private final CellSample sample;
    private final double[] sum;
    private double norm;

    /** What the last {@link #readPolynomial} would give if no lag were bounded. */
    private double unbounded;

    StepGauge(Discretisation u, Stepper stepper) {
        sample = new CellSample(u, stepper);
        sum = new double[sample.mostLength()];
        stages = u.settings.stages();
        order = 2 * stages + 1;
        pade = new double[stages + 1];
        pade[0] = 1;
        for (int j = 0; j < stages; j++) {
            pade[j + 1] = pade[j] * (stages - j) / ((2 * stages - j) * (j + 1));
        }
        lag = pade[stages] * pade[stages] / order;
        double[][] projection = Quadrature.gauss(stages).projection(stages);
        inLower = projection[stages - 1];
        inAllLower = new double[stages];
        for (double[] mode : projection) {
            Arrays.setAll(inAllLower, j -> inAllLower[j] + mode[j]);
        }
    }

    /** Returns q for a run of this many steps, or 0 if a series would not see the waves that matter. */
    int stride(long steps) {
        double bend = power(2, order) * (double) steps * lag;
        int stride = bend < 1 ? 0 : 1;
        while (stride > 0 && power(stride + 0.5, order) < bend) {
            stride++;
        }
        return stride;
    }

    /** The JDK's power either allocates or depends on the JIT in its last bit. */
    static double power(double base, int exponent) {
        double product = 1;
        for (int i = 0; i < exponent; i++) {
            product *= base;
        }
        return product;
    }

    /** Chooses the cells for the readings that follow. */
    void focus() {
        sample.draw();
        clear();
        sample.add(CellSample.STATE, 1, sum);
        norm = sample.norm(sum);
    }

    private void clear() {
        Arrays.fill(sum, 0, sample.length(), 0);
    }

    /**
     * Returns the error of the last step, in a run of this many. The top two Legendre coefficients of a wave's polynomial
     * have the ratio z/(4s − 2), and the top one is t z^s/|Q(iz)| of the wave.
     */
    double readPolynomial(long steps) {
        clear();
        for (int j = 0; j < stages; j++) {
            sample.add(j, inLower[j], sum);
        }
        double lower = sample.norm(sum);
        clear();
        sample.add(CellSample.STATE, 1, sum);
        for (int j = 0; j < stages; j++) {
            sample.add(j, -inAllLower[j], sum);
        }
        double top = sample.norm(sum);
        if (!(top > 1e-14 * norm && norm > 0)) {
            unbounded = 0;
            return 0;
        }
        double z = (4 * stages - 2) * top / Math.max(lower, 1e-8 * top);
        double share = pade[stages] * power(z, stages) / padeModulus(z);
        double wave = Math.min(1, top / share / norm);
        unbounded = wave * lag * power(z, order);
        return wave * Math.min(z * share * share / order, WHOLLY_WRONG / (double) steps);
    }

    double unbounded() {
        return unbounded;
    }

    private double padeModulus(double z) {
        double re = 0;
        double im = 0;
        for (int j = stages; j >= 0; j--) {
            double next = pade[j] - z * im;
            im = z * re;
            re = next;
        }
        return Math.sqrt(re * re + im * im);
    }

    /** Adds the present u to the series, as the term with this number from 0 to p. */
    void addTerm(int term) {
        if (term == 0) {
            clear();
        }
        double binomial = 1;
        for (int j = 0; j < term; j++) {
            binomial = -binomial * (order - j) / (j + 1);
        }
        sample.add(CellSample.STATE, binomial, sum);
    }

    /** Returns the error of one step from a whole series. */
    double readSeries(int stride) {
        return norm > 0 ? lag * sample.norm(sum) / norm / power(stride, order) : 0;
    }

    /** Stores a series that is under way. */
    void store(Archive archive) {
        sample.store(archive);
        norm = archive.number(norm);
        for (int i = 0; i < sample.length(); i++) {
            sum[i] = archive.number(sum[i]);
        }
    }
}
