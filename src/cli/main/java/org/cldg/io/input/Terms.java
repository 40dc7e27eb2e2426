package org.cldg.io.input;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cldg.formula.LocalFormula;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;

/** The equation of one field, and the formulas that it is made of. */
record Terms(Equation equation, List<LocalFormula> formulas) {
    /** Reads the equation of the field with this index among the names. */
    static Terms read(CaseKeys keys, Values values, List<String> fields, int own, Mesh mesh) {
        LocalFormula f = values.ofFields(Key.NONLINEARITY, fields, own);
        Terms terms = new Terms(f.asNonlinearity(), List.of(f)).withPotential(keys, values, mesh);
        terms = new Terms(terms.equation.withDispersion(values.complex(Key.DISPERSION)), terms.formulas);
        Optional<SuppliedFunction> function = keys.term(Key.SOURCE, mesh);
        if (function.isPresent()) {
            return new Terms(function.get().asSourceOf(terms.equation), terms.formulas);
        }
        if (!keys.has(Key.SOURCE)) {
            return terms;
        }
        LocalFormula g = values.ofFields(Key.SOURCE, fields, own);
        return terms.with(g, g.asSourceOf(terms.equation));
    }

    /** Returns these terms and the potential of the keys. */
    Terms withPotential(CaseKeys keys, Values values, Mesh mesh) {
        Optional<SuppliedFunction> function = keys.term(Key.POTENTIAL, mesh);
        if (function.isPresent()) {
            return new Terms(function.get().asPotentialOf(equation, mesh), formulas);
        }
        LocalFormula v = values.ofPotential();
        return with(v, v.asPotentialOf(equation));
    }

    private Terms with(LocalFormula formula, Equation whole) {
        return new Terms(
                whole, Stream.concat(formulas.stream(), Stream.of(formula)).toList());
    }
}
