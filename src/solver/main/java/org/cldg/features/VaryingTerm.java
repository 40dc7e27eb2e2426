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
            StandIn.multipliers(equation).forEach(multiplier -> all.add(new VaryingTerm(multiplier, false)));
            equation.source().ifPresent(source -> all.add(new VaryingTerm(source, true)));
        }
        all.removeIf(term ->
                !term.tried(StandIn.positions(settings), settings.startTime()).hasReadTime());
        return all;
    }

    /** Returns those, and each dispersion relation that varies. Only their course in time means anything, as its positions are wavenumbers. */
    public static List<VaryingTerm> withRelations(Settings settings, List<VaryingTerm> terms) {
        List<VaryingTerm> all = new ArrayList<>(terms);
        for (Equation equation : settings.equations()) {
            equation.dispersionRelation()
                    .filter(omega -> equation.dispersionVaries())
                    .ifPresent(omega -> all.add(new VaryingTerm(omega, false)));
        }
        return all;
    }

    /** Returns stand-ins that have been given to it once, and so know what it reads. */
    private StandIn tried(double[] x, double time) {
        StandIn standIn = new StandIn(x, StandIn.HEIGHT);
        double[] unused = standIn.values(coefficient, time);
        return standIn;
    }

    /** Returns a weighted sum over some positions, as a function of t for one thread. */
    RealFunction overTime(double[] positions) {
        StandIn standIn = new StandIn(positions, StandIn.HEIGHT);
        return t -> {
            double[] values = standIn.values(coefficient, t);
            double total = 0;
            for (int i = 0; i < values.length; i++) {
                total += Double.isFinite(values[i]) ? values[i] / (i + Math.PI) : 0;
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
