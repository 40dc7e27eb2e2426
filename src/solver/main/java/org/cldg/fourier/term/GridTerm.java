package org.cldg.fourier.term;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.fourier.kernel.Kick;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Multiple;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.cldg.problem.Guards;
import org.cldg.problem.Settings;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.warning.Numbers;
import org.jspecify.annotations.Nullable;

/** f, V and g of one field, with what they need that is not local. */
final class GridTerm {
    final Equation equation;
    final Coefficient f;
    final @Nullable Coefficient moving;
    final @Nullable Coefficient source;

    /** The parts of −V that stand still: its real part, and Γ. */
    final Slots @Nullable [] minusV;

    final Slots @Nullable [] absorption;

    /** The kernel of a kick. It computes f itself if that {@link #isCubic}. */
    final Kick kick;

    /** Whether f is a multiple of s, and V stands still. */
    final boolean isCubic;

    /** The present value of each filter and integral, and the factors of each filter. */
    final Slots[] nonlocal;

    final Slots[] responses;

    /** Those for the transform of real values, or {@link Slots#NONE} where a filter is complex. */
    final Slots[] realResponses;

    /** If the rate is a filter and nothing else: what turns the waves of that filter's argument into its own. */
    final @Nullable Slots outer;

    GridTerm(PointGrid grid, Slots[] x, Settings settings, int field) {
        equation = Guards.equation(settings.equations().get(field));
        moving = equation.movingPotential().orElse(null);
        source = equation.source().orElse(null);
        OptionalDouble cubic = equation.nonlinearity().cubicStrength();
        isCubic = cubic.isPresent() && equation.generalNonlinearity().isEmpty() && moving == null;
        double[] strengths = new double[field + 1];
        strengths[field] = cubic.orElse(0);
        RealFunction ofDensity = equation.nonlinearity().function();
        f = equation.generalNonlinearity()
                .orElseGet(() -> cubic.isPresent()
                        ? Coefficient.cubic(strengths)
                        : Coefficient.real((at, values) -> ofDensity.sample(at.density(field), values, at.count())));
        kick = new Kick(grid.dispatcher, isCubic ? strengths[field] : 0, false);
        minusV = equation.potential().map(v -> table(grid, x, v, -1)).orElse(null);
        absorption =
                equation.absorption().map(gamma -> table(grid, x, gamma, 1)).orElse(null);
        nonlocal = grid.newFields(equation.nonlocal().size());
        responses = equation.nonlocal().stream()
                .map(value -> value.response().map(h -> factors(grid, h)).orElse(Slots.NONE))
                .toArray(Slots[]::new);
        realResponses = new Slots[responses.length];
        Arrays.setAll(
                realResponses,
                n -> isFilter(n) && equation.nonlocal().get(n).argument().isReal() && grid.keepsReal(responses[n])
                        ? grid.transform.forReal(responses[n])
                        : Slots.NONE);
        int last = responses.length - 1;
        boolean isBare = isCubic && strengths[field] == 0 && minusV == null && absorption == null;
        outer = settings.equations()
                                        .get(field)
                                        .source()
                                        .flatMap(Coefficient::derivative)
                                        .orElse(null)
                                instanceof Multiple multiple
                        && isBare
                        && last >= 0
                        && multiple.field() == settings.fields() + last
                        && isFilter(last)
                ? timesImaginary(grid, responses[last], -multiple.factor() * grid.places)
                : null;
    }

    boolean isFilter(int value) {
        return responses[value].values.length > 0;
    }

    private static Slots timesImaginary(PointGrid grid, Slots factors, double by) {
        Slots product = grid.newField();
        for (int place = 0; place < grid.places; place++) {

            product.values[PointGrid.index(place) + Layout.LANES] = by;
        }
        grid.algebra.multiply(product, factors, product);
        return product;
    }

    private static Slots[] table(PointGrid grid, Slots[] x, RealFunction function, int sign) {
        Slots[] table = grid.newTable();
        grid.forEachChunk((chunk, worker) -> {
            double[] values = table[chunk].values;
            function.sample(x[chunk].values, values, grid.count(chunk));
            for (int i = 0; i < grid.count(chunk); i++) {
                if (!Double.isFinite(values[i])) {
                    values[i] = grid.beside(at -> new Complex(function.at(at), 0), x[chunk].values[i], "potential")
                            .re();
                }
                values[i] *= sign;
            }
        });
        return table;
    }

    private Slots factors(PointGrid grid, Profile response) {
        Slots factors = grid.newField();
        grid.sample(response, grid.wavenumbers(), factors);
        int place = grid.firstUndefined(factors);
        if (place >= 0) {
            throw new InvalidProblemException(
                    source == null ? "nonlinearity" : "source",
                    "the response of a filter is not finite at k = " + Numbers.brief(grid.wavenumber(place))
                            + "; give it a value there, as (k != 0)/abs(k) has at 0");
        }
        grid.algebra.multiply(factors, grid.scale, factors);
        return factors;
    }
}
