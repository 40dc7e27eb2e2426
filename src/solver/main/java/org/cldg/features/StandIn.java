package org.cldg.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Points;
import org.cldg.model.RealFunction;
import org.cldg.problem.Guards;
import org.cldg.problem.Settings;

/** The coefficients of the equations away from any mesh, with stand-ins for the fields, to search them for features. */
public final class StandIn implements Points {
    /** The stand-in for every field where f is probed. Sources are probed with fields of 0. */
    static final double HEIGHT = 0.3;

    private static final int MAX_POINTS = 1024;
    private static final int POSITIONS = 16;
    private static final int HINTED_POSITIONS = 48;

    private final double[] x;
    private final double[] parts;
    private final double[] densities;
    private final double[] re;
    private final double[] im;
    private final IdentityHashMap<RealFunction, double[]> tables = new IdentityHashMap<>();
    private double time;
    private boolean readsTime;
    private boolean readsPlace;

    /** The first field of which more than the density has been asked for. */
    private int firstWithPhase = Integer.MAX_VALUE;

    StandIn(double[] x, double height) {
        this.x = x;
        parts = new double[x.length];
        densities = new double[x.length];
        re = new double[x.length];
        im = new double[x.length];
        Arrays.fill(parts, height);
        Arrays.fill(densities, 2 * height * height + Settings.EMPTY);
    }

    /** Returns the sum of all that multiplies a field at the start, if any of it depends on x. */
    public static Optional<RealFunction> multiplier(Settings settings, int field) {
        Equation equation = Guards.equation(settings.equations().get(field));
        List<RealFunction> parts = new ArrayList<>();
        equation.potential().ifPresent(parts::add);
        equation.absorption().ifPresent(parts::add);
        multipliers(equation).forEach(each -> parts.add(new AlongX(each, settings.startTime(), HEIGHT)));
        return parts.isEmpty() ? Optional.empty() : Optional.of(parts.size() == 1 ? parts.get(0) : new Total(parts));
    }

    /** Returns the same for its source. */
    public static Optional<RealFunction> source(Settings settings, int field) {
        return settings.equations().get(field).source().map(source -> new AlongX(source, settings.startTime(), 0));
    }

    static List<Coefficient> multipliers(Equation equation) {
        List<Coefficient> all = new ArrayList<>();
        equation.generalNonlinearity().ifPresent(all::add);
        equation.movingPotential().ifPresent(all::add);
        equation.nonlocal().forEach(value -> all.add(value.argument()));
        return all;
    }

    /** Returns a few positions that stand for the domain: some spread over it, and some on and between its hints. */
    static double[] positions(Settings settings) {
        Mesh mesh = settings.mesh();
        Hints hints = new Hints(settings.features(), mesh.left(), mesh.right());
        int taken = Math.min(HINTED_POSITIONS, hints.count());
        double[] x = new double[POSITIONS + 2 * taken];
        for (int i = 0; i < POSITIONS; i++) {
            x[i] = mesh.left() + settings.length() * (i + 0.382) / POSITIONS;
        }
        for (int i = 0; i < taken; i++) {
            int hint = (int) ((long) i * hints.count() / taken);
            double next = hint + 1 < hints.count() ? hints.at(hint + 1) : mesh.right();
            x[POSITIONS + 2 * i] = hints.at(hint);
            x[POSITIONS + 2 * i + 1] = hints.at(hint) + 0.382 * (next - hints.at(hint));
        }
        return x;
    }

    /** Returns the real parts, until the next call. The stand-ins may be out of a function's range, and then all are NaN. */
    double[] realParts(Coefficient coefficient, double at) {
        time = at;
        Arrays.fill(im, 0);
        try {
            coefficient.sample(this, re, im);
        } catch (RuntimeException reportedByTheSteps) {
            Arrays.fill(re, Double.NaN);
        }
        return re;
    }

    /** The same for a mix of both parts. */
    double[] values(Coefficient coefficient, double at) {
        double[] mix = realParts(coefficient, at);
        for (int i = 0; i < mix.length; i++) {
            mix[i] += 0.618 * im[i];
        }
        return mix;
    }

    boolean hasReadTime() {
        return readsTime;
    }

    boolean hasReadPlace() {
        return readsPlace;
    }

    /** Returns whether, at one of some times, a coefficient asks for more of a field than its density. */
    public static boolean readsPhase(Settings settings, List<Double> times) {
        StandIn standIn = new StandIn(positions(settings), HEIGHT);
        for (Equation equation : settings.equations()) {
            for (double time : times) {
                equation.generalNonlinearity().ifPresent(f -> standIn.values(f, time));
                equation.nonlocal().forEach(value -> standIn.values(value.argument(), time));
                equation.source().ifPresent(g -> standIn.values(g, time));
            }
        }
        return standIn.firstWithPhase < settings.fields();
    }

    /** Returns the value of a coefficient that reads no field. */
    public static Complex valueAt(Coefficient coefficient, double x, double time) {
        StandIn standIn = new StandIn(new double[] {x}, 0);
        return new Complex(standIn.realParts(coefficient, time)[0], standIn.im[0]);
    }

    @Override
    public int count() {
        return x.length;
    }

    @Override
    public double time() {
        readsTime = true;
        return time;
    }

    @Override
    public double[] x() {
        readsPlace = true;
        return x;
    }

    @Override
    public double[] table(RealFunction function) {
        double[] values = tables.get(function);
        if (values == null) {
            values = new double[x.length];
            function.sample(x(), values, x.length);
            tables.put(function, values);
        }
        return values;
    }

    @Override
    public double[] re(int field) {
        firstWithPhase = Math.min(firstWithPhase, field);
        return parts;
    }

    @Override
    public double[] im(int field) {
        return re(field);
    }

    @Override
    public double[] density(int field) {
        return densities;
    }

    /** A coefficient at one time. */
    record AlongX(Coefficient coefficient, double time, double height) implements RealFunction {
        @Override
        public double at(double x) {
            return new StandIn(new double[] {x}, height).values(coefficient, time)[0];
        }

        @Override
        public void sample(double[] x, double[] values, int count) {
            for (int from = 0; from < count; from += MAX_POINTS) {
                double[] some = Arrays.copyOfRange(x, from, Math.min(count, from + MAX_POINTS));
                System.arraycopy(new StandIn(some, height).values(coefficient, time), 0, values, from, some.length);
            }
        }
    }

    private record Total(List<RealFunction> parts) implements RealFunction {
        @Override
        public double at(double x) {
            double[] value = new double[1];
            sample(new double[] {x}, value, 1);
            return value[0];
        }

        @Override
        public void sample(double[] x, double[] values, int count) {
            double[] one = new double[count];
            Arrays.fill(values, 0, count, 0);
            for (RealFunction part : parts) {
                part.sample(x, one, count);
                for (int i = 0; i < count; i++) {
                    values[i] += one[i];
                }
            }
        }
    }
}
