package org.cldg.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cldg.model.Coefficient;
import org.cldg.model.Equation;
import org.cldg.model.Events;
import org.cldg.model.Multiple;
import org.cldg.model.Profile;
import org.cldg.model.Pullback;
import org.cldg.model.RealFunction;

/** The formula of a nonlinearity, potential or source, which may use x, t and the fields. It is immutable. */
public final class LocalFormula {
    /** Stands for every field in the search for landmarks. */
    private static final double HEIGHT = 0.3;

    /** Each of up to so many features gets cuts at so many distances on either side, three to an octave. */
    private static final int MOST_GRADED = 32;

    private static final int GRADES = 90;

    final List<Term> terms;

    final PointVariables variables;
    final Pair value;
    private final Lazy<Landmarks> alongX = new Lazy<>(() -> findLandmarks(0));
    private final Lazy<Landmarks> alongT = new Lazy<>(() -> findLandmarks(1));

    LocalFormula(List<Term> terms, PointVariables variables) {
        this.terms = terms;
        this.variables = variables;
        value = lower(true);
    }

    LocalFormula checked() {
        if (!value.isReal() && !Term.namesAComplexValue(terms, PointVariables.NAMES.size())) {
            throw new FormulaException(
                    "the formula is complex, but does not say so; keep the arguments of sqrt, log and powers"
                            + " positive, or write the imaginary part with i");
        }
        return this;
    }

    /** Reads a dispersion relation, in k and t. */
    public static LocalFormula ofWaves(String text, Definitions definitions) {
        return ofNoField(text, new Scope(List.of("k", "t"), definitions), "k");
    }

    /** Reads a formula in t alone. */
    public static LocalFormula ofTime(String text, Definitions definitions) {
        return ofNoField(text, new Scope(List.of("", "t"), definitions), "x");
    }

    /** Reads a potential, in x and t. Its {@link Deltas} count as 0 in its values. */
    public static LocalFormula ofPotential(String text, Definitions definitions) {
        return ofNoField(text, new Scope(List.of("x", "t"), definitions, null, null, null, true), "x");
    }

    private static LocalFormula ofNoField(String text, Scope scope, String axis) {
        return new LocalFormula(Parser.parse(text, scope), new PointVariables(0, Set.of(), axis)).checked();
    }

    /** Returns a function of x from outside the language, given as its real part and any imaginary one. */
    public static LocalFormula ofFunction(List<Given> parts) {
        return new Formula(
                        List.of(new Term.Variable(0), new Term.Outside("", parts, 0, 0)), List.of("x"), Binding.PLAIN)
                .atPoints();
    }

    /** Reads a formula in x, t, the fields, and the squared modulus s of its own. A parameter hides a field of its name. */
    public static LocalFormula ofFields(String text, Definitions definitions, Nonlocals nonlocals) {
        List<String> names = new ArrayList<>(PointVariables.NAMES);
        nonlocals.fields.forEach(name -> names.add(definitions.parameters().containsKey(name) ? "" : name));
        return new LocalFormula(
                        Parser.parse(text, new Scope(names, definitions, nonlocals, null, null, false)),
                        nonlocals.variables)
                .checked();
    }

    private Pair lower(boolean hopeful) {
        return Lowering.lower(terms, variables, hopeful, hopeful);
    }

    private boolean usesOnly(int variable) {
        return value.variables().stream().allMatch(node -> node.value == variable);
    }

    /** Returns whether the formula is 0 as it stands. */
    public boolean isZero() {
        return value.isReal() && value.re().is(0);
    }

    /** Returns whether it has no operation that makes a jump or a corner in x. */
    public boolean isSmooth() {
        return Term.isSmooth(terms);
    }

    /** Returns whether it reads the time. */
    public boolean varies() {
        return value.variables().stream().anyMatch(node -> node.value == PointVariables.T);
    }

    /** Returns whether it is real, and reads nothing but x and the moduli of the fields. */
    public boolean isStationary() {
        return value.isReal()
                && value.variables().stream()
                        .allMatch(node ->
                                node.value == PointVariables.X || variables.fieldOfDensity((int) node.value) >= 0);
    }

