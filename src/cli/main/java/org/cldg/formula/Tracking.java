package org.cldg.formula;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.cldg.model.Coefficient;
import org.cldg.model.Nonlocal;
import org.cldg.model.Observable;
import org.cldg.model.Sensitivity;

/**
 * The entries of a gradient, and how the formulas of a case depend on them. A formula that is read with it keeps every term that a
 * parameter could switch on, so the run is the same kind of run at 0 as beside it.
 */
public final class Tracking {
    /** The domain. */
    final double left;

    final double right;

    /** The entries of each parameter: its real part, and any imaginary one. */
    private final Map<String, int[]> slots = new HashMap<>();

    private final List<UnaryOperator<Sensitivity>> dependences = new ArrayList<>();
    private final NavigableMap<Integer, Node> definitions = new TreeMap<>();
    private final BitSet placesJumps = new BitSet();
    private int count;

    /** Begins with the entries that tables have taken. */
    public Tracking(double left, double right, int taken) {
        this.left = left;
        this.right = right;
        count = taken;
    }

    /** Gives a parameter its entries. Those that its formula reads must have theirs. */
    public void define(String parameter, Formula formula) {
        Pair value = formula.atPoints().forGradient();
        int first = take(value.isReal() ? 1 : 2);
        slots.put(parameter, new int[] {first, value.isReal() ? -1 : first + 1});
        definitions.put(first, value.re());
        if (!value.isReal()) {
            definitions.put(first + 1, value.im());
        }
    }

    /** Adds to each entry what it owes to the parameters that are defined by it. */
    public void followDefinitions(double[] gradient) {
        definitions
                .descendingMap()
                .forEach((slot, definition) -> Reverse.ofConstant(definition, gradient[slot], gradient));
    }

    /** Returns the first of so many further entries. */
    public int take(int more) {
        count += more;
        return count - more;
    }

    /** Returns the entry of a parameter's real (0) or imaginary (1) part, or −1. */
    public int slot(String parameter, int part) {
        return slots.containsKey(parameter) ? slots.get(parameter)[part] : -1;
    }

    /** Returns the entries that the position of a jump depends on. */
    public BitSet placesJumps() {
        return placesJumps;
    }

    /** Notes a formula whose slopes are taken. Those of its tables do not follow their values, which so have no derivative. */
    public void addSlopesOf(LocalFormula formula) {
        for (Term term : formula.terms) {
            if (term instanceof Term.Outside outside) {
                outside.parts().stream().map(Given::slots).forEach(placesJumps::or);
            }
        }
    }

    /** Notes a formula that the gradient does not follow, so that what it reads has no derivative. */
    void addUnfollowed(List<Term> terms) {
        terms.forEach(term -> placesJumps.or(term.slots()));
    }

    /** Notes the formula of a term. */
    public void add(Sensitivity.Term term, int field, LocalFormula formula) {
        formula.pullback(this).ifPresent(pullback -> dependences.add(known -> known.with(term, field, pullback)));
    }

    /** Notes the formula of a coefficient that is no term. */
    public void add(Coefficient coefficient, LocalFormula formula) {
        formula.pullback(this).ifPresent(pullback -> dependences.add(known -> known.with(coefficient, pullback)));
    }

    void add(Nonlocal filter, LocalFormula response) {
        response.pullback(this).ifPresent(pullback -> dependences.add(known -> known.with(filter, pullback)));
    }

    /** Returns all that has been noted, for an observable. */
    public Sensitivity of(Observable observable) {
        Sensitivity all = Sensitivity.of(observable, count);
        for (UnaryOperator<Sensitivity> dependence : dependences) {
            all = dependence.apply(all);
        }
        return all;
    }
}
