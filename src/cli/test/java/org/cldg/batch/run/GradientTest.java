package org.cldg.batch.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cldg.io.input.Case;
import org.cldg.io.input.CaseDraft;
import org.cldg.io.result.Summary;
import org.cldg.io.text.BadInputException;
import org.cldg.model.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GradientTest {
    private static final String COMMON = "domain = -6, 6; end = 0.24; samples = 2; gradient = j;";

    /** Between them they have a parameter in every kind of term, and a table in every kind of argument. */
    private static final List<String> LOCAL = List.of(
            "initial = a*sech(x - b)*exp(i*c*x); nonlinearity = d*s; potential = g*x^2 + shape(x); ?j = abs(integral(u*exp(-(x - h)^2)))^2",
            "initial = sech(x)*(1 + i*shape(x)); dispersion = a; nonlinearity = b*s/(1 + c*s^d); potential = g*cos(h*t)*x + drive(t)*sin(x) + shape(x/2 - t*a);"
                    + " ?j = integral(x*s)/integral(s) + h*t*integral(abs(u_x)^2)",
            "initial = sech(x); dispersion = a - 0.2i*b; nonlinearity = (c + i*d)*s + shape(s); potential = -i*g*x^2/10; source = h*drive(t)*exp(-x^2)*exp(i*a*t);"
                    + " ?j = arg(at(u, 0.3*b)) + re(at(u_x, -0.4)) + peak(abs(u))",
            "u:initial = a*sech(x); v:initial = sech(x - b); u:nonlinearity = c*s + d*abs(v)^2; v:nonlinearity = s + drive(t)*abs(u)^2; v:dispersion = g;"
                    + " v:potential = h*shape(x); ?j = integral((x > 0.5)*s) + im(integral(conj(u)*v_x))",
            "u:initial = sech(x); v:initial = a*x*sech(x); u:source = b*v*conj(u); v:source = c*u^2 + drive(t)*u; nonlinearity = d*re(u)*shape(x);"
                    + " potential = g*dn(x, h/2); ?j = integral(shape(x)*abs(v)^2) + a*peak(re(v))",
            "initial = sech(x); potential = -i*(a - a0)*x^2 + b*c*drive(t)*x; source = (d - d0)*sech(x); nonlinearity = 2*s + (g - g0)*im(u) + h*shape(x)*s;"
                    + " ?j = integral(x*s) + im(at(u, 1))");

    private static final List<String> NONLOCAL = List.of(
            "initial = sech(x); dispersion-relation = a*k^2 + 0.1*b*k^3*(1 + drive(t)); nonlinearity = c*filter(s, 1/(1 + d*k^2)) + g*integral(shape(x)*s);"
                    + " ?j = integral(x*s) + h*re(at(u, 0.2))",
            "initial = a*sech(x); dispersion-relation = k^2 - 0.1i*b*k^2 + shape(k/4); nonlinearity = c*im(conj(u)*u_x);"
                    + " source = d*filter(u*filter(g*s, exp(-i*h*k)), 1 + 0.1*k*a)*drive(t); ?j = integral(x*s) + re(at(u, 0.2))",
            "initial = a*sech(x)*exp(i*b*x); band = -5, 6; dispersion = c; nonlinearity = d*s; potential = g*shape(x)*drive(t)*h; ?j = re(integral(u*x))");

    static Stream<Arguments> fixedRuns() {
        List<Arguments> all = new ArrayList<>();
        Random random = new Random(20);
        for (int round = 0; round < 2; round++) {
            for (String terms : LOCAL) {
                all.add(Arguments.of(terms, cells(random), random.nextLong()));
                all.add(Arguments.of(terms, points(random), random.nextLong()));
            }
            NONLOCAL.forEach(terms -> all.add(Arguments.of(terms, points(random), random.nextLong())));
        }
        return all.stream();
    }

    private static String cells(Random random) {
        return "dt = 0.035; cells = " + (9 + random.nextInt(12)) + "; degree = " + (2 + random.nextInt(4))
                + "; stages = " + (1 + random.nextInt(3))
                + "; theta = " + List.of(0, 0.3, 1).get(random.nextInt(3)) + "; boundary = "
                + List.of("periodic", "dirichlet", "neumann").get(random.nextInt(3))
                + (random.nextBoolean() ? "; grading = z + 0.3*z^2" : "");
    }

    private static String points(Random random) {
        return "dt = 0.035; points = " + List.of(45, 48, 60, 64).get(random.nextInt(4)) + "; order = "
                + (2 + 2 * random.nextInt(3));
    }

    @ParameterizedTest
    @MethodSource("fixedRuns")
    void itEqualsDifferencesOfTheComputedValue(String terms, String scheme, long seed) {
        Random random = new Random(seed);
        StringBuilder lines = new StringBuilder(COMMON + terms + ";" + scheme);
        for (String name : List.of("a", "b", "c", "d", "g", "h")) {
            // A parameter with a twin switches its term off.
            double value = 0.6 + 0.5 * random.nextDouble();
            lines.append(
                    "; $" + name + " = " + value + (terms.contains(name + "0") ? "; $" + name + "0 = " + value : ""));
        }
        CaseDraft draft = Drafts.of(lines
                + (terms.contains("drive")
                        ? "; drive:between = "
                                + List.of("smooth", "linear", "steps").get(random.nextInt(3))
                        : ""));
        double[] uneven = Arrays.stream(Drafts.spaced(-6, 6, 25))
                .map(x -> x + 0.1 * random.nextDouble())
                .toArray();
        Drafts.withTable(
                draft,
                "shape",
                uneven,
                Arrays.stream(uneven)
                        .map(x -> 0.3 * Math.cos(x) + 0.02 * random.nextGaussian())
                        .toArray());
        if (terms.contains("drive")) {
            Drafts.withTable(draft, "drive", -0.0013, 0.25, 9, t -> 0.5 + 0.1 * random.nextGaussian());
        }
        Case problem = draft.build();
        Map<String, Object> gradient = Drafts.run(problem).observed().gradient();
        double largest = gradient.values().stream()
                .filter(Double.class::isInstance)
                .mapToDouble(entry -> Math.abs((Double) entry))
                .max()
                .orElseThrow();

        problem.parameterValues()
                .forEach((name, value) -> assertEquals(
                        slope(problem, (changed, step) -> changed.parameter(name, Double.toString(value.re() + step))),
                        (Double) gradient.get(name),
                        1e-8 * largest,
                        name));
        problem.tableSamples().forEach((name, samples) -> {
            double[] direction = random.doubles(samples.count(), -1, 1).toArray();
            List<?> entries = (List<?>) gradient.get(name);
            double along = IntStream.range(0, direction.length)
                    .mapToDouble(i -> direction[i] * (Double) entries.get(i))
                    .sum();
            assertEquals(
                    slope(
                            problem,
                            (changed, step) -> Drafts.withTable(
                                    changed,
                                    name,
                                    samples.x(),
                                    IntStream.range(0, direction.length)
                                            .mapToDouble(i -> samples.re()[i] + step * direction[i])
                                            .toArray())),
                    along,
                    1e-7 * largest,
                    name);
        });
    }

    /** By differences of order 4. */
    static double slope(Case problem, ObjDoubleConsumer<CaseDraft> change) {
        double step = 2e-4;
        DoubleUnaryOperator value = n -> {
            CaseDraft changed = CaseDraft.over(problem);
            change.accept(changed, n * step);
            return Drafts.run(changed).observed().values().get("j");
        };
        return (8 * (value.applyAsDouble(1) - value.applyAsDouble(-1))
                        - (value.applyAsDouble(2) - value.applyAsDouble(-2)))
                / (12 * step);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ldg", "fourier"})
    void theReferenceCaseGivesItsObservablesAndItsGradient(String method) {
        Summary run = Drafts.run(Drafts.of("""
                domain = -30, 30; end = 1; tolerance = 1e-9; initial = A*sech(x); gradient = overlap; $A = 1.2; $w = 0.3; $p = 0.5
                potential = w*x^2*exp(-x^2/50)*cos(2*t) + p*x*exp(-x^2/50)
                ?overlap = abs(integral(u*sech(x + 0.5)))^2; ?centre = integral(x*s)/integral(s)
                ?kinetic = integral(abs(u_x)^2); ?phase = arg(at(u, 0.25)); method =""" + method));

        Map.of(
                        "overlap",
                        4.332775485474452,
                        "centre",
                        -0.4663785804973425,
                        "kinetic",
                        4.278536803799655,
                        "phase",
                        1.7984084598553893)
                .forEach((name, value) -> {
                    assertEquals(value, run.observed().values().get(name), 1e-9, name);
                    assertTrue(run.observed().errors().get(name) < 1e-8);
                });
        Map.of("A", 3.0165991416013505, "w", -1.0523362866521335, "p", -0.9076937613134624)
                .forEach((name, value) ->
                        assertEquals(value, (Double) run.observed().gradient().get(name), 1e-7, name));
        assertEquals(List.of(), run.warnings());
    }

    /** A uniform force F(t) moves the centre by −2 ∫ (T − t) F dt, whatever f is. */
    @ParameterizedTest
    @CsvSource({"ldg, steps", "fourier, steps", "ldg, linear", "fourier, linear", "ldg, smooth", "fourier, smooth"})
    void aControlThatIsZeroHasTheGradientOfNewtonsLaw(String method, String between) {
        int count = 41;
        Summary run = Drafts.run(Drafts.withTable(
                Drafts.of(
                        "domain = -30, 30; end = 1; initial = sech(x); potential = force(t)*x; gradient = j; tolerance = 1e-8;"
                                + "?j = integral(x*s)/integral(s); force:between = " + between + "; method = "
                                + method),
                "force",
                0,
                1,
                count,
                t -> 0));

        List<?> entries = (List<?>) run.observed().gradient().get("force");
        double h = 1.0 / (count - 1);
        for (int j = 8; j < count - 8; j++) {
            assertEquals(
                    -2 * h * (1 - j * h - (between.equals("steps") ? h / 2 : 0)),
                    (Double) entries.get(j),
                    1e-6 * 2 * h);
        }
    }

    /** Neither pass has a point for each value, or any trace of a feature that is switched off. A plane wave turns by −∫ V dt. */
    @ParameterizedTest
    @ValueSource(strings = {"ldg", "fourier"})
    void whatTheMeshDoesNotResolveIsIntegratedAllTheSame(String method) {
        int count = 2001;
        Summary run = Drafts.run(Drafts.withTable(
                Drafts.of(
                        "domain = 0, 10; end = 0.5; initial = 1; nonlinearity = 0; potential = fine(x) + p*exp(-((x - 3)/1e-4)^2); $p = 0;"
                                + "gradient = j; ?j = arg(integral(u)); method = " + method),
                "fine",
                0,
                10,
                count,
                x -> 0));

        assertEquals(
                -0.05 * 1e-4 * Math.sqrt(Math.PI),
                (Double) run.observed().gradient().get("p"),
                1e-12);
        List<?> entries = (List<?>) run.observed().gradient().get("fine");
        IntStream.range(8, count - 8).forEach(j -> assertEquals(-0.05 * 0.005, (Double) entries.get(j), 1e-11));
        assertEquals(List.of(), run.warnings());
    }

    @Test
    void parametersOfTheFrameAndOfJumpsGetNullAndDefinitionsAreFollowed() {
        Map<String, Object> gradient = Drafts.run(Drafts.of("""
                domain = -L, L; end = T; cells = 16; degree = 3; dt = 0.05; initial = B*sech(x); potential = q*(x > edge); gradient = charge
                $L = 16; $T = 0.1; $half = 1; $edge = 2*half; $q = 0.3; $A = 1.5; $B = A^2; $w = 1i; source = 0*w""")).observed().gradient();

        Stream.of("L", "T", "half", "edge")
                .forEach(name -> assertTrue(gradient.containsKey(name) && gradient.get(name) == null, name));
        assertFalse(gradient.containsKey("w"));
        assertEquals(4 * 2.25, (Double) gradient.get("B"), 1e-3);
        assertEquals(3 * (Double) gradient.get("B"), (Double) gradient.get("A"), 1e-12);
        assertEquals(0, (Double) gradient.get("q"), 1e-12);
    }

    /** The ground state of the trap w x² has ∫ x² s = 1 / (2√w), and one that is moved by b has b² more. */
    @Test
    void itFollowsAStationaryState() {
        Map<String, Object> gradient = Drafts.run(Drafts.of("""
                domain = -12, 12; end = 0; nonlinearity = 0; potential = w*x^2; ground:charge = N; initial = ground(x - b); tolerance = 1e-8
                gradient = j; ?j = integral(x^2*s); $w = 4; $N = 1; $b = 0.5""")).observed().gradient();

        assertEquals(-1.0 / 32, (Double) gradient.get("w"), 1e-7);
        assertEquals(0.5, (Double) gradient.get("N"), 1e-7);
        assertEquals(1, (Double) gradient.get("b"), 1e-7);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "gradient = jj | 'jj' is no observable; did you mean 'j'?",
                "gradient = j; cells = 8; dt = 0.1; conserve = energy | drop conserve, or gradient",
                "gradient = j; cells = 8; dt = 0.1; projection = radau | drop projection, or gradient",
                "gradient = j; nonlinearity = (s > 0.5) | moves with the solution",
                "gradient = k; ?k = integral(s > 0.5) | moves with the solution"
            })
    void whatCannotBeDifferentiatedIsRefused(String lines, String message) {
        CaseDraft draft = Drafts.of("domain = -9, 9; end = 1; initial = sech(x); ?j = integral(s);" + lines);

        String found = assertThrows(BadInputException.class, draft::build).getMessage();
        assertTrue(found.contains(message), found);
    }

    @Test
    void anEntryWithNoDerivativeIsNullAndWarns() {
        Summary run = Drafts.run(
                Drafts.of(
                        "domain = -9, 9; end = 0.1; points = 64; dt = 0.1; initial = sech(x); potential = sqrt(w)*x^2; $w = 0; gradient = j; ?j = integral(x^2*s)"));

        assertNull(run.observed().gradient().get("w"));
        assertEquals(Warning.Kind.GRADIENT, run.warningDetails().get(0).kind());
    }
}
