package org.cldg.dg.space;

import java.util.Arrays;
import java.util.Objects;
import org.cldg.dg.kernel.Radius;
import org.cldg.model.Mesh;
import org.cldg.problem.Exterior;
import org.cldg.quadrature.Legendre;
import org.cldg.quadrature.Quadrature;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Chunk;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;
import org.jspecify.annotations.Nullable;

/**
 * The weight ρ of the integrals on a radial mesh, 2πr or 4πr², and its mass block M, relative to the plain one. M is the
 * Gauss rule of k + 1 points, which makes it {@link Radius} once or twice. On a line both are 1.
 */
public final class Weight {
    private final Mesh mesh;

    /** Beyond this the weight stays the same, and the unknown is u times the root of what it lacks. */
    private final double farthest;

    /** d − 1. */
    public final int power;

    /** ρ is (this × r) to the power. */
    private final double scale;

    private final @Nullable Radius times;
    private final @Nullable Radius over;

    Weight(Mesh mesh, Exterior exterior, Layout layout, Dispatcher dispatcher) {
        this.mesh = mesh;
        farthest = exterior.right().faded();
        power = mesh.dimension() - 1;
        scale = power == 2 ? Math.sqrt(mesh.weight(1)) : mesh.weight(1);
        times = power == 0 ? null : dispatcher.expect(radius(layout, dispatcher, false));
        over = power == 0 ? null : dispatcher.expect(radius(layout, dispatcher, true));
    }

    private Radius radius(Layout layout, Dispatcher dispatcher, boolean inverse) {
        Radius kernel = new Radius(dispatcher, layout, inverse);
        for (int c = 0; c < layout.chunks(); c++) {
            Chunk chunk = layout.chunk(c);
            for (int lane = 0; lane < chunk.lanes(); lane++) {
                for (int row = 0; row < chunk.rows(); row++) {
                    int cell = chunk.cell(row, lane);
                    kernel.set(chunk, row, lane, scale * centre(cell), scale * half(cell));
                }
            }
        }
        return kernel;
    }

    private double centre(int cell) {
        return Math.min(farthest, mesh.face(cell) + mesh.width(cell) / 2);
    }

    private double half(int cell) {
        return centre(cell) < farthest ? mesh.width(cell) / 2 : 0;
    }

    public boolean isRadial() {
        return power > 0;
    }

    public double at(double x) {
        return mesh.weight(Math.min(x, farthest));
    }

    /** Returns ρ at the centre of a cell. */
    public double of(int cell) {
        return power == 0 ? 1 : at(centre(cell));
    }

    /** Returns σ, where ρ is (1 + σξ) to the power of that across the cell. */
    public double slope(int cell) {
        return power == 0 ? 0 : half(cell) / centre(cell);
    }

    /** Returns M x, in y unless that is x itself. y may be x. */
    public Slots times(Tile tile, Slots x, Slots y) {
        for (int i = 0; i < power; i++) {
            Objects.requireNonNull(times).apply(tile, i == 0 ? x : y, y);
        }
        return power == 0 ? x : y;
    }

    /** Multiplies the coefficients of one cell by M. */
    void times(int cell, double[] x) {
        for (int i = 0; i < power; i++) {
            Objects.requireNonNull(times).multiply(scale * centre(cell), scale * half(cell), x);
        }
    }

    /** Returns the coefficients of the polynomial whose weighted product with any other on a cell is that one's value at a side. */
    public double[] lifting(int cell, int side, int modes) {
        Quadrature rule = Quadrature.gauss(modes);
        double[] plain = new double[modes];
        Arrays.setAll(plain, m -> (m % 2 == 0 ? 1 : side) * (2 * m + 1) / mesh.width(cell));
        double[] lifted = new double[modes];
        for (int q = 0; q < modes && power > 0; q++) {
            double value = Legendre.series(plain, 0, 1, modes, rule.point(q))
                    / at(PointSamples.position(mesh, cell, rule.point(q)));
            for (int m = 0; m < modes; m++) {
                lifted[m] += rule.projection(modes)[m][q] * value;
            }
        }
        return power > 0 ? lifted : plain;
    }

    /** Replaces x by M⁻¹ x. */
    public void divide(Tile tile, Slots x) {
        for (int i = 0; i < power; i++) {
            Objects.requireNonNull(over).apply(tile, x, x);
        }
    }
}
