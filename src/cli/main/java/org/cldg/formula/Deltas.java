package org.cldg.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes the parts q δ(x − x₀) and q δ(t − t₀) out of a potential. */
public final class Deltas {
    static final String NAME = "delta";

    /**
     * One of them.
     *
     * @param isKick whether it stands at a time, and not at a position
     * @param strength q there, a formula in the other of the two
     */
    public record Part(boolean isKick, double at, LocalFormula strength) {}

    private Deltas() {}

    /** Returns those of a potential, which must be linear in them. */
    public static List<Part> of(LocalFormula potential) {
        List<Term> terms = potential.terms;
        boolean[] hasDelta = new boolean[terms.size()];
        List<Integer> deltas = new ArrayList<>();
        for (int k = 0; k < hasDelta.length; k++) {
            Term term = terms.get(k);
            List<Boolean> within = term.arguments().stream()
                    .map(argument -> hasDelta[argument])
                    .toList();
            if (within.contains(true)) {
                requireLinear(term, within);
            }
            if (term instanceof Term.Call call && call.function() == Builtin.DELTA) {
                deltas.add(k);
            }
            hasDelta[k] = within.contains(true) || deltas.contains(k);
        }
        return deltas.stream().map(place -> part(potential, place)).toList();
    }

    private static void requireLinear(Term term, List<Boolean> within) {
        boolean isLinear = term instanceof Term.Call call
                && switch (call.function()) {
                    case PLUS, MINUS -> true;
                    case TIMES -> within.contains(false);
                    case OVER -> !within.get(1);
                    default -> false;
                };
        if (!isLinear) {
            throw new FormulaException(
                    term instanceof Term.Call call ? call.column() : ((Term.Outside) term).column(),
                    "a delta can only be added, and multiplied or divided by a formula with none; write a sum of parts"
                            + " q*delta(x - x0) and q*delta(t - t0)");
        }
    }

    private static Part part(LocalFormula potential, int place) {
        Term.Call delta = (Term.Call) potential.terms.get(place);
        Pair argument =
                Lowering.lower(potential.terms.subList(0, delta.arguments().get(0) + 1), Binding.PLAIN, true, false);
        List<Node> variables = argument.variables();
        Polynomial line = Polynomial.of(argument.re())
                .filter(p -> argument.isReal() && variables.size() == 1 && p.degree() == 1 && p.coefficient(1) == 1)
                .orElseThrow(
                        () -> new FormulaException(
                                delta.column(),
                                "the argument of delta must be x or t less a real constant; write delta(x - x0) or delta(t - t0), and put any scale into its factor"));
        int variable = (int) variables.get(0).value;
        double at = 0 - line.coefficient(0);
        Composition all = new Composition();
        int q = all.add(new Term.Held(factor(potential, place, all), variable, at));
        return new Part(variable == Composition.T, at, all.formula(q, potential.variables));
    }

    /** Follows a delta up to the whole formula, with 1 in its place and 0 for all that is added to it. */
    private static int factor(LocalFormula potential, int delta, Composition all) {
        int last = all.include(potential);
        int zero = all.number(0, 0);
        int factor = all.number(1, 0);
        for (int k = delta + 1, below = delta; k <= last; k++) {
            if (potential.terms.get(k) instanceof Term.Call call
                    && call.arguments().contains(below)) {
                boolean adds = call.function() == Builtin.PLUS || call.function() == Builtin.MINUS;
                int side = call.arguments().indexOf(below);
                int other = adds ? zero : call.arguments().get(1 - side);
                factor =
                        side == 0 ? all.call(call.function(), factor, other) : all.call(call.function(), other, factor);
                below = k;
            }
        }
        return factor;
    }

    /** Returns the text of each argument of a delta in a formula. */
    public static List<String> arguments(String text) {
        List<String> arguments = new ArrayList<>();
        for (Matcher call = Pattern.compile("\\b" + NAME + "\\s*\\(").matcher(text); call.find(); ) {
            int end = call.end();
            for (int depth = 1; end < text.length() && depth > 0; end++) {
                depth += text.charAt(end) == '(' ? 1 : text.charAt(end) == ')' ? -1 : 0;
            }
            arguments.add(text.substring(call.end() - 1, end));
        }
        return arguments;
    }
}
