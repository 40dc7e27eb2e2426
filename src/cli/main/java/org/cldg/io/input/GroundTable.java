package org.cldg.io.input;

import java.util.List;
import java.util.function.UnaryOperator;
import org.cldg.Ground;
import org.cldg.GroundState;
import org.cldg.Solver;
import org.cldg.formula.LocalFormula;
import org.cldg.formula.Nonlocals;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Setting;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.jspecify.annotations.Nullable;

/** The [ground] table of a case, and its state, which is found when it is first needed. */
public final class GroundTable {
    final CaseKeys keys;
    private final Mesh mesh;
    private final Scheme scheme;

    /** The equation of the state. */
    public final Equation equation;

    private final Ground wanted;
    private final Features features;
    private volatile @Nullable GroundState state;

    /** The keys are those that the table sees. */
    GroundTable(CaseKeys keys, Parameters parameters, Mesh mesh, Scheme scheme, Section table) {
        this.keys = keys;
        this.mesh = mesh;
        this.scheme = scheme;
        if (!keys.fields().isEmpty()) {
            throw new BadInputException(
                    table.origin() + ": a stationary state is of one field; drop [ground] or [fields]");
        }
        Values values = new Values(keys, parameters, null, null);
        if (!keys.has(Key.CHARGE)) {
            throw new BadInputException(
                    table.origin()
                            + ": [ground] has no charge; add a line such as charge = 1 below it, or give --set ground.charge=1");
        }
        Ground ground = Ground.ofCharge(values.number(
                        Key.CHARGE,
                        charge -> charge >= 1e-100 && charge <= 1e100,
                        "a positive charge, from 1e-100 to 1e100"))
                .nodes(keys.has(Key.NODES) ? values.whole(Key.NODES, 0, 100) : 0);
        wanted = keys.has(Key.GUESS)
                ? ground.guess(keys.term(Key.GUESS, mesh)
                        .map(SuppliedFunction::real)
                        .orElseGet(() -> values.formula(Key.GUESS, guess -> guess.real("guess"), "x")))
                : ground;
        LocalFormula f = values.ofFields(Key.NONLINEARITY, new Nonlocals(List.of(CaseField.PLAIN), 0, null));
        if (keys.has(Key.DISPERSION_RELATION)) {
            throw keys.get(Key.DISPERSION_RELATION)
                    .fault(
                            "a stationary state needs a u_xx here; give it its own dispersion under [ground], and the run"
                                    + " keeps the case's relation");
        }
        Terms terms = new Terms(f.asNonlinearity(), List.of()).withPotential(values, 0, mesh);
        require(Key.NONLINEARITY, f.asNonlinearity(), "a real formula in s alone");
        require(Key.POTENTIAL, terms.equation(), "a real formula in x alone");
        equation = terms.equation().withDispersion(values.complex(Key.DISPERSION));
        require(Key.DISPERSION, equation, "a real number");
        features = new Features(scheme.start(), terms.formulas(), null, false);
    }

    private void require(Key key, Equation part, String wantedForm) {
        if (!part.conservesEnergy()) {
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
                state = changes.apply(
                                scheme.inSpace(Features.name(Solver.of(equation, mesh), List.of(features), false)))
                        .find(wanted);
            } catch (InvalidProblemException e) {
                String origin = Key.OF_GROUND.stream()
                        .filter(key -> key.spelling().equals(e.key()))
                        .flatMap(key -> keys.given(key).stream())
                        .map(Setting::origin)
                        .findFirst()
                        .orElse(keys.source());
                throw new BadInputException(origin + ": " + e.getMessage(), e);
            }
        }
        return state;
    }
}
