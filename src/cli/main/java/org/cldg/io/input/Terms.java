package org.cldg.io.input;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cldg.formula.Formula;
import org.cldg.formula.LocalFormula;
import org.cldg.formula.Nonlocals;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Sensitivity;

/** The equation of one field, and the formulas that it is made of. */
record Terms(Equation equation, List<LocalFormula> formulas) {
    /** The keys that it is read from. */
    static final List<Key> KEYS =
            List.of(Key.DISPERSION, Key.DISPERSION_RELATION, Key.NONLINEARITY, Key.POTENTIAL, Key.SOURCE);

    /** Reads the equation of the field with this index among the names. */
    static Terms read(CaseKeys keys, Values values, List<String> fields, int own, Mesh mesh) {
        Nonlocals nonlocals = new Nonlocals(fields, own, values.tracking());
        LocalFormula f = values.ofFields(Key.NONLINEARITY, nonlocals);
        values.track(Sensitivity.Term.NONLINEARITY, own, Key.NONLINEARITY, () -> f);
        Terms terms = new Terms(f.asNonlinearity(), List.of(f))
                .withPotential(keys, values, own, mesh)
                .withDispersion(keys, values, own);
        Optional<SuppliedFunction> function = keys.term(Key.SOURCE, mesh);
        if (function.isPresent()) {
            terms = new Terms(function.get().asSourceOf(terms.equation), terms.formulas);
        } else if (keys.has(Key.SOURCE)) {
            LocalFormula g = values.ofFields(Key.SOURCE, nonlocals);
            values.track(Sensitivity.Term.SOURCE, own, Key.SOURCE, () -> g);
            terms = terms.with(g, g.asSourceOf(terms.equation));
        }
        return new Terms(
                terms.equation.withNonlocal(nonlocals.values()),
                Stream.concat(terms.formulas.stream(), nonlocals.arguments().stream())
                        .toList());
    }

    private Terms withDispersion(CaseKeys keys, Values values, int own) {
        if (!keys.has(Key.DISPERSION_RELATION)) {
            values.track(
                    Sensitivity.Term.DISPERSION,
                    own,
                    Key.DISPERSION,
                    () -> values.formula(Key.DISPERSION, Formula::atPoints));
            return new Terms(equation.withDispersion(values.complex(Key.DISPERSION)), formulas);
        }
        LocalFormula omega = values.ofNoField(Key.DISPERSION_RELATION, "k");
        values.track(Sensitivity.Term.DISPERSION, own, Key.DISPERSION_RELATION, () -> omega);
        Equation whole = omega.asRelationOf(equation);
        // Only its landmarks in time mean anything.
        return whole.dispersionVaries() ? with(omega, whole) : new Terms(whole, formulas);
    }

    /** Returns these terms and the potential of the keys. */
    Terms withPotential(CaseKeys keys, Values values, int own, Mesh mesh) {
        Optional<SuppliedFunction> function = keys.term(Key.POTENTIAL, mesh);
        if (function.isPresent()) {
            return new Terms(function.get().asPotentialOf(equation, mesh), formulas);
        }
        LocalFormula v = values.ofNoField(Key.POTENTIAL, "x");
        values.track(Sensitivity.Term.POTENTIAL, own, Key.POTENTIAL, () -> v);
        return with(v, v.asPotentialOf(equation));
    }

    private Terms with(LocalFormula formula, Equation whole) {
        return new Terms(
                whole, Stream.concat(formulas.stream(), Stream.of(formula)).toList());
    }
}
