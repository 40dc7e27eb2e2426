package org.cldg.io.input;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cldg.Ground;
import org.cldg.GroundState;
import org.cldg.Solver;
import org.cldg.formula.LocalFormula;
import org.cldg.formula.Nonlocals;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Quoting;
import org.cldg.io.text.Setting;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.jspecify.annotations.Nullable;

/** The [ground] table of a case, and its state, which is found when it is first needed. */
public final class GroundTable {
    /** The case as each field's part of the state sees it. */
    final List<CaseKeys> views;

    private final Mesh mesh;
    private final Scheme scheme;

    /** Whether the state is given by its chemical potential, and not by its charge. */
    public final boolean isByMu;

    /** The equation of each field. */
    public final List<Equation> equations;

    private final Ground wanted;
    private final List<Features> features;
    private volatile @Nullable GroundState state;

    GroundTable(CaseKeys keys, Parameters parameters, Mesh mesh, Scheme scheme, Section table) {
        this.mesh = mesh;
        this.scheme = scheme;
        views = views(keys, table);
        List<Values> fields = views.stream()
                .map(view -> new Values(view, parameters, null, null))
                .toList();
        List<String> names = keys.fieldNames();
        checkParts(table, names);
        wanted = withGuesses(readSize(fields, names, table), fields, names);
        List<Terms> terms = IntStream.range(0, names.size())
                .mapToObj(own -> readTerms(fields.get(own), names, own))
                .toList();
        equations = terms.stream().map(Terms::equation).toList();
        isByMu = table.keys().containsKey(Key.CHEMICAL_POTENTIAL);
        features = terms.stream()
                .map(own -> new Features(scheme.start(), own.formulas(), null, false))
                .toList();
    }

    /** A key comes from the field's part of [ground], or else from [ground], the field or the case. */
    static List<CaseKeys> views(CaseKeys keys, Section table) {
        return keys.fieldNames().stream()
                .map(name -> keys.ofField(name).within(table).within(table.part(name)))
                .toList();
    }

    private static void checkParts(Section table, List<String> names) {
        table.parts()
                .forEach((name, part) -> part.keys().forEach((key, own) -> {
                    if (!names.contains(name)) {
                        throw own.fault("the case has no field " + Quoting.quoted(name) + "; its fields are "
                                + String.join(", ", names));
                    }
                    if (table.keys().containsKey(key)) {
                        throw own.fault("[ground] also has one " + key.spelling()
                                + " for all fields; give only one of the two, or drop that with --set ground."
                                + key.spelling() + "=");
                    }
                }));
    }

    private static Ground readSize(List<Values> fields, List<String> names, Section table) {
        Values first = fields.get(0);
        Setting mu = table.keys().get(Key.CHEMICAL_POTENTIAL);
        String example = names.size() == 1
                ? "charge = 1"
                : names.stream().map(name -> name + " = 1").collect(Collectors.joining(", ", "charge = { ", " }"));
        if (mu != null && fields.stream().anyMatch(field -> field.keys().has(Key.CHARGE))) {
            throw mu.fault("chemical-potential stands in place of charge; give only one of the two");
        }
        Setting shared = mu == null ? table.keys().get(Key.CHARGE) : mu;
        if (shared != null && names.size() > 1) {
            throw shared.fault("a state of several fields needs a charge for each; write " + example);
        }
        if (mu != null) {
            return Ground.ofChemicalPotential(first.number(Key.CHEMICAL_POTENTIAL));
        }
        double[] charges = new double[names.size()];
        for (int k = 0; k < charges.length; k++) {
            if (!fields.get(k).keys().has(Key.CHARGE)) {
                throw new BadInputException(table.origin() + ": [ground] has no charge"
                        + (names.size() > 1 ? " for the field " + names.get(k) : " or chemical-potential")
                        + "; add a line such as " + example + " below it, or give --set ground.charge"
                        + (names.size() > 1 ? "." + names.get(k) : "") + "=1");
            }
            charges[k] = fields.get(k)
                    .number(
                            Key.CHARGE,
                            charge -> charge >= 1e-100 && charge <= 1e100,
                            "a positive charge, from 1e-100 to 1e100");
        }
        return Ground.ofCharges(charges);
    }

    private Ground withGuesses(Ground size, List<Values> fields, List<String> names) {
        Values first = fields.get(0);
        Ground ground = size.nodes(first.keys().has(Key.NODES) ? first.whole(Key.NODES, 0, 100) : 0);
        Optional<Setting> any =
                views.stream().flatMap(view -> view.given(Key.GUESS).stream()).findFirst();
        if (any.isEmpty()) {
            return ground;
        }
        if (!views.stream().allMatch(view -> view.has(Key.GUESS))) {
            throw any.get().fault("only some fields have a guess; give one for each of " + String.join(", ", names));
        }
        return ground.guesses(fields.stream()
                .map(field -> field.keys()
                        .term(Key.GUESS, mesh)
                        .map(SuppliedFunction::real)
                        .orElseGet(() -> field.formula(Key.GUESS, guess -> guess.real("guess"), "x")))
                .toList());
    }

    private Terms readTerms(Values values, List<String> names, int own) {
        CaseKeys keys = values.keys();
        Nonlocals nonlocals = new Nonlocals(names, own, null);
        LocalFormula f = values.ofFields(Key.NONLINEARITY, nonlocals);
        if (keys.has(Key.DISPERSION_RELATION)) {
            throw keys.get(Key.DISPERSION_RELATION)
                    .fault(
                            "a stationary state needs a u_xx here; give it its own dispersion under [ground], and the run"
                                    + " keeps the case's relation");
        }
        require(
                f.isStationary() && nonlocals.values().isEmpty(),
                keys,
                Key.NONLINEARITY,
                "a real formula in x and the moduli of the fields alone");
        Complex a = values.complex(Key.DISPERSION);
        require(a.im() == 0, keys, Key.DISPERSION, "a real number");
        Terms terms = new Terms(f.asNonlinearity().withDispersion(a), List.of(f)).withPotential(values, own, mesh);
        Equation whole = terms.equation();
        require(
                whole.conservesCharge()
                        && whole.movingPotential().isEmpty()
                        && !whole.pointPotentialsVary()
                        && whole.kicks().isEmpty(),
                keys,
                Key.POTENTIAL,
                "a real formula in x alone");
        return terms;
    }

    private static void require(boolean holds, CaseKeys keys, Key key, String wantedForm) {
        if (!holds) {
            throw keys.get(key)
                    .fault("a stationary state needs " + wantedForm + " here; give it its own " + key.spelling()
                            + " under [ground], and the run keeps the case's");
        }
    }

    /** Returns the state, which is found with the case's settings if it has not been yet. */
    GroundState state() {
        GroundState known = state;
        return known != null ? known : find(UnaryOperator.identity());
    }

    /** Returns the state. The first call finds it, with these changes to its settings. */
    synchronized GroundState find(UnaryOperator<Solver.Builder> changes) {
        if (state == null) {
            try {
                state = changes.apply(scheme.inSpace(Features.name(Solver.ofFields(equations, mesh), features, false)))
                        .find(wanted);
            } catch (InvalidProblemException e) {
                throw CaseKeys.blame(e, views);
            }
        }
        return state;
    }
}
