package org.cldg.dg.term;

import java.util.OptionalDouble;
import org.cldg.dg.space.Space;
import org.cldg.model.Equation;
import org.cldg.model.RealFunction;
import org.cldg.storage.Chunk;
import org.jspecify.annotations.Nullable;

/** The part V(x) − iΓ(x) of a field's potential that does not move. All workers share it. */
final class FixedPotential {
    final @Nullable Potential real;
    final @Nullable Potential absorption;

    FixedPotential(Space space, Equation equation) {
        real = sampled(space, equation.potential().orElse(null));
        absorption = sampled(space, equation.absorption().orElse(null));
    }

    private static @Nullable Potential sampled(Space space, @Nullable RealFunction function) {
        return function == null ? null : new Potential(space, function);
    }

    /** Returns a bound on its modulus on a chunk. */
    double largest(Chunk chunk) {
        return (real == null ? 0 : real.largest(chunk)) + (absorption == null ? 0 : absorption.largest(chunk));
    }

    OptionalDouble jumpInsideCell() {
        OptionalDouble jump = real == null ? OptionalDouble.empty() : real.jumpInsideCell();
        return jump.isPresent() || absorption == null ? jump : absorption.jumpInsideCell();
    }
}
