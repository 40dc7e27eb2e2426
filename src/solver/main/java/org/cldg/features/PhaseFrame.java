package org.cldg.features;

import java.util.ArrayList;
import java.util.List;
import org.cldg.model.Coefficient;
import org.cldg.model.Equation;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.cldg.problem.End;
import org.cldg.problem.Guards;
import org.cldg.problem.Settings;
import org.cldg.quadrature.Quadrature;
import org.jspecify.annotations.Nullable;

/**
 * Takes the part of V that is the same everywhere out of the steps. That part, U(t), is the real V at one place. It only turns
 * a field's phase, so each step is solved with V − U, and its result is turned by −∫ U dt. That is exact unless the field has
 * a source, or some coefficient reads a field's phase; then the field keeps its whole V. So it does for an adjoint, which knows no frames.
 */
public final class PhaseFrame {
    /** A field gets a frame if that leaves less than this share of the largest |V|. */
    private static final double WORTH = 0.9;

    private static final Quadrature RULE = Quadrature.radau(10);

    /** U of one field. */
    private record Level(
            double place, double fixed, @Nullable Coefficient moving) {
        double movingPart(double time) {
            return moving == null ? 0 : new StandIn(new double[] {place}, 0).realParts(moving, time)[0];
        }
    }

    /** The equations that the steps solve. */
    public final List<Equation> equations = new ArrayList<>();

    private final List<Level> levels = new ArrayList<>();
    private boolean turns;

    /** Judges from the coefficients at some times, and takes U where each field starts largest. */
    public PhaseFrame(Settings settings, List<Profile> initial, List<Double> times) {
        double[] x = StandIn.positions(settings);
        for (Equation equation : settings.equations()) {
            Level level = levelOf(equation, Guards.profile(initial.get(levels.size()), Guards.INITIAL), x, times);
            if (level != null
                    && settings.sensitivity() == null
                    && equation.source().isEmpty()
                    && !End.anyValue(equation)
                    && !StandIn.readsPhase(settings, times)) {
                levels.add(level);
                equations.add(less(level, equation));
                turns = true;
            } else {
                levels.add(new Level(0, 0, null));
                equations.add(equation);
            }
        }
    }

    private static @Nullable Level levelOf(Equation equation, Profile initial, double[] x, List<Double> times) {
        Coefficient moving = equation.movingPotential().orElse(null);
        if (moving == null && equation.potential().isEmpty()) {
            return null;
        }
        double[] fixed = new double[x.length];
        Guards.equation(equation).potential().ifPresent(v -> v.sample(x, fixed, x.length));
        int peak = 0;
        double highest = 0;
        for (int i = 0; i < x.length; i++) {
            double height = initial.at(x[i]).abs();
            if (height > highest && Double.isFinite(fixed[i])) {
                peak = i;
                highest = height;
            }
        }
        StandIn standIn = new StandIn(x, 0);
        double whole = 0;
        double rest = 0;
        for (double time : moving == null ? times.subList(0, 1) : times) {
            double[] v = moving == null ? new double[x.length] : standIn.realParts(moving, time);
            for (int i = 0; i < x.length; i++) {
                whole = Math.max(whole, Math.abs(fixed[i] + v[i]));
                rest = Math.max(rest, Math.abs(fixed[i] + v[i] - fixed[peak] - v[peak]));
            }
        }
        return rest < WORTH * whole ? new Level(x[peak], fixed[peak], moving) : null;
    }

    private static Equation less(Level level, Equation equation) {
        Equation rest = equation.potential()
                .map(v -> equation.withPotential(new Lowered(v, level.fixed)))
                .orElse(equation);
        Coefficient moving = level.moving;
        if (moving == null) {
            return rest;
        }
        Coefficient.ComplexValues values = (at, re, im) -> {
            moving.sample(at, re, im);
            lower(re, at.count(), level.movingPart(at.time()));
        };
        return rest.withMovingPotential(
                moving.isReal()
                        ? Coefficient.real((at, re) -> values.sample(at, re, re))
                        : Coefficient.complex(values));
    }

    private static void lower(double[] values, int count, double by) {
        for (int i = 0; i < count; i++) {
            values[i] -= by;
        }
    }

    private record Lowered(RealFunction whole, double by) implements RealFunction {
        @Override
        public double at(double x) {
            return whole.at(x) - by;
        }

        @Override
        public void sample(double[] x, double[] values, int count) {
            whole.sample(x, values, count);
            lower(values, count, by);
        }
    }

    /** Returns whether any field has a frame. */
    public boolean turns() {
        return turns;
    }

    /** Returns −∫ U dt for each field, to about this error. U is read no nearer to either end than {@code rounding}. */
    public double[] angles(double from, double length, double rounding, double error) {
        double[] angles = new double[levels.size()];
        for (int k = 0; k < angles.length; k++) {
            Level level = levels.get(k);
            angles[k] = -level.fixed * length
                    - (level.moving == null ? 0 : integral(level, from, from + length, rounding, error));
        }
        return angles;
    }

    /** A Radau rule and its mirror image err in opposite ways, and between them see both ends. */
    private static double integral(Level level, double from, double to, double rounding, double error) {
        double length = to - from;
        double forwards = 0;
        double backwards = 0;
        double change = 0;
        for (int q = 0; q < RULE.size(); q++) {
            double offset = RULE.offset(q, length, rounding);
            double late = level.movingPart(from + offset);
            double early = level.movingPart(to - offset);
            forwards += RULE.weight(q) * late;
            backwards += RULE.weight(q) * early;
            change = Math.max(change, Math.abs(late - early));
        }
        double noise = 16 * Math.ulp(forwards * length) + Math.abs(change * rounding);
        if (Math.abs((forwards - backwards) * length) > Math.max(error, noise) && length / rounding > 8) {
            double middle = from + length / 2;
            return integral(level, from, middle, rounding, error) + integral(level, middle, to, rounding, error);
        }
        return (forwards + backwards) / 2 * length;
    }
}
