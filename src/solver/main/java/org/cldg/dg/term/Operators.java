package org.cldg.dg.term;

import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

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
    private final List<NonlinearTerm> nonlinear; final List<PointTerms> points; public final WallValues walls;

    public Operators(Space space, Equation equation) {
        this(space, List.of(equation), Invariant.CHARGE);
    }

    public Operators(Space space, List<Equation> equations, Invariant conserved) {
        this.space = space;
        this.equations = equations;
        for (Equation equation : equations) {
            potentials.add(new FixedPotential(space, equation));
        }
        PointTables tables = new PointTables(space); points = space.perWorker(worker -> new PointTerms(space, equations)); walls = new WallValues(space.mesh, equations);
        nonlinear = space.perWorker(
                worker -> new NonlinearTerm(new PointWork(space, worker, tables), tables, equations, potentials, conserved));
    }

    public Dynamics dynamics() {
        List<Complex> dispersions = new ArrayList<>();
        boolean keepsNorm = !space.mesh.isOpen();
        for (Equation equation : equations) {
            dispersions.add(equation.complexDispersion());
            keepsNorm &= equation.conservesCharge();
        }
        List<LocalTerm> terms = space.perWorker(worker -> WithPoints.of(nonlinear.get(worker), points.get(worker), 1));
        return new Dynamics(space, dispersions, terms, keepsNorm, dispersions.stream().map(space.exterior::turn).toList(), walls);
    }

    /** Returns ∫ V |u|² − F(|u|²) of one field over a tile. */
    public double energy(int worker, int field, Slots[] u, double time, Chunk chunk, Tile tile) {
        return nonlinear.get(worker).energy(field, u, time, chunk, tile) + points.get(worker).energy(tile, time, field, u[field]);
    }

    /** Returns the stationary operators of the first field. */
    public Hamiltonian hamiltonian() {
        return new Hamiltonian(space, equations.get(0), potentials.get(0).real);
    }

    public Complex dispersion(int field) { return equations.get(field).complexDispersion();
    }

    NonlinearTerm nonlinear(int worker) {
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
