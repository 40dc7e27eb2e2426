package org.cldg.dg.term;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.SLOT;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.cldg.adjoint.Ledger;
import org.cldg.adjoint.PointArrays;
import org.cldg.adjoint.Products;
import org.cldg.adjoint.TermSlopes;
import org.cldg.dg.space.Ends;
import org.cldg.dg.space.LinearTerm;
import org.cldg.dg.space.Space;
import org.cldg.method.Unknowns;
import org.cldg.model.Complex;
import org.cldg.model.Delta;
import org.cldg.model.Equation;
import org.cldg.model.Pullback;
import org.cldg.model.Sensitivity;
import org.cldg.problem.End;
import org.cldg.quadrature.Legendre;
import org.cldg.quadrature.Quadrature;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;
import org.jspecify.annotations.Nullable;

/**
 * The adjoint equation on a space. With ν = −iλ it is ν_t = i (N′ᵀ − conj(a) A) ν, and a change of the right-hand side by i δN moves the
 * observable by ∫ Re ∫ conj(ν) δN dx dt.
 */
public final class AdjointOperators {
    private final Operators forward;
    private final Space space;
    private final Sensitivity sensitivity;
    private final double[] gradient;
    private final List<TransposedTerm> terms;
    private final Ledger ledger;
    private final double[][] weighted = new double[2][PointArrays.BLOCK];

    /** By the first row of a tile: what each of its points counts in an integral. */
    private final double[][] weights;

    /** As the caller gave them, since the pullbacks go by their coefficients. */
    private final List<Equation> given;

    private final Slots nothing;

    /** By field and factor: multiples of −A, if a or a value at a wall has parameters, and room for their results. */
    private final Map<List<Object>, LinearTerm> linear = new HashMap<>();

    private final List<Slots> scratch;
    private final Slots zeros;

    public AdjointOperators(
            Operators forward, List<Equation> given, int stages, Sensitivity sensitivity, double[] gradient) {
        this.forward = forward;
        this.given = given;
        this.sensitivity = sensitivity;
        this.gradient = gradient;
        space = forward.space;
        int fields = forward.equations.size();
        double[][][] @Nullable [] matrices = new double[space.layout.rows()][stages][4 * fields * fields][];
        terms = space.perWorker(worker -> new TransposedTerm(forward.nonlinear(worker), sensitivity, matrices));
        ledger = new Ledger(gradient, space.layout.rows());
        weights = new double[space.layout.rows()][];
        scratch = space.perWorker(worker -> space.newTileScratch(1));
        zeros = space.newTileScratch(1);
        nothing = given.stream().anyMatch(End::anyValue) ? space.layout.newField() : Slots.NONE;
        forEachTile((chunk, tile) -> {
            Quadrature rule = PointPairs.rule(space.layout.modes);
            weights[tile.meshRow()] = new double[space.layout.length(tile)];
            Arrays.setAll(
                    weights[tile.meshRow()],
                    i -> i % LANES < chunk.lanes()
                            ? rule.weight(i / SLOT % rule.size())
                                    * space.mesh.width(cellOf(chunk, tile, i))
                                    * forward.nonlinear(0).work.weight(tile, i)
                            : 0);
        });
    }

    private int cellOf(Chunk chunk, Tile tile, int point) {
        return chunk.cell(tile.row() + point / (space.layout.modes * SLOT), point % LANES);
    }

    private void forEachTile(BiConsumer<Chunk, Tile> action) {
        for (int c = 0; c < space.layout.chunks(); c++) {
            for (Tile tile : space.layout.chunk(c).tiles()) {
                action.accept(space.layout.chunk(c), tile);
            }
        }
    }

    public Dynamics dynamics() {
        return forward.dynamics(terms, -1, false, new WallValues(space.mesh, List.of()));
    }

    /** Takes N′ from the values of one stage of the forward step. */
    public void freeze(int stage, double time, Slots[] values) {
        space.forEachChunk((chunk, worker) -> {
            for (Tile tile : chunk.tiles()) {
                terms.get(worker).freeze(tile, stage, time, values);
            }
        });
    }

    /** Books the derivatives by the parameters at one stage, which stands for a length of time. */
    public void book(double time, double duration, Slots[] values, Slots[] stepped) {
        Slots[] nu = space.exterior.exists() ? alongThePath(stepped) : stepped;
        NonlinearTerm own = forward.nonlinear(0);
        for (int k = 0; k < values.length; k++) {
            int field = k;
            TermSlopes slopes = terms.get(0).slopes[field];
            if (slopes.hasParameters()) {
                forEachTile((chunk, tile) -> {
                    own.at.load(tile, time, values);
                    own.direction.load(tile, time, nu);
                    Products.multiply(
                            duration, weights[tile.meshRow()], own.direction.re(field), weighted[0], own.at.count());
                    Products.multiply(
                            duration, weights[tile.meshRow()], own.direction.im(field), weighted[1], own.at.count());
                    if (own.beyond == null) {
                        slopes.book(ledger, own.at, tile.meshRow(), weighted[0], weighted[1]);
                    } else {
                        slopes.book(
                                ledger,
                                own.at,
                                tile.meshRow(),
                                weighted,
                                own.beyond.fade(),
                                own.beyond.empty,
                                own.beyond.inside());
                    }
                });
            }
            bookLinear(field, time, duration, values[field], nu[field]);
        }
        forward.points.get(0).differentiate(nu, values, (field, index, byRe, byIm) -> {
            List<Delta> points = given.get(field).pointPotentials();
            if (index < points.size()) {
                book(
                        sensitivity.pullback(points.get(index).strength()),
                        points.get(index).at(),
                        time,
                        -duration * byRe,
                        -duration * byIm);
            }
        });
    }

