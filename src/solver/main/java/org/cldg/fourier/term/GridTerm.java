package org.cldg.fourier.term;

import java.util.OptionalDouble;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.fourier.kernel.Kick;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.RealFunction;
import org.cldg.storage.Slots;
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

    /** The present value of each filter and integral. */
    final Slots[] nonlocal;

    GridTerm(PointGrid grid, Slots[] x, Equation equation, int field) {
        this.equation = equation;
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
}
