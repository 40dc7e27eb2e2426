package org.cldg.adjoint;

import java.util.BitSet;
import java.util.stream.DoubleStream;
import org.cldg.model.Coefficient;
import org.cldg.model.Equation;
import org.cldg.model.Points;
import org.cldg.model.RealFunction;
import org.cldg.problem.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The transpose of how one coefficient changes with the fields. It differentiates by each real part, imaginary part and density that the
 * coefficient asks for: with its own derivative, or else by differences of order 4. One instance serves one worker.
 */
public final class Slopes {
    /** About the fifth root of the unit round-off, which balances the two errors of such a difference. */
    private static final double STEP = 0x1p-12;

    private static final int[] OFFSETS = {-2, -1, 1, 2};
    private static final double[] WEIGHTS = {1.0 / 12, -8.0 / 12, 8.0 / 12, -1.0 / 12};
    private static final double[] ZEROS = new double[PointArrays.BLOCK];
    private static final double[] ONES =
            DoubleStream.generate(() -> 1).limit(PointArrays.BLOCK).toArray();

    /** The points with one array replaced. For a derivative, all the others are 0. */
    private final class Changed extends PointsView {
        int changed;
        double[] values = ONES;

        @Override
        double[] array(int number) {
            asked.set(number);
            return number == changed ? values : derivative != null ? ZEROS : super.array(number);
        }
    }

    private final Coefficient coefficient;
    private final Coefficient.@Nullable Derivative derivative;
    private final BitSet asked = new BitSet();
    private final BitSet done = new BitSet();
    private final Changed change = new Changed();

    /** The slope, and the parts of a difference. */
    private final PointArrays scratch = new PointArrays();

    public Slopes(Coefficient coefficient) {
        this.coefficient = coefficient;
        derivative = coefficient.derivative().orElse(null);
    }

    /** Returns those of the f of a field's equation. */
    public static Slopes ofNonlinearity(Equation equation, int field) {
        RealFunction law = equation.nonlinearity().function();
        Coefficient f = Coefficient.real((at, values) -> law.sample(at.density(field), values, at.count()));
        return new Slopes(equation.generalNonlinearity()
                .orElseGet(() -> equation.nonlinearity()
                        .derivative()
                        .map(slope -> f.withDerivative((at, change, re, im) -> {
                            // Its only change is that of the density, by 1.
                            double[] unused = change.density(field);
                            slope.sample(at.density(field), re, at.count());
                        }))
                        .orElse(f)));
    }

    /** Given the derivatives of something by the coefficient's values, adds those by the real and imaginary parts of the fields. */
    public void pull(Points at, double[] byRe, double[] byIm, PointArrays byFields) {
        change.base = at;
        done.clear();
        if (asked.isEmpty()) {
            differentiate(at, -1);
        }
        for (int number = asked.nextSetBit(0); number >= 0; ) {
            differentiate(at, number);
            add(at, number, byRe, byIm, byFields);
            done.set(number);
            // A derivative may have asked for an earlier array only now.
            for (number = asked.nextSetBit(0); number >= 0 && done.get(number); ) {
                number = asked.nextSetBit(number + 1);
            }
        }
    }

    private void add(Points at, int number, double[] byRe, double[] byIm, PointArrays byFields) {
        int count = at.count();
        int field = number / PointArrays.KINDS;
        double[] total = scratch.re(1);
        Products.add(1, byRe, scratch.re(0), total, count);
        if (!coefficient.isReal()) {
            Products.add(1, byIm, scratch.im(0), total, count);
        }
        // Where u is 0, a slope may be infinite and yet count for nothing.
        for (int i = 0; i < count; i++) {
            total[i] = Double.isFinite(total[i]) || byRe[i] != 0 || byIm[i] != 0 ? total[i] : 0;
        }
        if (number % PointArrays.KINDS == PointArrays.DENSITY) {
            Products.add(2, total, at.re(field), byFields.re(field), count);
            Products.add(2, total, at.im(field), byFields.im(field), count);
        } else {
            Products.add(1, total, ONES, byFields.array(number), count);
        }
    }

    /** Writes the slope by one array to the first field of the scratch. With −1 it only learns what the coefficient asks for. */
    private void differentiate(Points at, int number) {
        scratch.clear(at.count());
        change.changed = number;
        if (derivative != null) {
            derivative.sample(at, change, scratch.re(0), coefficient.isReal() ? scratch.re(0) : scratch.im(0));
        } else if (number < 0) {
            coefficient.sample(change, scratch.re(0), scratch.im(0));
        } else {
            byDifferences(at, number);
        }
    }

    private void byDifferences(Points at, int number) {
        double[] centre = PointsView.array(at, number);
        double[] density = at.density(number / PointArrays.KINDS);
        double[] steps = scratch.re(2);
        boolean ofDensity = number % PointArrays.KINDS == PointArrays.DENSITY;
        for (int i = 0; i < at.count(); i++) {
            steps[i] =
                    STEP * (ofDensity ? centre[i] : density[i] > 0x1p60 * Settings.EMPTY ? Math.sqrt(density[i]) : 1);
        }
        change.values = scratch.im(2);
        double[] slopeRe = scratch.re(0);
        double[] slopeIm = scratch.im(0);
        double[] re = scratch.re(3);
        double[] im = scratch.im(3);
        // Far in the tails a step is so small that the weights must cancel exactly.
        coefficient.sample(at, scratch.re(4), scratch.im(4));
        double[] centreRe = scratch.re(4);
        double[] centreIm = scratch.im(4);
        for (int j = 0; j < OFFSETS.length; j++) {
            for (int i = 0; i < at.count(); i++) {
                change.values[i] = centre[i] + OFFSETS[j] * steps[i];
            }
            coefficient.sample(change, re, im);
            for (int i = 0; i < at.count(); i++) {
                slopeRe[i] += WEIGHTS[j] * (re[i] - centreRe[i]) / steps[i];
                slopeIm[i] += WEIGHTS[j] * (im[i] - centreIm[i]) / steps[i];
            }
        }
    }
}
