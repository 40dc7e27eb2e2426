package org.cldg.dg.resolvent;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.cldg.dg.space.Space;
import org.cldg.dg.term.Hamiltonian;
import org.cldg.dg.term.Operators;
import org.cldg.model.Boundary;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** The sweeps against a dense solve, whose matrix comes from the two gradients and shares no code with them. */
class ResolventTest {
    private static final double DISPERSION = 0.7;

    /** Returns where a real unknown is stored: cell by cell, mode by mode, re before im. */
    private static int place(Layout layout, int unknown) {
        return layout.index(unknown / 2 / layout.modes)
                + unknown / 2 % layout.modes * Layout.SLOT
                + unknown % 2 * Layout.LANES;
    }

    private static RealVector read(Space space, Slots field) {
        RealVector values = MatrixUtils.createRealVector(2 * space.unknowns());
        for (int i = 0; i < values.getDimension(); i++) {
            values.setEntry(i, field.values[place(space.layout, i)]);
        }
        return values;
    }

    private static RealVector times(double re, double im, RealVector v) {
        RealVector product = v.mapMultiply(re);
        for (int i = 0; i < v.getDimension(); i++) {
            product.addToEntry(i, (i % 2 == 0 ? -im : im) * v.getEntry(i ^ 1));
        }
        return product;
    }

    /** Returns I + z A. */
    private static RealMatrix dense(Space space, double re, double im) {
        Hamiltonian operator = new Operators(space, Equation.cubic(0).withDispersion(DISPERSION)).hamiltonian();
        Slots unit = space.layout.newField();
        Slots column = space.layout.newField();
        operator.freeze(new Slots[] {unit}, 0);
        RealMatrix matrix = MatrixUtils.createRealMatrix(2 * space.unknowns(), 2 * space.unknowns());
        for (int j = 0; j < matrix.getColumnDimension(); j++) {
            unit.values[place(space.layout, j)] = 1;
            operator.apply(new Slots[] {unit}, column);
            unit.values[place(space.layout, j)] = 0;
            matrix.setColumnVector(j, times(re, im, read(space, column)));
            matrix.addToEntry(j, j, 1);
        }
        return matrix;
    }

    private static Slots sweep(Space space, Resolvent resolvent, Slots b) {
        Slots y = space.layout.newField();
        space.forEachChunk((chunk, worker) -> {
            for (Tile tile : chunk.tiles()) {
                resolvent.condense(chunk, tile, b, y);
            }
            resolvent.report(chunk, worker, y);
        });
        resolvent.couple(0x1p-200);
        space.forEachChunk((chunk, worker) -> {
            resolvent.distribute(chunk, worker, y);
            for (Tile tile : chunk.tiles()) {
                resolvent.expand(chunk, tile, worker, y, y);
            }
        });
        return y;
    }

    @Property(tries = 80, seed = "16")
    void itSolvesAsADenseFactorisationDoes(
            @ForAll @IntRange(min = 1, max = 27) int cells,
            @ForAll @IntRange(max = 4) int degree,
            @ForAll @DoubleRange(max = 1) double theta,
            @ForAll Boundary ends,
            @ForAll boolean graded,
            @ForAll @DoubleRange(min = -4, max = 0) double logSize,
            @ForAll @DoubleRange(min = -2.5, max = 2.5) double angle) {
        Mesh mesh = graded ? Mesh.graded(-3, 4, cells, z -> z + z * z) : Mesh.uniform(-3, 4, cells);
        double re = Math.pow(10, logSize) * Math.cos(angle);
        double im = Math.pow(10, logSize) * Math.sin(angle);
        try (Space space = new Space(mesh.withBoundary(ends), degree, theta, new Dispatcher(false), 1, null)) {
            Slots b = space.layout.newField();
            Random random = new Random(cells);
            for (int i = 0; i < 2 * space.unknowns(); i++) {
                b.values[place(space.layout, i)] = random.nextGaussian();
            }
            Resolvent resolvent = new Resolvent(new Resolvent.Shared(space));
            resolvent.factor(DISPERSION, re, im);
            RealVector expected =
                    new LUDecomposition(dense(space, re, im)).getSolver().solve(times(re, im, read(space, b)));
            double error = read(space, sweep(space, resolvent, b)).getDistance(expected) / expected.getNorm();
            assertEquals(0, error, 1e-14 * resolvent.condition());
        }
    }
}
