package org.cldg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cldg.model.Boundary;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.RealFunction;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Two to four wells of random depth, tilt and separation, with 0 to 3 nodes. */
class RandomWellsTest {
    private static final double TOLERANCE = 1e-7;
    private static final double WIDTH = 0.7;

    /** The seed picks the nodes and the count of wells in turn, so that twelve in a row have every pair. */
    private static final class Draw {
        final SplittableRandom random;
        final int nodes;
        final double[] centres;
        final double[] depths;
        final double tilt;
        final double length;
        final String name;

        Draw(int seed) {
            random = new SplittableRandom(seed);
            name = "seed " + seed;
            nodes = seed % 4;
            centres = new double[2 + seed % 3];
            double separation = random.nextDouble(1.8, 5);
            Arrays.setAll(centres, i -> 4.5 + i * separation + random.nextDouble(-0.2, 0.2));
            length = 9 + (centres.length - 1) * separation;
            double depth = random.nextDouble(40, 80);
            double spread = Math.pow(10, random.nextDouble(-4, -0.5));
            depths = random.doubles(centres.length, depth, depth * (1 + spread)).toArray();
            tilt = random.nextDouble(-1, 1) * Math.pow(10, random.nextDouble(-3, -0.5));
        }

        double potential(double x) {
            double sum = tilt * x;
            for (int i = 0; i < centres.length; i++) {
                sum -= depths[i] * Math.exp(-Math.pow((x - centres[i]) / WIDTH, 2));
            }
            return sum;
        }

        Solver.Builder settings(double strength) {
            Mesh domain = Mesh.uniform(0, length, 1).withBoundary(Boundary.DIRICHLET);
            return Solver.of(Equation.cubic(strength).withPotential(this::potential), domain)
                    .tolerance(TOLERANCE);
        }

        /** Some wells get a lobe or two of either sign. */
        RealFunction guess() {
            int[] lobes = random.ints(centres.length, 0, 3).toArray();
            int sure = random.nextInt(lobes.length);
            lobes[sure] = Math.max(1, lobes[sure]);
            int[] signs = random.ints(centres.length, 0, 2).map(i -> 2 * i - 1).toArray();
            return x -> IntStream.range(0, lobes.length)
                    .filter(i -> lobes[i] > 0)
                    .mapToDouble(i -> signs[i]
                            * Math.pow(4 * (x - centres[i]), lobes[i] - 1)
                            * Math.exp(-5 * Math.pow(x - centres[i], 2)))
                    .sum();
        }
    }

    /** A level of −u″ + W u between walls, with its mode at equal steps, by collocation with sines. */
    private record Level(double value, double step, double[] mode) {
        static Level of(RealFunction w, double length, int index) {
            int n = (int) (12 * length);
            double step = length / n;
            double unit = Math.pow(Math.PI / length, 2) / 2;
            double[][] matrix = new double[n - 1][n - 1];
            for (int i = 1; i < n; i++) {
                for (int j = 1; j <= i; j++) {
                    double near = i == j ? (2.0 * n * n + 1) / 3 : Math.pow(Math.sin(Math.PI * (i - j) / (2 * n)), -2);
                    double far = Math.pow(Math.sin(Math.PI * (i + j) / (2 * n)), -2);
                    matrix[i - 1][j - 1] = ((i - j) % 2 == 0 ? unit : -unit) * (near - far);
                    matrix[j - 1][i - 1] = matrix[i - 1][j - 1];
                }
                matrix[i - 1][i - 1] += w.at(i * step);
            }
            EigenDecompositionSymmetric all = new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(matrix));
            int at = IntStream.range(0, n - 1)
                    .boxed()
                    .sorted(Comparator.comparingDouble(all::getEigenvalue))
                    .toList()
                    .get(index);
            return new Level(all.getEigenvalue(at), step, all.getEigenvector(at).toArray());
        }

        double distance(GroundState state) {
            double[] sums = new double[2];
            for (int i = 0; i < mode.length; i++) {
                double value = Math.sqrt(step) * state.value((i + 1) * step);
                sums[0] += Math.pow(value - mode[i], 2);
                sums[1] += Math.pow(value + mode[i], 2);
            }
            return Math.sqrt(Math.min(sums[0], sums[1]));
        }
    }

    static void checkLinear(int seed) {
        Draw draw = new Draw(seed);
        GroundState state = draw.settings(0).find(Ground.ofCharge(1).nodes(draw.nodes));
        Level level = Level.of(draw::potential, draw.length, draw.nodes);
        assertEquals(level.value, state.energy(), 1e-8, draw.name);
        assertEquals(0, level.distance(state), TOLERANCE, draw.name);
        assertEquals(List.of(), state.warnings(), draw.name);
    }

    static void checkRepulsive(int seed, int starts) {
        Draw draw = new Draw(seed);
        double strength = -Math.pow(10, draw.random.nextDouble(-2, 1.7));
        Solver.Builder settings = draw.settings(strength);
        Ground wanted = Ground.ofCharge(1).nodes(draw.nodes);
        GroundState state = settings.find(wanted);
        assertEquals(List.of(), state.warnings(), draw.name);
        RealFunction felt = x -> draw.potential(x) - strength * Math.pow(state.value(x), 2);
        assertEquals(Level.of(felt, draw.length, draw.nodes).value, state.chemicalPotential(), 1e-6, draw.name);
        for (int found = 0, tries = 0; found < starts; tries++) {
            assertTrue(tries < 20 * starts, draw.name + ": too few of the other starts lead to such a state");
            try {
                double other = settings.find(wanted.guess(draw.guess())).energy();
                assertTrue(state.energy() < other + 1e-8, draw.name + ": " + state.energy() + " over " + other);
                found++;
            } catch (SolverException otherNodes) {
                assertTrue(draw.nodes > 0, draw.name + ": every start must lead to the ground state");
            }
        }
    }

    @Test
    void linearStatesAgreeWithADenseSolver() {
        IntStream.range(0, 12).forEach(RandomWellsTest::checkLinear);
    }

    @Test
    void noOtherStartGivesARepulsiveStateLessEnergy() {
        IntStream.range(0, 8).forEach(seed -> checkRepulsive(seed, 2));
    }

    @Test
    @Tag("long")
    void soDoManyMoreDraws() {
        for (int seed = 8; seed < 132; seed++) {
            checkLinear(seed);
            checkRepulsive(seed, 5);
        }
    }
}