    /** Returns it, or its derivative by x, at one position. */
    public LocalFormula at(double x, boolean slope) {
        Composition all = new Composition();
        int own = all.include(this);
        return all.formula(
                all.add(new Term.Held(slope ? all.slope(own, Composition.X) : own, Composition.X, x)), variables);
    }

    /** Returns the equation with this f. */
    public Equation asNonlinearity() {
        return value.isReal() && usesOnly(PointVariables.DENSITY)
                ? Equation.of(new Formula(terms, List.of("s"), variables).nonlinearity())
                : Equation.general(cubic().orElseGet(() -> coefficient("nonlinearity")));
    }

    /** Returns the formula as a combination of the fields' densities, if it is one. */
    private Optional<Coefficient> cubic() {
        Map<Integer, Double> factors =
                value.isReal() ? LinearForm.of(value.re()).orElse(Map.of()) : Map.of();
        if (factors.isEmpty()
                || factors.keySet().stream().anyMatch(variable -> variables.fieldOfDensity(variable) < 0)) {
            return Optional.empty();
        }
        int last = factors.keySet().stream()
                .mapToInt(variables::fieldOfDensity)
                .max()
                .orElse(0);
        double[] strengths = new double[last + 1];
        factors.forEach((variable, factor) -> strengths[variables.fieldOfDensity(variable)] = factor);
        return Optional.of(Coefficient.cubic(strengths));
    }

    /** Returns an equation with this V. */
    public Equation asPotentialOf(Equation equation) {
        if (isZero()) {
            return equation;
        }
        if (!usesOnly(PointVariables.X)) {
            return equation.withMovingPotential(coefficient("potential"));
        }
        Formula alongX = new Formula(terms, List.of("x"), Binding.PLAIN);
        if (value.isReal()) {
            return equation.withPotential(alongX.real("potential"));
        }
        Equation absorbing = equation.withAbsorption(new PartOf(alongX.profile(), true));
        boolean imaginary = value.re().is(0)
                && value.im().graph.reachable(value.im()).stream().noneMatch(node -> node.op.canTurnComplex());
        return imaginary ? absorbing : absorbing.withPotential(new PartOf(alongX.profile(), false));
    }

    /** Returns an equation with this g. */
    public Equation asSourceOf(Equation equation) {
        return isZero() ? equation : equation.withSource(coefficient("source"));
    }

    /** Returns an equation with this ω. */
    public Equation asRelationOf(Equation equation) {
        return equation.withDispersionRelation(coefficient("dispersion-relation"), !usesOnly(PointVariables.X));
    }

    boolean isReal() {
        return value.isReal();
    }

    /** Returns its values. Where a real one turns complex, it throws and blames {@code key}. */
    public Coefficient coefficient(String key) {
        String realKey = value.isReal() ? key : null;
        PointProgram values = new PointProgram(value, () -> lower(false), variables, realKey);
        Coefficient coefficient = value.isReal()
                ? Coefficient.real((at, re) -> values.sample(at, at, re, re))
                : Coefficient.complex((at, re, im) -> values.sample(at, at, re, im));
        Optional<Pair> change = Derivative.of(lower(true), PointVariables::changeOf);
        if (change.isEmpty()) {
            return coefficient;
        }
        Optional<Multiple> multiple = multiple();
        if (multiple.isPresent()) {
            return coefficient.withDerivative(multiple.get());
        }
        Supplier<Pair> careful = () -> Derivative.of(lower(false), PointVariables::changeOf)
                .orElseGet(() -> lower(false).constant(Double.NaN));
        return coefficient.withDerivative(new PointProgram(change.get(), careful, variables, realKey)::sample);
    }

    /** Returns the formula as a real constant times one complex field, if it is that. */
    private Optional<Multiple> multiple() {
        Map<Integer, Double> re = LinearForm.of(value.re()).orElse(Map.of());
        Map<Integer, Double> im = LinearForm.of(value.im()).orElse(Map.of());
        // A field's variables are its real part, its imaginary part and its density.
        return re.entrySet().stream()
                .filter(term -> re.size() == 1 && im.equals(Map.of(term.getKey() + 1, term.getValue())))
                .map(term -> new Multiple(variables.fieldOfDensity(term.getKey() + 2), term.getValue()))
                .filter(multiple -> multiple.field() >= 0)
                .findFirst();
    }

