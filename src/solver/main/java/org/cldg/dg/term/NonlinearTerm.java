package org.cldg.dg.term;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.SLOT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cldg.dg.space.Space;
import org.cldg.model.Equation;
import org.cldg.model.Invariant;
import org.cldg.model.Nonlinearity;
import org.cldg.storage.Chunk;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;
import org.jspecify.annotations.Nullable;

/** The local term of all fields: for each, the projection of (f − V) u − g by the Gauss rule of 2k + 1 points. */
public final class NonlinearTerm implements LocalTerm {
    final PointWork work;

    /** Those that hold on the whole mesh, and their equations. */
    final FieldTerm[] terms;

    final List<Equation> equations = new ArrayList<>();

    /** Those that hold in the domain, which may be faster. */
    private final FieldTerm[] inside;

    final @Nullable Beyond beyond;
    final TilePoints at;
    final TilePoints direction;
    private final double[] narrowest;
    private final Nonlinearity first;
    private final Invariant conserved;
    private @Nullable Variation variation;
    private double[] squares = {};

    NonlinearTerm(
            PointWork work,
            PointTables tables,
            List<Equation> given,
            List<FixedPotential> potentials,
            Invariant conserved) {
        this.work = work;
        this.conserved = conserved;
        first = given.get(0).nonlinearity();
        at = new TilePoints(work, tables, given.size());
        direction = new TilePoints(work, tables, given.size());
        beyond = work.space.exterior.exists() ? new Beyond(work, tables, at, given.size()) : null;
        terms = new FieldTerm[given.size()];
        inside = new FieldTerm[given.size()];
        for (int field = 0; field < terms.length; field++) {
            equations.add(beyond == null ? given.get(field) : beyond.withFading(given.get(field), field));
            inside[field] = new FieldTerm(work, field, given.get(field), potentials.get(field));
            terms[field] = beyond == null
                    ? inside[field]
                    : new FieldTerm(work, field, equations.get(field), potentials.get(field));
            if (conserved == Invariant.CHARGE) {
                inside[field].expect();
                terms[field].expect();
            }
        }
        Layout layout = work.space.layout;
        narrowest = new double[layout.chunks()];
        for (int c = 0; c < narrowest.length; c++) {
            // The weight of a radial chunk is least at its left end.
            narrowest[c] = work.space.narrowest(layout.chunk(c))
                    * work.space.weight.at(work.space.mesh.face(layout.chunk(c).firstCell()));
        }
    }

    @Override
    public StageTerm overStages(double[][] slopes, Slots[] start) {
        if (conserved == Invariant.CHARGE) {
            return new StageTerm.Separate(this);
        }
        EnergyStages general =
                new EnergyStages(work, terms[0], first.cubicStrength().isPresent(), slopes, start[0]);
        if (slopes.length == 1 && first.cubicStrength().isPresent()) {
            return new CubicEnergyMidpoint(
                    work, this, terms[0].potential, first.cubicStrength().getAsDouble(), start[0], general);
        }
        general.expect();
        return general;
    }

    @Override
    public void apply(Tile tile, double time, Slots[] u, Slots[] y) {
        at.load(tile, time, u);
        FieldTerm[] own = beyond == null ? inside : termsOf(work.space.layout.chunkOf(tile));
        for (int field = 0; field < terms.length; field++) {
            own[field].apply(at, y[field]);
        }
    }

    private FieldTerm[] termsOf(Chunk chunk) {
        Space space = work.space;
        return beyond == null
                        || (space.mesh.face(chunk.firstCell())
                                        >= space.exterior.left().end()
                                && space.mesh.face(chunk.endCell())
                                        <= space.exterior.right().end())
                ? inside
                : terms;
    }

    /** Returns ∫ |the part of N that has faded|² over the cells of a tile on one side. */
    double squaredFaded(int side, Slots[] u, double time, Chunk chunk, Tile tile) {
        at.load(tile, time, u);
        Space space = work.space;
        double sum = 0;
        for (int field = 0; field < terms.length; field++) {
            double[][] whole = inside[field].multiplierAt(at);
            double[][] left = terms[field].multiplierAt(at);
            double[] density = at.density(field);
            for (int i = 0; i < at.count(); i++) {
                int cell =
                        chunk.cell(tile.row() + i / space.layout.rowLength(), Math.min(i % LANES, chunk.lanes() - 1));
                if ((space.mesh.face(cell) < space.exterior.left().end()) == (side == 0)) {
                    double re = whole[0][i] - left[0][i];
                    double im = whole[1][i] - left[1][i];
                    sum += work.rule.weight(i / SLOT % work.modes)
                            * space.mesh.width(cell)
                            * work.weight(tile, i)
                            * (re * re + im * im)
                            * density[i];
                }
            }
        }
        return sum;
    }

    @Override
    public void applyTangent(Tile tile, double time, Slots[] u, Slots[] v, Slots[] y) {
        at.load(tile, time, u);
        direction.load(tile, time, v);
        Variation change = variation();
        change.follow(direction);
        for (int field = 0; field < terms.length; field++) {
            terms[field].applyTangent(at, direction, change, y[field]);
        }
    }

    private Variation variation() {
        if (variation == null) {
            variation = new Variation(work, at, terms.length);
            squares = work.newValues().values;
        }
        return variation;
    }

    /** It is the largest answer to a unit change of one field, along or across it. For a real f(s) that is exact. */
    @Override
    public double tangentNorm(Tile tile, double time, Slots[] u) {
        at.load(tile, time, u);
        Variation change = variation();
        double largest = 0;
        for (int column = 0; column < 2 * terms.length; column++) {
            change.turn(column / 2, column % 2 == 1);
            Arrays.fill(squares, 0);
            for (FieldTerm term : terms) {
                term.addSquaredTangent(at, change, squares);
            }
            for (int i = 0; i < at.count(); i++) {
                largest = Math.max(largest, squares[i]);
            }
        }
        return Math.sqrt(largest);
    }

    /** On a cell of width h, |u|² ≤ (k + 1)² ∫ |u|² / h. */
    @Override
    public double tangentBound(Chunk chunk, double time, double norm) {
        double peak = work.modes * work.modes * norm * norm / narrowest[chunk.index()];
        if (peak == Double.POSITIVE_INFINITY || Double.isNaN(peak)) {
            return Double.POSITIVE_INFINITY;
        }
        double bound = 0;
        for (FieldTerm term : termsOf(chunk)) {
            bound = Math.max(
                    bound, term.strength == Double.POSITIVE_INFINITY ? term.strength : 3 * term.strength * peak);
        }
        double potential = 0;
        for (int field = 0; field < terms.length && bound < Double.POSITIVE_INFINITY; field++) {
            potential = Math.max(potential, terms[field].potential.largest(chunk, time, at));
        }
        return bound + potential;
    }

    @Override
    public void findGains(Tile tile, double time, double sign, Slots[] u, double[] gains) {
        at.load(tile, time, u);
        for (int field = 0; field < terms.length; field++) {
            gains[field] = Math.max(gains[field], terms[field].gain(at, sign));
        }
    }

    /** Returns ∫ V |u|² − F(|u|²) of one field over a tile. */
    public double energy(int field, Slots[] u, double time, Chunk chunk, Tile tile) {
        at.load(tile, time, u);
        return terms[field].energy(at, chunk);
    }
}
