package org.cldg.io.input;

import java.util.List;
import org.cldg.formula.LocalFormula;
import org.cldg.model.Equation;

/** The equation of one field, and the formulas that it is made of. */
record Terms(Equation equation, List<LocalFormula> formulas) {
    /** Reads the equation of the field with this index among the names. */
    static Terms read(Settings settings, Values values, List<String> fields, int own) {
        LocalFormula f = values.ofFields(Key.NONLINEARITY, fields, own);
        LocalFormula v = values.ofPotential();
        Equation equation = v.asPotentialOf(f.asNonlinearity()).withDispersion(values.complex(Key.DISPERSION));
        if (!settings.has(Key.SOURCE)) {
            return new Terms(equation, List.of(f, v));
        }
        LocalFormula g = values.ofFields(Key.SOURCE, fields, own);
        return new Terms(g.asSourceOf(equation), List.of(f, v, g));
    }
}
