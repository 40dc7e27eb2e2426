package org.cldg.io.input;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cldg.formula.Deltas;
import org.cldg.formula.Formula;
import org.cldg.formula.LocalFormula;
import org.cldg.formula.Nonlocals;
import org.cldg.model.Coefficient;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Sensitivity;

/** The equation of one field, and the formulas that it is made of. */
record Terms(Equation equation, List<LocalFormula> formulas) {
    /** The keys that it is read from. */
    private static final List<Key> KEYS = List.of(
            Key.DISPERSION,
            Key.DISPERSION_RELATION,
            Key.NONLINEARITY,
            Key.POTENTIAL,
            Key.SOURCE,
            Key.LEFT_VALUE,
            Key.RIGHT_VALUE,
            Key.MANUFACTURE);

    /** Returns all that decides the equation of a field. */
    static List<Object> inputs(List<Values> fields, int own, Mesh mesh) {
        Values values = fields.get(own);
        boolean readsExact = Derived.manufactures(values)
                || Derived.isExact(values, Key.LEFT_VALUE)
                || Derived.isExact(values, Key.RIGHT_VALUE);
        return List.of(
                values.inputsOf(KEYS),
                readsExact
                        ? fields.stream()
                                .map(field -> field.inputsOf(List.of(Key.EXACT)))
                                .toList()
                        : List.of(),
                mesh);
    }

    /** Reads the equation of the field with this index among the names. */
    static Terms read(List<Values> fields, List<String> names, int own, Mesh mesh) {
        Values values = fields.get(own);
        CaseKeys keys = values.keys();
        Nonlocals nonlocals = new Nonlocals(names, own, values.tracking());
        LocalFormula f = values.ofFields(Key.NONLINEARITY, nonlocals);
        values.track(Sensitivity.Term.NONLINEARITY, own, Key.NONLINEARITY, () -> f);
        Terms terms = new Terms(f.asNonlinearity(), List.of(f))
                .withPotential(values, own, mesh)
                .withDispersion(values, own)
                .withWallValue(values, Key.LEFT_VALUE, mesh)
                .withWallValue(values, Key.RIGHT_VALUE, mesh);
        Optional<SuppliedFunction> function = keys.term(Key.SOURCE, mesh);
        if (Derived.manufactures(values)) {
            LocalFormula given = keys.has(Key.SOURCE) && function.isEmpty()
                    ? values.ofFields(Key.SOURCE, nonlocals)
                    : LocalFormula.ofFields("0", values.definitionsFor("0"), nonlocals);
            LocalFormula g = Derived.source(fields, own, mesh, nonlocals, f, given);
            values.track(Sensitivity.Term.SOURCE, own, Key.MANUFACTURE, () -> g);
            // It has the features of its parts, which are far cheaper to search.
            terms = terms.with(given, g.asSourceOf(terms.equation));
            terms = terms.with(Derived.exact(values, Key.MANUFACTURE), terms.equation);
        } else if (function.isPresent()) {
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

    static boolean hasDelta(Equation equation) {
        return !equation.pointPotentials().isEmpty() || !equation.kicks().isEmpty();
    }

    private Terms withDispersion(Values values, int own) {
        if (!values.keys().has(Key.DISPERSION_RELATION)) {
            values.track(
                    Sensitivity.Term.DISPERSION,
                    own,
                    Key.DISPERSION,
                    () -> values.formula(Key.DISPERSION, Formula::atPoints));
            return new Terms(equation.withDispersion(values.complex(Key.DISPERSION)), formulas);
        }
        LocalFormula omega = values.local(Key.DISPERSION_RELATION, LocalFormula::ofWaves);
        values.track(Sensitivity.Term.DISPERSION, own, Key.DISPERSION_RELATION, () -> omega);
        Equation whole = omega.asRelationOf(equation);
        // Only its landmarks in time mean anything.
        return whole.dispersionVaries() ? with(omega, whole) : new Terms(whole, formulas);
    }

    /** Returns these terms and the potential of the keys. */
    Terms withPotential(Values values, int own, Mesh mesh) {
        Optional<SuppliedFunction> function = values.keys().term(Key.POTENTIAL, mesh);
        if (function.isPresent()) {
            return new Terms(function.get().asPotentialOf(equation, mesh), formulas);
        }
        LocalFormula v = values.local(Key.POTENTIAL, LocalFormula::ofPotential);
        values.track(Sensitivity.Term.POTENTIAL, own, Key.POTENTIAL, () -> v);
        Terms terms = with(v, v.asPotentialOf(equation));
        for (Deltas.Part delta : values.keys().get(Key.POTENTIAL).read(text -> Deltas.of(v))) {
            Coefficient q = values.coefficient(Key.POTENTIAL, delta.strength());
            terms = terms.with(
                    delta.strength(),
                    delta.isKick()
                            ? terms.equation.withKick(delta.at(), q)
                            : terms.equation.withPointPotential(
                                    delta.at(), q, delta.strength().varies()));
        }
        return terms;
    }

    private Terms withWallValue(Values values, Key key, Mesh mesh) {
        if (!values.keys().has(key)) {
            return this;
        }
        LocalFormula b = Derived.isExact(values, key)
                ? Derived.wallValue(values, key, mesh)
                : values.local(key, LocalFormula::ofTime);
        if (b.isZero()) {
            return this;
        }
        Coefficient value = values.keys().get(key).read(text -> values.coefficient(key, b));
        return with(b, key == Key.LEFT_VALUE ? equation.withLeftValue(value) : equation.withRightValue(value));
    }

    private Terms with(LocalFormula formula, Equation whole) {
        return new Terms(
                whole, Stream.concat(formulas.stream(), Stream.of(formula)).toList());
    }
}
