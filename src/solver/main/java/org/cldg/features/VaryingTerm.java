package org.cldg.features;

import java.util.ArrayList;
import java.util.List;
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
    public static List<VaryingTerm> all(Settings settings) {
        List<VaryingTerm> all = new ArrayList<>();
        for (Equation equation : settings.equations()) {
            for (Coefficient multiplier : StandIn.multipliers(equation)) {
                addIfVarying(multiplier, false, settings, all);
            }
            if (equation.source().isPresent()) {
                addIfVarying(equation.source().get(), true, settings, all);
            }
        }
        return all;
    }

    private static void addIfVarying(
            Coefficient coefficient, boolean isSource, Settings settings, List<VaryingTerm> all) {
        StandIn probe = new StandIn(StandIn.positions(settings), StandIn.HEIGHT);
        double[] unused = probe.values(coefficient, settings.startTime());
        if (probe.hasReadTime()) {
            all.add(new VaryingTerm(coefficient, isSource));
        }
    }

    /** Returns a weighted sum over some positions, as a function of t for one thread. */
    RealFunction overTime(double[] positions) {
        StandIn probe = new StandIn(positions, StandIn.HEIGHT);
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
        StandIn probe = new StandIn(new double[] {x}, StandIn.HEIGHT);
        double[] unused = probe.values(coefficient, time);
        return probe.hasReadPlace();
    }

    public RealFunction alongX(double time) {
        return new StandIn.AlongX(coefficient, time, StandIn.HEIGHT);
    }
}
