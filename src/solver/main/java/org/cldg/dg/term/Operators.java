package org.cldg.dg.term;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.cldg.dg.space.Space;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Invariant;
import org.cldg.problem.Exterior;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** The equations of some fields on a space: their {@link Dynamics}, and what their energy needs. */
public final class Operators {
    public final Space space;
    final List<Equation> equations;
    private final List<FixedPotential> potentials = new ArrayList<>();
    private final List<NonlinearTerm> nonlinear;
    final List<PointTerms> points;
    public final WallValues walls;

    public Operators(Space space, Equation equation) {
        this(space, List.of(equation), Invariant.CHARGE);
    }

    public Operators(Space space, List<Equation> given, Invariant conserved) {
        this.space = space;
        this.equations = given.stream()
                .map(equation -> Beyond.withPotential(equation, space))
                .toList();
        for (Equation equation : equations) {
            potentials.add(new FixedPotential(space, equation));
        }
        PointTables tables = new PointTables(space);
        points = space.perWorker(worker -> new PointTerms(space, equations));
        walls = new WallValues(space.mesh, equations);
        nonlinear = space.perWorker(worker ->
                new NonlinearTerm(new PointWork(space, worker, tables), tables, equations, potentials, conserved));
    }

    public Dynamics dynamics() {
        boolean keepsNorm = !space.mesh.isOpen() && equations.stream().allMatch(Equation::conservesCharge);
        return dynamics(nonlinear, 1, keepsNorm, walls);
    }

    /** Returns the linear part with another local term: for a sign of −1, its transpose. */
    Dynamics dynamics(List<? extends LocalTerm> terms, int sign, boolean keepsNorm, WallValues values) {
        UnaryOperator<Complex> signed = z -> new Complex(z.re(), sign * z.im());
        List<Complex> dispersions =
                equations.stream().map(Equation::complexDispersion).toList();
        return new Dynamics(
                space,
                dispersions.stream().map(signed).toList(),
                space.perWorker(worker ->
                        WithPoints.of(terms.get(worker), points.get(worker).part(false, sign))),
                keepsNorm,
                dispersions.stream().map(space.exterior::turn).map(signed).toList(),
                values,
                space.perWorker(worker -> points.get(worker).part(true, sign)));
    }

    /** Returns ∫ V |u|² − F(|u|²) of one field over a tile. */
    public double energy(int worker, int field, Slots[] u, double time, Chunk chunk, Tile tile) {
        return nonlinear.get(worker).energy(field, u, time, chunk, tile)
                + points.get(worker).energy(tile, time, field, u[field]);
    }

    /** Returns the stationary operators of the first field. */
    public Hamiltonian hamiltonian() {
        return new Hamiltonian(space, equations.get(0), potentials.get(0).real);
    }

    public Complex dispersion(int field) {
        return equations.get(field).complexDispersion();
    }

    NonlinearTerm nonlinear(int worker) {
        return nonlinear.get(worker);
    }

    /** Returns the norm of what the fade takes from the nonlinear term, in the real cells on the left side (0) or the right one. */
    public double faded(int side, Slots[] u, double time) {
        Exterior.Side outside = space.exterior.side(side);
        double sum = 0;
        for (int c = 0; c < space.layout.chunks() && outside.exists(); c++) {
            Chunk chunk = space.layout.chunk(c);
            boolean reaches = side == 0
                    ? space.mesh.face(chunk.firstCell()) < outside.whole()
                    : space.mesh.face(chunk.endCell()) > outside.whole();
            for (int t = 0; t < chunk.tiles().length && reaches && !space.isLayer(chunk.firstCell()); t++) {
                sum += nonlinear.get(0).squaredFaded(side, u, time, chunk, chunk.tiles()[t]);
            }
        }
        return Math.sqrt(sum);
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
