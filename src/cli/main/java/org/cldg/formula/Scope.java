package org.cldg.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.cldg.formula.Lexer.Token;
import org.cldg.model.Complex;
import org.jspecify.annotations.Nullable;

/** What the names in a formula stand for. A name before a bracket is a function, and any other is a value. */
record Scope(
        List<String> variables,
        Definitions definitions,
        @Nullable Nonlocals nonlocals,
        @Nullable Measures measures,
        @Nullable Noise noise,
        boolean takesDeltas) {
    Scope(List<String> variables, Definitions definitions) {
        this(variables, definitions, null, null, null, false);
    }

    /** The variables of all kinds of formula. */
    private static final List<String> VARIABLES = List.of("x", "t", "s", "z");

    private static final Map<String, Complex> CONSTANTS = Map.of(
            "i", new Complex(0, 1),
            "pi", new Complex(Math.PI, 0),
            "π", new Complex(Math.PI, 0),
            "e", new Complex(Math.E, 0));

    /** A parameter may be called e, since that letter has many uses. */
    static boolean isReserved(String name) {
        return VARIABLES.contains(name) || (CONSTANTS.containsKey(name) && !name.equals("e"));
    }

    Term value(Token token) {
        String name = token.text();
        if (variables.contains(name)) {
            return new Term.Variable(variables.indexOf(name));
        }
        Complex value = definitions.parameters().getOrDefault(name, CONSTANTS.get(name));
        Term slope = value == null && nonlocals != null ? nonlocals.slope(token) : null;
        if (slope != null) {
            return slope;
        }
        if (value == null) {
            throw new FormulaException(token.column(), unknown(name));
        }
        Tracking tracking = definitions.tracking();
        return tracking == null
                ? new Term.Literal(value)
                : new Term.Literal(value, tracking.slot(name, 0), tracking.slot(name, 1));
    }

    Builtin function(Token token) {
        String name = token.text();
        if (takesDeltas && name.equals(Deltas.NAME) && !names().contains(name)) {
            return Builtin.DELTA;
        }
        return Builtin.spelt(name).orElseThrow(() -> new FormulaException(token.column(), unknownFunction(name)));
    }

    private String unknownFunction(String name) {
        if (names().contains(name)) {
            return "'" + name + "' is not a function; write " + name + "*(...) to multiply"
                    + (takesDeltas && name.equals(Deltas.NAME)
                            ? ", or rename the parameter to mean Dirac's delta"
                            : "");
        }
        if (name.equals(Deltas.NAME)) {
            return "delta has no value here; it stands only in the potential, as q*delta(x - x0) or q*delta(t - t0)";
        }
        if (name.equals(Noise.NAME)) {
            return "noise has no value here; it stands only in initial, as in sech(x) + 0.01*noise(10), and in no other noise";
        }
        if (name.equals(Definitions.GROUND)) {
            return "ground(x) has no value here; it needs a [ground] table, and stands in the formulas of the run, not of the state or its mesh, and with several fields in no observable";
        }
        if (name.equals(Nonlocals.FILTER) || name.equals(Nonlocals.INTEGRAL)) {
            return name + " has no value here; it stands in the nonlinearity or the source"
                    + (name.equals(Nonlocals.INTEGRAL) ? ", or in an observable outside any other" : "");
        }
        if (Measures.NAMES.contains(name)) {
            return name + " has no value here; it stands in an observable, outside any integral, peak or at";
        }
        List<String> known = new ArrayList<>(Builtin.functionNames());
        known.addAll(definitions.functions().keySet());
        known.addAll(takesDeltas ? List.of(Deltas.NAME) : List.of());
        known.addAll(noise == null ? List.of() : List.of(Noise.NAME));
        known.addAll(measures == null ? List.of() : Measures.NAMES);
        known.addAll(nonlocals == null ? List.of() : List.of(Nonlocals.FILTER, Nonlocals.INTEGRAL));
        return "unknown function '" + name + "'; "
                + Spelling.suggest(
                        name,
                        known,
                        "give a table of that name under [tables], or one of the functions "
                                + String.join(", ", known));
    }

    private String unknown(String name) {
        if (measures != null && measures.isInside(name)) {
            return "'" + name
                    + "' has a value only inside integral(...), peak(...) or at(..., x0); put it in one of those";
        }
        if (definitions.functions().containsKey(name)) {
            return "'" + name + "' is a function; write " + name + "(x)";
        }
        String allowed = variables.isEmpty() ? "give a constant" : "give a formula in " + listed();
        if (VARIABLES.contains(name)) {
            return "'" + name + "' has no value here; " + allowed;
        }
        if (name.equals("k") && nonlocals != null) {
            return "unknown name 'k'; the wavenumber stands in dispersion-relation and in the second argument of filter, and any other k"
                    + " goes under [parameters]";
        }
        if (takesDeltas && name.equals(Deltas.NAME)) {
            return "unknown name 'delta'; define it under [parameters], or write delta(x - x0) for a point potential";
        }
        if (noise != null && name.equals(Noise.NAME)) {
            return "unknown name 'noise'; define it under [parameters], or write noise(K) for random waves up to |k| = K";
        }
        if (name.length() > 1 && Builtin.spelt(name).isPresent()) {
            return "'" + name + "' is a function; write "
                    + Builtin.spelt(name).orElseThrow().usage();
        }
        return "unknown name '" + name + "'; "
                + Spelling.suggest(
                        name,
                        names(),
                        "define it under [parameters]"
                                + (variables.contains("s") ? " or as a table [fields." + name + "]" : "") + ", or "
                                + allowed);
    }

    private String listed() {
        List<String> named =
                variables.stream().filter(variable -> !variable.isEmpty()).toList();
        int last = named.size() - 1;
        return (last == 0 ? "" : String.join(", ", named.subList(0, last)) + " and ") + named.get(last);
    }

    private List<String> names() {
        List<String> names =
                new ArrayList<>(new TreeSet<>(definitions.parameters().keySet()));
        names.addAll(variables);
        names.addAll(new TreeSet<>(CONSTANTS.keySet()));
        return names;
    }
}
