package org.cldg.dg.term;

import static org.cldg.storage.Slots.NONE;

import java.util.List;
import org.cldg.dg.space.Gradient;
import org.cldg.dg.space.LinearTerm;
import org.cldg.dg.space.Space;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;
import org.jspecify.annotations.Nullable;

/**
 * H = A + V − λ f(φ²) and its linearisation J = H − 2λ φ² f′(φ²) about a real φ, with both multipliers frozen in tables.
 * They are the operators of a run, so a state that solves Hφ = μφ is stationary there.
 */
public final class Hamiltonian {
    private final Space space;
    private final LinearTerm linear;
    private final List<Worker> workers;
    private final @Nullable Potential potential;

    /** The multipliers of H and of J, negated, as the fused kernels subtract them. */
    private final Slots[] tables;

    private final Space.Visit visit = this::visit;
    private Slots table = NONE;
    private Slots input = NONE;
    private Slots output = NONE;
    private double shift;

    private record Worker(PointWork work, DensityLaw law, CubicTerm product, FieldPoints points, Slots values) {}

    Hamiltonian(Space space, Equation equation, @Nullable Potential potential) {
        this.space = space;
        this.potential = potential;
        tables = space.newFields(1, 2)[0];
        // The term in time is off, so any field may stand for the start of a step.
        linear = new LinearTerm(space, new Complex(-equation.dispersion(), 0), tables[0], 1);
        workers = space.perWorker(index -> {
            PointWork work = new PointWork(space, index);
            CubicTerm product = new CubicTerm(work, 0, true, false);
            product.expect();
            return new Worker(
                    work, new DensityLaw(equation.nonlinearity()), product, new FieldPoints(work), work.newValues());
        });
    }

    /** Takes the multipliers from φ, with this share λ of the nonlinearity. */
    public void freeze(Slots phi, double share) {
        space.forEachChunk((chunk, worker) -> {
            for (Tile tile : chunk.tiles()) {
                freeze(tile, workers.get(worker), phi, share);
            }
        });
    }

    private void freeze(Tile tile, Worker own, Slots phi, double share) {
        space.sum(tile, own.work.zeros, -1, potential == null ? own.work.zeros : potential.values, tables[0]);
        if (share == 0) {
            space.layout.copy(tile, tables[0], tables[1]);
            return;
        }
        own.points.load(tile, phi);
        double[] s = own.points.density().values;
        double[] values = own.values.values;
        int count = own.work.count(tile);
        own.law.sample(s, values, count);
        own.work.mask(tile, own.points, own.values);
        space.sum(tile, tables[0], share, own.values, tables[0]);
        own.law.slope(s, values, count);
        for (int i = 0; i < count; i++) {
            values[i] *= s[i];
        }
        own.work.mask(tile, own.points, own.values);
        space.sum(tile, tables[0], 2 * share, own.values, tables[1]);
    }

    /** y = H v. They must not overlap. */
    public void apply(Slots v, Slots y) {
        run(tables[0], 0, v, y);
    }

    /** y = (J − μ) v. */
    public void applyTangent(double mu, Slots v, Slots y) {
        run(tables[1], mu, v, y);
    }

    private void run(Slots multiplier, double mu, Slots v, Slots y) {
        table = multiplier;
        shift = mu;
        input = v;
        output = y;
        space.forEachChunk(visit);
    }

    private void visit(Chunk chunk, int worker) {
        linear.prepare(chunk, worker, 0, input);
        for (Tile tile : chunk.tiles()) {
            workers.get(worker).product.apply(tile, table, NONE, input, output);
            space.sum(tile, output, -shift, input, output);
            linear.add(chunk, tile, worker, 0, input, 0, output, output);
        }
    }

    /** y = Dv, the direction in which v slides. */
    public void slope(Slots v, Slots y) {
        List<Gradient> gradients = space.perWorker(worker -> new Gradient(space));
        space.forEachChunk((chunk, worker) ->
                space.layout.copy(chunk.whole(), gradients.get(worker).of(v, chunk), y));
    }
}
