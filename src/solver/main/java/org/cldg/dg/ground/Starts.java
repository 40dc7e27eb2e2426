package org.cldg.dg.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cldg.model.Boundary;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.RealFunction;
import org.cldg.problem.FunctionFailure;

/** Where the search for the least energy begins: bells in the deepest wells, each about as wide as its energy likes. */
final class Starts {
    private static final int SAMPLES = 257;
    private static final int BELL_POINTS = 17;
    private static final int MAX_WELLS = 32;

    private final Mesh mesh;
    private final Equation equation;
    private final Shape state;
    private final double charge;
    private final double length;
    private final double narrowest;

    /** The bells, the most promising first. A repulsive f has one positive state, so one will do. */
    final List<RealFunction> bells = new ArrayList<>();

    /** How many wells got no bell, although the state might lie in one of them. */
    final int untried;

    /** The hints are positions at which V may have a narrow well. */
    Starts(Sphere sphere, double[] hints) {
        mesh = sphere.space.mesh;
        equation = sphere.equation;
        state = sphere.shape;
        charge = sphere.charge;
        length = mesh.right() - mesh.left();
        double width = length;
        for (int c = 0; c < sphere.space.layout.chunks(); c++) {
            width = Math.min(width, sphere.space.narrowest(sphere.space.layout.chunk(c)));
        }
        narrowest = Math.max(width / sphere.space.layout.modes, length * 0x1p-24);
        boolean attracts = attracts();
        List<Double> wells = wells(hints);
        List<Double> centres = new ArrayList<>(wells.subList(0, Math.min(wells.size(), attracts ? MAX_WELLS : 1)));
        untried = attracts ? wells.size() - centres.size() : 0;
        if (attracts && mesh.boundary() == Boundary.NEUMANN) {
            // Half a soliton at such a wall has less energy than a whole one.
            centres.addAll(List.of(mesh.left(), mesh.right()));
        }
        for (double centre : centres) {
            widths(centre).stream().limit(attracts ? 2 : 1).forEach(size -> bells.add(bell(centre, size)));
        }
    }

    /** Returns whether f rises anywhere among the densities that a state on this mesh can have. */
    private boolean attracts() {
        double last = Double.NaN;
        for (double s = 1e-3 * charge / length; s < 4 * charge / narrowest; s *= 1.5) {
            double value = f(s);
            if (value > last) {
                return true;
            }
            last = value;
        }
        return false;
    }

    /** Returns NaN for a density that is out of the function's range. */
    private double f(double s) {
        try {
            return equation.nonlinearity().function().at(s);
        } catch (FunctionFailure outOfRange) {
            return Double.NaN;
        }
    }

    /** Returns the middles of the wells, the deepest first. Of equal ones, that nearest the middle of the domain comes first. */
    private List<Double> wells(double[] hints) {
        double[] x = DoubleStream.concat(
                        IntStream.range(0, SAMPLES).mapToDouble(i -> mesh.left() + length * (i + 0.5) / SAMPLES),
                        Arrays.stream(hints).filter(hint -> hint > mesh.left() && hint < mesh.right()))
                .sorted()
                .toArray();
        double[] v = state.potentialAt(x);
        List<double[]> wells = new ArrayList<>();
        for (int first = 0, last = 0; first < x.length; first = ++last) {
            while (last + 1 < x.length && v[last + 1] == v[first]) {
                last++;
            }
            if (!(first > 0 && v[first - 1] < v[first]) && !(last + 1 < x.length && v[last + 1] < v[first])) {
                double depth = Double.isNaN(v[first]) ? Double.POSITIVE_INFINITY : v[first];
                wells.add(new double[] {(x[first] + x[last]) / 2, depth});
            }
        }
        wells.sort(Comparator.<double[]>comparingDouble(well -> well[1])
                .thenComparingDouble(well -> Math.abs(well[0] - mesh.left() - length / 2)));
        return wells.stream().map(well -> well[0]).toList();
    }

    /** Returns the widths at which a bell's energy has a minimum, the least first. */
    private List<Double> widths(double centre) {
        List<double[]> minima = new ArrayList<>();
        double wider = Double.POSITIVE_INFINITY;
        double energy = energy(centre, length / 4);
        for (double width = length / 4; minima.isEmpty() || width > narrowest; width /= 1.5) {
            double next = width / 1.5 > narrowest ? energy(centre, width / 1.5) : Double.POSITIVE_INFINITY;
            if (!(wider < energy) && !(next < energy)) {
                minima.add(new double[] {width, energy});
            }
            wider = energy;
            energy = next;
        }
        minima.sort(Comparator.comparingDouble(minimum -> minimum[1]));
        // A collapse has no least width, and must be seen to happen from a bell that the mesh resolves.
        return minima.stream()
                .map(minimum -> minimum[0] < 4 * narrowest ? Math.min(length / 4, 4 * narrowest) : minimum[0])
                .toList();
    }

    /** Returns about the energy of a Gaussian for each unit of charge. */
    private double energy(double centre, double width) {
        double[] x = new double[BELL_POINTS];
        Arrays.setAll(x, i -> Math.max(mesh.left(), Math.min(mesh.right(), centre + width * offset(i))));
        double[] v = state.potentialAt(x);
        double sum = equation.dispersion() / (2 * width * width);
        for (int i = 0; i < BELL_POINTS; i++) {
            double shape = Math.exp(-offset(i) * offset(i)) / Math.sqrt(Math.PI);
            double s = charge * shape / width;
            // F(s) / s by the two-point Gauss rule.
            double mean = (f(0.2113 * s) + f(0.7887 * s)) / 2;
            sum += (offset(1) - offset(0)) * shape * (v[i] - mean);
        }
        return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }

    private static double offset(int point) {
        return (point - (BELL_POINTS - 1) / 2.0) * 0.35;
    }

    /** It fits the boundary, since a jump there would cost an energy that grows as the cells shrink. */
    private RealFunction bell(double centre, double width) {
        return x -> {
            double distance = mesh.boundary() == Boundary.PERIODIC
                    ? length / Math.PI * Math.sin(Math.PI * (x - centre) / length)
                    : x - centre;
            double wall = mesh.boundary() == Boundary.DIRICHLET ? Math.sin(Math.PI * (x - mesh.left()) / length) : 1;
            return wall * Math.exp(-Math.min(200, distance * distance / (2 * width * width)));
        };
    }
}
