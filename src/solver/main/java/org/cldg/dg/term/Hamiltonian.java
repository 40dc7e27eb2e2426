package org.cldg.dg.term;

import static org.cldg.storage.Slots.NONE;

import java.util.Arrays;
import java.util.List;
import org.cldg.dg.space.Gradient;
import org.cldg.dg.space.LinearTerm;
import org.cldg.dg.space.Space;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;
import org.jspecify.annotations.Nullable;

/**
 * H = A + V − λ f of one field, and its rows J v = H v − 2λ φ Σ (∂f/∂s_l) φ_l v_l of the linearisation about real fields, with
 * the multipliers frozen in tables. They are the operators of a run, so a state that solves Hφ = μφ is stationary there.
 */
public final class Hamiltonian {
    private final Space space;
    private final LinearTerm linear;
    private final List<Worker> workers;
    private final @Nullable Potential potential;
    private final @Nullable Coefficient general;

    /** The multipliers of H and of J, negated, as the fused kernels subtract them. */
    private final Slots[] tables;

    private final Space.Visit visit = this::visit;

    private Slots[] input = {};
    private Slots output = NONE;
    private double shift;
    private boolean tangent;
    private boolean coupled;
    private int field;

    /** For a general f: each worker's view of all fields, and the negated multiplier of each other field in J. */
    private List<Coupling> couplings = List.of();

    private Slots[] crossTables = {};

    private record Coupling(TilePoints at, Variation variation, Slots imaginary, Slots product) {}

    private record Worker(
            PointWork work,
            DensityLaw law,
            CubicTerm product,
            FieldPoints points,
            Slots values,
            PointTerms pointTerms) {}

    Hamiltonian(Space space, Equation equation, @Nullable Potential potential) {
        this.space = space;
        this.potential = potential;
        general = equation.generalNonlinearity().orElse(null);
        tables = space.newFields(1, 2)[0];
        // The term in time is off, so any field may stand for the start of a step.
        linear = new LinearTerm(space, new Complex(-equation.dispersion(), 0), tables[0], 1);
        workers = space.perWorker(index -> {
            PointWork work = new PointWork(space, index);
            CubicTerm product = new CubicTerm(work, 0, true, false);
            product.expect();
            return new Worker(
                    work,
                    new DensityLaw(equation.nonlinearity()),
                    product,
                    new FieldPoints(work),
                    work.newValues(),
                    new PointTerms(space, List.of(equation)));
        });
    }

    /** Says which of so many fields this is, and returns itself. */
    public Hamiltonian among(int index, int fields) {
        field = index;
        if (general != null) {
            PointTables shared = new PointTables(space);
            couplings = workers.stream()
                    .map(own -> {
                        TilePoints at = new TilePoints(own.work, shared, fields);
                        return new Coupling(
                                at, new Variation(own.work, at, fields), own.work.newValues(), space.newTileScratch(1));
                    })
                    .toList();
            crossTables = new Slots[fields];
            Arrays.setAll(crossTables, other -> other == field ? NONE : space.layout.newField());
        }
        return this;
    }

    /** Takes the multipliers from the fields, with this share λ of the nonlinearity. */
    public void freeze(Slots[] phi, double share) {
        coupled = share != 0 && general != null;
        space.forEachChunk((chunk, worker) -> {
            Worker own = workers.get(worker);
            for (Tile tile : chunk.tiles()) {
                space.sum(tile, own.work.zeros, -1, potential == null ? own.work.zeros : potential.values, tables[0]);
                if (share == 0) {
                    space.layout.copy(tile, tables[0], tables[1]);
                } else if (general == null) {
                    addOwn(tile, own, phi[field], share);
                } else {
                    couplings.get(worker).at.load(tile, 0, phi);
                    addGeneral(general, own, couplings.get(worker), share);
                }
            }
        });
    }

    private void addGeneral(Coefficient f, Worker own, Coupling coupling, double share) {
        TilePoints at = coupling.at;
        Tile tile = at.tile();
        double[] values = own.values.values;
        f.sample(at, values, coupling.imaginary.values);
        own.work.mask(tile, at.field(field), own.values);
        space.sum(tile, tables[0], share, own.values, tables[0]);
        for (int other = 0; other < crossTables.length; other++) {
            coupling.variation.turn(other, false);
            coupling.variation.differentiate(f, own.values, coupling.imaginary);
            double[] phi = at.re(field);
            double[] signs = coupling.variation.change.re(other);
            for (int i = 0; i < at.count(); i++) {
                values[i] *= phi[i] * signs[i];
            }
            own.work.mask(tile, at.field(field), own.values);
            boolean self = other == field;
            space.sum(
                    tile, self ? tables[0] : own.work.zeros, share, own.values, self ? tables[1] : crossTables[other]);
        }
    }

    private void addOwn(Tile tile, Worker own, Slots phi, double share) {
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

    /** y = H v of this field. They must not overlap. */
    public void apply(Slots[] v, Slots y) {
        run(false, 0, v, y);
    }

    /** y = (J − μ) v of this field. */
    public void applyTangent(double mu, Slots[] v, Slots y) {
        run(true, mu, v, y);
    }

    private void run(boolean isTangent, double mu, Slots[] v, Slots y) {
        tangent = isTangent;
        shift = mu;
        input = v;
        output = y;
        space.forEachChunk(visit);
    }

    private void visit(Chunk chunk, int worker) {
        CubicTerm product = workers.get(worker).product;
        Slots v = input[field];
        linear.prepare(chunk, worker, 0, v);
        for (Tile tile : chunk.tiles()) {
            product.apply(tile, tables[tangent ? 1 : 0], NONE, v, output);
            space.sum(tile, output, -shift, v, output);
            linear.add(chunk, tile, worker, 0, v, 0, output, output);
            workers.get(worker).pointTerms.add(tile, 0, 0, v, 1, output);
            for (int other = 0; tangent && coupled && other < crossTables.length; other++) {
                if (other != field) {
                    Slots term = couplings.get(worker).product;
                    product.apply(tile, crossTables[other], NONE, input[other], term);
                    space.sum(tile, output, 1, term, output);
                }
            }
        }
    }

    /** y = Dv, the direction in which v slides. */
    public void slope(Slots v, Slots y) {
        List<Gradient> gradients = space.perWorker(worker -> new Gradient(space));
        space.forEachChunk((chunk, worker) ->
                space.layout.copy(chunk.whole(), gradients.get(worker).of(v, chunk), y));
    }
}