    /** Returns, for any time, the positions between two others near which it may jump or have a thin feature. */
    public DoubleFunction<double[]> landmarks(double left, double right) {
        Landmarks landmarks = landmarksAlong(0);
        return time -> landmarks.between(left, right, time);
    }

    /** Returns the positions at which its tables have a corner or a jump. */
    public double[] corners(double left, double right) {
        return callsATable() ? landmarksAlong(0).ofTables(Given.Places.CORNERS, left, right) : new double[0];
    }

    /** Returns the same for times. A gradient needs every node, since a change of one value makes corners. */
    public Events stops(boolean forGradient) {
        Landmarks inTime = callsATable() ? landmarksAlong(1) : null;
        return (from, to) -> inTime == null
                ? new double[0]
                : inTime.ofTables(forGradient ? Given.Places.NODES : Given.Places.CORNERS, from, to);
    }

    private boolean callsATable() {
        return terms.stream().anyMatch(Term.Outside.class::isInstance);
    }

    /** Returns how it depends on the entries of a gradient, if it does, and notes those that place a jump. */
    public Optional<Pullback> pullback(Tracking tracking) {
        if (!variables.axis().equals(Measures.NO_AXIS)) {
            tracking.placesJumps().or(Term.placingJumps(terms, PointVariables.NAMES.indexOf("s")));
        }
        return Reverse.of(forGradient(), variables, new Lazy<>(() -> cuts(tracking.left, tracking.right)));
    }

    Pair forGradient() {
        return Lowering.forGradient(terms, variables);
    }

    /** A feature that a parameter switches on may be of any width, and the mesh knows nothing of it. */
    private double[] cuts(double left, double right) {
        Landmarks landmarks = landmarksAlong(0);
        double[] features = landmarks.move() ? new double[0] : landmarks.between(left, right, 0);
        DoubleStream graded = Arrays.stream(features)
                .flatMap(x -> IntStream.rangeClosed(-GRADES, GRADES)
                        .filter(n -> n == 0 || features.length <= MOST_GRADED)
                        .mapToDouble(n -> x + Math.signum(n) * (right - left) * Math.pow(2, -5 - Math.abs(n) / 3.0)));
        return Stream.of(
                        graded,
                        Arrays.stream(landmarks.ofTables(Given.Places.NODES, left, right)),
                        DoubleStream.of(left))
                .flatMapToDouble(Function.identity())
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    /** Returns its real or imaginary part. */
    LocalFormula part(Builtin which) {
        List<Term> more = new ArrayList<>(terms);
        more.add(new Term.Call(which, List.of(terms.size() - 1), 0));
        return new LocalFormula(more, variables);
    }

    /** Returns whether those depend on the time. */
    public boolean landmarksMove() {
        return landmarksAlong(0).move();
    }

    /** Returns the same for times, at this position. */
    public Events events(double x) {
        Landmarks inTime = landmarksAlong(1);
        return (from, to) -> inTime.between(from, to, x);
    }

    /** The other of x and t stays a variable, so that a factor which is 0 for one value of it hides nothing. */
    private Landmarks landmarksAlong(int along) {
        return (along == 0 ? alongX : alongT).get();
    }

    private Landmarks findLandmarks(int along) {
        Binding line = (graph, variable) ->
                Pair.real(variable < 2 ? graph.variable(variable == along ? 0 : 1) : graph.constant(HEIGHT));
        return new Landmarks(Lowering.lower(terms, line, true, false));
    }

    /** The real part of V, or Γ = −Im V. */
    private record PartOf(Profile whole, boolean absorption) implements RealFunction {
        @Override
        public double at(double x) {
            return absorption ? -whole.at(x).im() : whole.at(x).re();
        }

        @Override
        public void sample(double[] x, double[] values, int count) {
            double[] other = new double[count];
            whole.sample(x, absorption ? other : values, absorption ? values : other, count);
            for (int i = 0; absorption && i < count; i++) {
                values[i] = -values[i];
            }
        }
    }
}
