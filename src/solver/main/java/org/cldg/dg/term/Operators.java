package org.cldg.dg.term;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.cldg.dg.space.Space;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Invariant;

/** The equations of some fields on a space: their {@link Dynamics}, and what their energy needs. */
public final class Operators {
    public final Space space;
    final List<Equation> equations;
    private final List<FixedPotential> potentials = new ArrayList<>();
    private final List<NonlinearTerm> nonlinear;

    public Operators(Space space, Equation equation) {
        this(space, List.of(equation), Invariant.CHARGE);
    }

    public Operators(Space space, List<Equation> equations, Invariant conserved) {
        this.space = space;
        this.equations = equations;
        for (Equation equation : equations) {
            potentials.add(new FixedPotential(space, equation));
        }
        PointTables tables = new PointTables(space);
        nonlinear = space.perWorker(
                worker -> new NonlinearTerm(new PointWork(space, worker), tables, equations, potentials, conserved));
    }

    public Dynamics dynamics() {
        List<Complex> dispersions = new ArrayList<>();
        boolean keepsNorm = true;
        for (Equation equation : equations) {
            dispersions.add(equation.complexDispersion());
            keepsNorm &= equation.conservesCharge();
        }
        return new Dynamics(space, dispersions, nonlinear, keepsNorm);
    }

    /** Returns the stationary operators of the first field. */
    public Hamiltonian hamiltonian() {
        return new Hamiltonian(space, equations.get(0), potentials.get(0).real);
    }

    public double dispersion(int field) {
        return equations.get(field).dispersion();
    }

    public NonlinearTerm nonlinear(int worker) {
        return nonlinear.get(worker);
    }

    /** Searches for the first jump of a potential that lies inside a cell. */
    public OptionalDouble jumpInsideCell() {
        for (FixedPotential potential : potentials) {
            OptionalDouble jump = potential.jumpInsideCell();
            if (jump.isPresent()) {
                return jump;
            }
        }
        return OptionalDouble.empty();
    }
}
