package org.cldg.space;

import java.util.List;
import java.util.OptionalDouble;
import org.cldg.model.Equation;

/** The right-hand side u_t = i (N(u) − a D*Du) of an equation on a space, with scratch storage for each thread. */
public final class Operators {
    private final Space space;
    private final double dispersion;
    private final List<NonlinearTerm> nonlinear;
    private final List<Gradient> gradients;
    private final OptionalDouble jumpInsideCell;

    public Operators(Space space, Equation equation) {
        this.space = space;
        dispersion = equation.dispersion();
        Potential potential =
                equation.potential().map(v -> new Potential(space, v)).orElse(null);
        jumpInsideCell = potential == null ? OptionalDouble.empty() : potential.jumpInsideCell();
        double[] values = potential == null ? null : potential.values();
        nonlinear = space.perMember(member -> new NonlinearTerm(space, member, equation.nonlinearity(), values));
        gradients = space.perMember(member -> new Gradient(space, member));
    }

    public Space space() {
        return space;
    }

    public double dispersion() {
        return dispersion;
    }

    public NonlinearTerm nonlinear(int member) {
        return nonlinear.get(member);
    }

    public Gradient gradient(int member) {
        return gradients.get(member);
    }

    /** Returns the position of the first jump of the potential that lies inside a cell. */
    public OptionalDouble jumpInsideCell() {
        return jumpInsideCell;
    }
}
