package org.cldg.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.cldg.model.Coefficient;
import org.cldg.model.Equation;
import org.cldg.model.RealFunction;
import org.cldg.problem.Settings;

/**
 * A coefficient that reads t. Each is searched alone, so that a strong one does not hide a weak one.
 *
 * @param coefficient f, V or g of some field
 * @param isSource whether it is g
 */
public record VaryingTerm(Coefficient coefficient, boolean isSource) {
    private static final int LAST_WAVE = 1 << 16;

    public static List<VaryingTerm> all(Settings settings) {
        List<VaryingTerm> all = new ArrayList<>();
        for (Equation equation : settings.equations()) {
            StandIn.multipliers(equation).forEach(multiplier -> all.add(new VaryingTerm(multiplier, false)));
            equation.source().ifPresent(source -> all.add(new VaryingTerm(source, true)));
            equation.leftValue().ifPresent(value -> all.add(at(settings.mesh().left(), value)));
            equation.rightValue().ifPresent(value -> all.add(at(settings.mesh().right(), value)));
            equation.pointPotentials().forEach(point -> all.add(at(point.at(), point.strength())));
        }
        all.removeIf(term ->
                !term.tried(StandIn.positions(settings), settings.startTime()).hasReadTime());
        return all;
    }

    /** Returns a coefficient that acts at one position, as one of t alone. */
    private static VaryingTerm at(double x, Coefficient coefficient) {
        boolean varies =
                new VaryingTerm(coefficient, false).tried(new double[] {x}, 0).hasReadTime();
        return new VaryingTerm(
                Coefficient.real((at, values) -> {
                    double value = new StandIn(new double[] {x}, 0).values(coefficient, varies ? at.time() : 0)[0];
                    Arrays.fill(values, 0, at.count(), value);
                }),
                false);
    }

    /** Returns each of these terms, and each dispersion relation that varies, as a function of t for one thread. */
    static List<RealFunction> overTime(Settings settings, List<VaryingTerm> terms, double span) {
        List<RealFunction> all = new ArrayList<>();
        for (VaryingTerm term : terms) {
            all.add(term.overTime(StandIn.positions(settings), i -> 1));
        }
        for (Equation equation : settings.equations()) {
            equation.dispersionRelation()
                    .filter(omega -> equation.dispersionVaries())
                    .ifPresent(omega -> {
                        double[] k = wavenumbers(settings);
                        // Each wave counts by its own ω, or the shortest would hide the rest.
                        double[] sizes = new StandIn(k, 0).values(omega, settings.startTime());
                        all.add(new VaryingTerm(omega, false)
                                .overTime(
                                        k,
                                        i -> Math.sqrt(i + Math.PI)
                                                / (1 / span + (Double.isFinite(sizes[i]) ? Math.abs(sizes[i]) : 0))));
                    });
        }
        return all;
    }

    /** Returns the k of the longest waves of the domain, and from there on k that are a twentieth apart. */
    private static double[] wavenumbers(Settings settings) {
        return DoubleStream.iterate(0, n -> n < LAST_WAVE, n -> Math.ceil(Math.max(n + 1, 1.05 * n - 1)))
                .flatMap(n -> DoubleStream.of(n, -n - 1))
                .map(n -> settings.spectral().nearest(2 * Math.PI / settings.length() * n))
                .distinct()
                .toArray();
    }

    /** Returns stand-ins that have been given to it once, and so know what it reads. */
    private StandIn tried(double[] x, double time) {
        StandIn standIn = new StandIn(x, StandIn.HEIGHT);
        double[] unused = standIn.values(coefficient, time);
        return standIn;
    }

    /** Returns a weighted sum over some positions, as a function of t for one thread. */
    private RealFunction overTime(double[] positions, IntToDoubleFunction weight) {
        StandIn standIn = new StandIn(positions, StandIn.HEIGHT);
        return t -> {
            double[] values = standIn.values(coefficient, t);
            double total = 0;
            for (int i = 0; i < values.length; i++) {
                total += Double.isFinite(values[i]) ? weight.applyAsDouble(i) * values[i] / (i + Math.PI) : 0;
            }
            return total;
        };
    }

    /** Returns whether it looks at x at a time. */
    boolean readsPlace(double x, double time) {
        return tried(new double[] {x}, time).hasReadPlace();
    }

    public RealFunction alongX(double time) {
        return new StandIn.AlongX(coefficient, time, StandIn.HEIGHT);
    }
}
