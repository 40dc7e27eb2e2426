package org.cldg.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cldg.formula.Lexer.Token;
import org.cldg.model.Coefficient;
import org.cldg.model.Mesh;
import org.cldg.model.Observable;

/** Reads the formula of an observable. Each integral, peak and value in it becomes a part, and a real field of the formula around it. */
public final class Measures {
    static final String AT = "at";
    static final List<String> NAMES = List.of(Nonlocals.INTEGRAL, "peak", AT);

    /** The axis of the formula around the parts. */
    static final String NO_AXIS = "";

    private static final int MOST_PARTS = 30;

    /** That of their arguments. */
    final Scope inside;

    private final PointVariables variables;
    private final Mesh mesh;
    private final List<Observable> parts = new ArrayList<>();

    private Measures(List<String> fields, Definitions definitions, Mesh mesh) {
        this.mesh = mesh;
        List<String> names = new ArrayList<>(PointVariables.NAMES);
        Stream.concat(fields.stream(), fields.stream().map(name -> name + Nonlocals.SLOPE))
                .forEach(name -> names.add(definitions.parameters().containsKey(name) ? "" : name));
        inside = new Scope(names, definitions);
        variables = new PointVariables(-fields.size(), Set.of(), "x");
    }

    /** Returns the observable of a formula, for fields with these names on a domain. */
    public static Observable parse(String text, List<String> fields, Definitions definitions, Mesh mesh) {
        Measures measures = new Measures(fields, definitions, mesh);
        List<Term> terms = Parser.parse(text, new Scope(List.of("", "t"), definitions, null, measures, null, false));
        Set<Integer> all = IntStream.range(0, measures.parts.size()).boxed().collect(Collectors.toSet());
        LocalFormula whole = new LocalFormula(terms, new PointVariables(-1, all, NO_AXIS));
        if (!whole.isReal()) {
            throw new FormulaException("the observable is complex, and must be real; apply abs, arg, re or im to it");
        }
        return terms.size() == 1 && measures.parts.size() == 1
                ? measures.parts.get(0)
                : new Observable.Combined(measures.coefficient(whole), measures.parts);
    }

    boolean isInside(String name) {
        return !name.equals("t") && inside.variables().contains(name);
    }

    /** Returns the variable for the real part of a call, and that for any imaginary part. */
    List<Term> add(Token name, List<Term> terms, List<Term> position) {
        LocalFormula argument = new LocalFormula(terms, variables).checked();
        LocalFormula place = position.isEmpty() ? argument : new LocalFormula(position, variables);
        boolean isPeak = name.text().equals("peak");
        if ((isPeak || !position.isEmpty()) && !place.isReal()) {
            throw new FormulaException(
                    name.column(),
                    (isPeak ? "the argument of peak" : "the position of at")
                            + " is complex; apply abs, re or im to it");
        }
        if (parts.size() >= MOST_PARTS) {
            throw new FormulaException(
                    name.column(), "an observable has over " + MOST_PARTS + " parts; split it into several");
        }
        DoubleFunction<double[]> features = features(argument);
        List<Term> added = new ArrayList<>();
        for (LocalFormula part :
                argument.isReal() ? List.of(argument) : List.of(argument.part(Builtin.RE), argument.part(Builtin.IM))) {
            added.add(new Term.Variable(PointVariables.NAMES.size() + parts.size()));
            Coefficient values = coefficient(part);
            parts.add(
                    !position.isEmpty()
                            ? new Observable.At(values, coefficient(place))
                            : isPeak
                                    ? new Observable.Peak(values, features)
                                    : new Observable.Integral(values, features));
        }
        return added;
    }

    private DoubleFunction<double[]> features(LocalFormula argument) {
        DoubleFunction<double[]> atTime = time -> DoubleStream.concat(
                        Arrays.stream(
                                argument.landmarks(mesh.left(), mesh.right()).apply(time)),
                        Arrays.stream(argument.corners(mesh.left(), mesh.right())))
                .toArray();
        Lazy<double[]> standing = new Lazy<>(() -> atTime.apply(0));
        return time -> argument.landmarksMove() ? atTime.apply(time) : standing.get();
    }

    private Coefficient coefficient(LocalFormula formula) {
        Coefficient coefficient = formula.coefficient("observable");
        Tracking tracking = inside.definitions().tracking();
        if (tracking != null) {
            tracking.add(coefficient, formula);
        }
        return coefficient;
    }
}
