package org.cldg.batch.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cldg.io.input.Case;
import org.cldg.io.input.CaseDraft;
import org.cldg.io.result.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs whose wall values, deltas and derived sources come from formulas. */
class PlacesRunTest {
    private static final String FIXED =
            "domain = 0, 4; end = 0.3; dt = 0.05; cells = 8; degree = 4; stages = 2; samples = 2;"
                    + " left-boundary = dirichlet; right-boundary = neumann; gradient = j; ?j = integral(x*s) + re(at(u, 1.3));";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "initial = x*exp(-x^2); left-value = a*i*t*drive(t); right-value = sin(b*t)",
                "initial = x*exp(-x^2); potential = (a - i*b*drive(t))*delta(x - 1)*x",
                "dimension = 3; initial = a*exp(-x^2); potential = b*delta(x - 1) + a*x^2*drive(t) + b*x^2*delta(t - 0.2); dispersion = a; right-value = b*t",
                "dimension = 2; initial = exp(-b*x^2); nonlinearity = a*s*drive(t)",
                "initial = x*exp(-x^2); potential = a*drive(x/20)*delta(t - 0.1) - i*b*x*delta(t - 0.22)",
                "exact = sech(x - a*t)*exp(i*b*x); left-value = exact; right-value = exact; manufacture = true; nonlinearity = a*s*drive(t)"
            })
    void theGradientEqualsDifferencesOfTheComputedValue(String terms) {
        Case problem = Drafts.withTable(
                        Drafts.of(FIXED + "$a = 0.7; $b = 0.4;" + terms), "drive", 0, 0.3, 4, t -> 1 + t)
                .build();
        Map<String, Object> gradient = Drafts.run(problem).observed().gradient();

        problem.parameterValues()
                .forEach((name, value) -> assertEquals(
                        GradientTest.slope(
                                problem,
                                (changed, step) -> changed.parameter(name, Double.toString(value.re() + step))),
                        (Double) gradient.get(name),
                        1e-8,
                        name));
        assertEquals(
                GradientTest.slope(
                        problem, (changed, step) -> Drafts.withTable(changed, "drive", 0, 0.3, 4, t -> 1 + t + step)),
                ((List<?>) gradient.get("drive"))
                        .stream().mapToDouble(Double.class::cast).sum(),
                1e-8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cells = 30; degree = 4; stages = 2; dt = 0.04; theta = 0.7", "tolerance = 1e-7"})
    void soItDoesThroughOpenEnds(String scheme) {
        Case problem = Drafts.of(
                        "domain = -6, 6; boundary = open; end = 1.6; samples = 2; initial = A*exp(-x^2 + 2i*x); dispersion = a;"
                                + "potential = w*tanh(x); source = w*exp(-x^2)/3; nonlinearity = b*s + b*tanh(x)/5; gradient = j;"
                                + "?j = integral((x + 7)*s); $A = 1; $w = 0.3; $a = 0.8; $b = 1;" + scheme)
                .build();
        Map<String, Object> gradient = Drafts.run(problem).observed().gradient();

        for (String name : scheme.startsWith("cells") ? List.of("A", "w", "a", "b") : List.of("w")) {
            double value = problem.parameterValues().get(name).re();
            double slope = GradientTest.slope(
                    problem, (changed, step) -> changed.parameter(name, Double.toString(value + step)));
            assertEquals(slope, (Double) gradient.get(name), 1e-7, name);
        }
    }

    @Test
    void whatPlacesADeltaOrIsDifferentiatedByTheSourceHasNoGradient() {
        Map<String, Object> gradient = Drafts.run(Drafts.withTable(
                        Drafts.of(FIXED
                                + "$a = 0.5; $b = 2*a; $c = 0.1; $q = 1; potential = q*delta(x - b) + x*delta(t - c);"
                                + "manufacture = true; exact = shape(x)"),
                        "shape",
                        0,
                        4,
                        20,
                        x -> x * Math.exp(-x * x)))
                .observed()
                .gradient();

        assertEquals(
                List.of("q"),
                gradient.keySet().stream()
                        .filter(name -> gradient.get(name) != null)
                        .toList());
    }

    @Test
    void aTableNamedDeltaWins() {
        Case problem = Drafts.withTable(
                        Drafts.of("domain = 0, 4; end = 0; initial = 1; potential = delta(x)"),
                        "delta",
                        0,
                        4,
                        9,
                        x -> 2 * x)
                .build();

        assertEquals(
                6, problem.fields().get(0).equation.potential().orElseThrow().at(3), 1e-13);
    }

    /** Each acts for a moment that no step would hit by chance, and changes ∫ u by about 0.003. */
    @ParameterizedTest
    @ValueSource(strings = {"right-value = 30*(0.5 < t < 0.5001)", "potential = 30*(0.5 < t < 0.5001)*delta(x - 1)"})
    void aBriefPulseAtAWallOrAPointIsFound(String term) {
        Summary run = Drafts.run(Drafts.of(
                "domain = 0, 4; end = 0.6; boundary = neumann; initial = 1; nonlinearity = 0; dispersion = 1 - i;"
                        + "tolerance = 1e-3; samples = 2; ?j = abs(integral(u) - 4);" + term));

        assertTrue(run.observed().values().get("j") > 0.002, run.observed().toString());
    }

    @Test
    void aSourceIsManufacturedForAPotentialThatIsAFunction() {
        CaseDraft draft = Drafts.of(
                "domain = 0, 2*pi; end = 0.5; tolerance = 1e-7; manufacture = true; exact = exp(i*sin(x - t))");
        draft.setFunction(
                "", "potential", (x, t) -> Arrays.stream(x).map(Math::cos).toArray());
        Case problem = draft.build();

        assertEquals(0, Drafts.run(problem).l2Error(), 2.5e-7);
    }

    @Test
    void aCopyWithOtherParametersDerivesItsTermsAgain() {
        Case first = Drafts.of(
                        "domain = 0, 2; end = 0.3; tolerance = 1e-6; boundary = dirichlet; left-value = exact; right-value = exact;"
                                + "manufacture = true; exact = exp(i*a*x*t); $a = 1")
                .build();
        CaseDraft copy = CaseDraft.over(first);
        copy.parameter("a", "2");

        assertEquals(0, Drafts.run(copy).l2Error(), 1.5e-6);
    }
}
