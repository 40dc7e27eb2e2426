package org.cldg;

import java.util.ArrayList;
import java.util.List;
import org.cldg.model.Coefficient;
import org.cldg.model.Equation;
import org.cldg.model.RealFunction;

/**
 * A coefficient that reads t. Each is searched alone, so that a strong one does not hide a weak one.
 *
 * @param coefficient f, V or g of some field
 * @param isSource whether it is g
 */
record Varying(Coefficient coefficient, boolean isSource) {
    static List<Varying> all(Settings settings) {
        List<Varying> all = new ArrayList<>();
        for (Equation equation : settings.equations()) {
            for (Coefficient multiplier : Probe.multipliers(equation)) {
                addIfVarying(multiplier, false, settings, all);
            }
            if (equation.source().isPresent()) {
                addIfVarying(equation.source().get(), true, settings, all);
            }
        }
        return all;
    }

    private static void addIfVarying(Coefficient coefficient, boolean isSource, Settings settings, List<Varying> all) {
        Probe probe = new Probe(Probe.positions(settings), Probe.HEIGHT);
        double[] unused = probe.values(coefficient, settings.startTime());
        if (probe.hasReadTime()) {
            all.add(new Varying(coefficient, isSource));
        }
    }

    /** Returns a weighted sum over some positions, as a function of t for one thread. */
    RealFunction overTime(double[] positions) {
        Probe probe = new Probe(positions, Probe.HEIGHT);
        return t -> {
            double[] values = probe.values(coefficient, t);
            double total = 0;
            for (int i = 0; i < values.length; i++) {
                total += Double.isFinite(values[i]) ? values[i] / (i + Math.PI) : 0;
            }
            return total;
        };
    }

    /** Returns whether it looks at x at a time. */
    boolean readsPlace(double x, double time) {
        Probe probe = new Probe(new double[] {x}, Probe.HEIGHT);
        double[] unused = probe.values(coefficient, time);
        return probe.hasReadPlace();
    }

    RealFunction alongX(double time) {
        return new Probe.AlongX(coefficient, time, Probe.HEIGHT);
    }
}
