package org.cldg.space;

import java.util.List;
import java.util.OptionalDouble;
import org.cldg.model.Equation;
import org.jspecify.annotations.Nullable;

/** An equation on a space: the {@link Dynamics} of its one field, and what its energy needs. */
public final class Operators {
    private final Space space;
    private final double dispersion;
    private final @Nullable Potential potential;
    private final List<NonlinearTerm> nonlinear;

    public Operators(Space space, Equation equation) {
        this.space = space;
        dispersion = equation.dispersion();
        Potential sampled = equation.potential().isPresent()
                ? new Potential(space, equation.potential().get())
                : null;
        potential = sampled;
        nonlinear = space.perWorker(worker -> new NonlinearTerm(space, equation.nonlinearity(), sampled));
    }

    public Space space() {
        return space;
    }

    public Dynamics dynamics() {
        return new Dynamics(space, List.of(dispersion), nonlinear);
    }

    double dispersion() {
        return dispersion;
    }

    NonlinearTerm nonlinear(int worker) {
        return nonlinear.get(worker);
    }

    /** Searches for the first jump of the potential that lies inside a cell. */
    public OptionalDouble jumpInsideCell() {
        return potential == null ? OptionalDouble.empty() : potential.jumpInsideCell();
    }
}
