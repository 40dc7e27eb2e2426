package org.cldg.fourier.term;

import java.util.List;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.model.Coefficient;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Multiple;
import org.cldg.model.Nonlocal;
import org.cldg.model.Profile;
import org.cldg.problem.Guards;
import org.cldg.problem.Settings;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.warning.Numbers;
import org.jspecify.annotations.Nullable;

/** What the filters and integrals of one field do to their arguments on a grid. Nobody may change the factors. */
final class Responses {
    /** Those of each filter, or {@link Slots#NONE} for an integral. */
    final Slots[] factors;

    /** If the field's rate is its last filter and nothing else: what makes the waves of that argument the rate's. */
    final @Nullable Slots outer;

    private final PointGrid grid;

    /** The factors for real values, or {@link Slots#NONE} where those would not stay real. */
    private final Slots[] forReal;

    Responses(Settings settings, PointGrid grid, int field) {
        this.grid = grid;
        Equation equation = settings.equations().get(field);
        List<Nonlocal> values = Guards.equation(equation).nonlocal();
        String key = equation.source().isEmpty() ? "nonlinearity" : "source";
        factors = values.stream()
                .map(value -> value.response().map(h -> sample(h, key)).orElse(Slots.NONE))
                .toArray(Slots[]::new);
        forReal = new Slots[factors.length];
        for (int n = 0; n < factors.length; n++) {
            boolean isReal = isGiven(factors[n]) && values.get(n).argument().isReal() && grid.keepsReal(factors[n]);
            forReal[n] = isReal ? grid.transform.forReal(factors[n]) : Slots.NONE;
        }
        int last = factors.length - 1;
        outer = equation.source()
                .flatMap(Coefficient::derivative)
                .filter(Multiple.class::isInstance)
                .map(Multiple.class::cast)
                .filter(multiple -> last >= 0 && multiple.field() == settings.fields() + last)
                .filter(multiple -> isGiven(factors[last]) && hasOnlyASource(equation))
                .map(multiple -> timesImaginary(factors[last], -multiple.factor() * grid.places))
                .orElse(null);
    }

    private static boolean isGiven(Slots table) {
        return table.values.length > 0;
    }

    private static boolean hasOnlyASource(Equation equation) {
        return Settings.isLinear(equation)
                && equation.potential().isEmpty()
                && equation.absorption().isEmpty()
                && equation.movingPotential().isEmpty();
    }

    private Slots sample(Profile response, String key) {
        Slots table = grid.newField();
        grid.sample(response, grid.wavenumbers(), table);
        int place = grid.firstUndefined(table);
        if (place >= 0) {
            throw new InvalidProblemException(
                    key,
                    "the response of a filter is not finite at k = " + Numbers.brief(grid.wavenumber(place))
                            + "; give it a value there, as (k != 0)/abs(k) has at 0");
        }
        grid.algebra.multiply(table, grid.scale, table);
        return table;
    }

    private Slots timesImaginary(Slots table, double by) {
        Slots product = grid.newField();
        for (int place = 0; place < grid.places; place++) {
            product.values[PointGrid.index(place) + Layout.LANES] = by;
        }
        grid.algebra.multiply(product, table, product);
        return product;
    }

    /** Replaces the argument of one filter or integral by its value. */
    void apply(int n, Slots argument) {
        if (isGiven(forReal[n])) {
            grid.transform.filterReal(argument, forReal[n], argument);
        } else if (isGiven(factors[n])) {
            grid.transform.filter(argument, factors[n], argument);
        } else {
            grid.spreadIntegral(argument);
        }
    }
}