    /** The steps carry ν over the conjugate of a layer's turn, which makes their equation the transpose there. */
    private Slots[] alongThePath(Slots[] stepped) {
        Slots[] nu = Arrays.stream(stepped).map(Slots::copy).toArray(Slots[]::new);
        for (int field = 0; field < nu.length; field++) {
            Complex turn = space.exterior.turn(forward.dispersion(field));
            double[] values = nu[field].values;
            for (int cell = 0; cell < space.mesh.cells(); cell++) {
                for (int m = 0, at = space.layout.index(cell);
                        m < space.layout.modes && space.isLayer(cell);
                        m++, at += SLOT) {
                    double re = values[at];
                    values[at] = turn.re() * re + turn.im() * values[at + LANES];
                    values[at + LANES] = turn.re() * values[at + LANES] - turn.im() * re;
                }
            }
        }
        return nu;
    }

    private void bookLinear(int field, double time, double duration, Slots w, Slots nu) {
        Optional<Pullback> ofDispersion = sensitivity.pullback(Sensitivity.Term.DISPERSION, field);
        if (ofDispersion.isPresent()) {
            Consumer<Ends> walls = ends -> forward.walls.fill(field, time, ends);
            book(
                    ofDispersion,
                    0,
                    time,
                    duration * product(field, new Complex(1, 0), walls, nu, w),
                    duration * product(field, new Complex(0, 1), walls, nu, w));
        }
        for (int side = 0; side < 2; side++) {
            double[] by = new double[2];
            for (int part = 0; part < 2 && pullbackOfWall(field, side).isPresent(); part++) {
                int unit = 2 * side + part;
                by[part] = duration
                        * product(field, forward.dispersion(field), ends -> ends.values[unit] = 1, nu, nothing);
            }
            bookWall(field, side, time, by[0], by[1]);
        }
    }

    private Optional<Pullback> pullbackOfWall(int field, int side) {
        return new End(space.mesh, side).value(given.get(field)).flatMap(sensitivity::pullback);
    }

    /** Books the derivatives by both parts of the value at the left wall (0) or the right one. */
    public void bookWall(int field, int side, double time, double byRe, double byIm) {
        book(pullbackOfWall(field, side), new End(space.mesh, side).x(), time, byRe, byIm);
    }

    private void book(Optional<Pullback> term, double x, double time, double byRe, double byIm) {
        term.ifPresent(pullback ->
                Ledger.once(gradient, pullback, PointArrays.at(x, time), new double[] {byRe}, new double[] {byIm}));
    }

    /** Returns Re ∫ conj(ν) a w_xx, with some values at the walls. */
    private double product(int field, Complex a, Consumer<Ends> walls, Slots nu, Slots w) {
        LinearTerm term = linear.computeIfAbsent(
                List.of(field, a),
                key -> new LinearTerm(space, a, space.exterior.turn(forward.dispersion(field)), w, 1));
        Arrays.fill(term.ends[0].values, 0);
        walls.accept(term.ends[0]);
        return space.total((chunk, worker) -> {
            term.prepare(chunk, worker, 0, w);
            for (Tile tile : chunk.tiles()) {
                term.add(chunk, tile, worker, 0, w, 0, zeros, scratch.get(worker));
                space.addProduct(tile, nu, scratch.get(worker), worker);
            }
        });
    }

    /** Hands over all sums as they are. */
    public void close() {
        ledger.close();
    }

    /** Integrates their densities, which are polynomials of twice the degree. */
    public void close(Unknowns mesh) {
        Quadrature rule = PointPairs.rule(space.layout.modes);
        int modes = 2 * space.layout.modes - 1;
        double[][] basis = rule.evaluation(modes);
        ledger.close(mesh, sums -> {
            double[] coefficients = new double[space.mesh.cells() * modes];
            forEachTile((chunk, tile) -> {
                double[] own = sums[tile.meshRow()];
                for (int i = 0; i < own.length; i++) {
                    for (int m = 0, cell = cellOf(chunk, tile, i); m < modes && i % LANES < chunk.lanes(); m++) {
                        double sign = i % SLOT >= LANES && m % 2 == 1 ? -1 : 1;
                        coefficients[cell * modes + m] +=
                                sign * (2 * m + 1) * basis[i / SLOT % rule.size()][m] * own[i] / space.mesh.width(cell);
                    }
                }
            });
            return (x, values, spare, count) -> {
                for (int i = 0; i < count; i++) {
                    int cell = space.mesh.cellAt(x[i]);
                    values[i] = Legendre.series(
                            coefficients,
                            cell * modes,
                            1,
                            modes,
                            2 * (x[i] - space.mesh.face(cell)) / space.mesh.width(cell) - 1);
                }
            };
        });
    }
}
