package org.cldg.dg.term;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.SLOT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.cldg.adjoint.Ledger;
import org.cldg.adjoint.PointArrays;
import org.cldg.adjoint.Products;
import org.cldg.adjoint.TermSlopes;
import org.cldg.dg.space.LinearTerm;
import org.cldg.dg.space.Space;
import org.cldg.method.Unknowns;
import org.cldg.model.Complex;
import org.cldg.model.Sensitivity;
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

    /** −A and −iA, and room for their results, if a has parameters. */
    private final List<LinearTerm> linear = new ArrayList<>();

    private final List<Slots> scratch;
    private final Slots zeros;

    public AdjointOperators(Operators forward, int stages, Sensitivity sensitivity, double[] gradient) {
        this.forward = forward;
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
        forEachTile((chunk, tile) -> {
            Quadrature rule = PointPairs.rule(space.layout.modes);
            weights[tile.meshRow()] = new double[space.layout.length(tile)];
            Arrays.setAll(
                    weights[tile.meshRow()],
                    i -> i % LANES < chunk.lanes()
                            ? rule.weight(i / SLOT % rule.size()) * space.mesh.width(cellOf(chunk, tile, i))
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
    public void book(double time, double duration, Slots[] values, Slots[] nu) {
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
                    slopes.book(ledger, own.at, tile.meshRow(), weighted[0], weighted[1]);
                });
            }
            sensitivity
                    .pullback(Sensitivity.Term.DISPERSION, field)
                    .ifPresent(pullback -> Ledger.once(
                            gradient,
                            pullback,
                            PointArrays.at(0, time),
                            new double[] {duration * product(0, nu[field], values[field])},
                            new double[] {duration * product(1, nu[field], values[field])}));
        }
    }

    /** Returns Re ∫ conj(ν) (−a A w), for a = 1 or for a = i. */
    private double product(int part, Slots nu, Slots w) {
        while (linear.size() <= part) {
            linear.add(new LinearTerm(space, new Complex(1 - linear.size(), linear.size()), w, 1));
        }
        return space.total((chunk, worker) -> {
            linear.get(part).prepare(chunk, worker, 0, w);
            for (Tile tile : chunk.tiles()) {
                linear.get(part).add(chunk, tile, worker, 0, w, 0, zeros, scratch.get(worker));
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
