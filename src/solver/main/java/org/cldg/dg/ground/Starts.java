package org.cldg.dg.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cldg.dg.ground.Component.PointPotential;
import org.cldg.model.Boundary;
import org.cldg.model.Mesh;
import org.cldg.model.RealFunction;
import org.cldg.problem.FunctionFailure;

/** Where the search for the least energy begins: bells in the deepest wells, each about as wide as its energy likes. */
final class Starts {
    private static final int SAMPLES = 257;
    private static final int BELL_POINTS = 17;
    private static final int MAX_WELLS = 32;
    private static final double[] HEIGHTS = IntStream.range(0, BELL_POINTS)
            .mapToDouble(i -> Math.exp(-offset(i) * offset(i)))
            .toArray();

    private final Mesh mesh;
    private final Sphere sphere;
    private final Component field;
    private final double length;
    private final double narrowest;

    /** The bells, the most promising first. A repulsive f has one positive state, so one will do. */
    final List<RealFunction> bells = new ArrayList<>();

    /** How many wells got no bell, although the state might lie in one of them. */
    final int untried;

    /** The hints are positions at which V may have a narrow well. */
    Starts(Sphere sphere, Component field, double[] hints) {
        this.sphere = sphere;
        this.field = field;
        mesh = sphere.space.mesh;
        length = mesh.right() - mesh.left();
        double width = length;
        for (int c = 0; c < sphere.space.layout.chunks(); c++) {
            width = Math.min(width, sphere.space.narrowest(sphere.space.layout.chunk(c)));
        }
        narrowest = Math.max(width / sphere.space.layout.modes, length * 0x1p-24);
        boolean attracts = !sphere.holdsCharge() || attracts();
        List<Double> wells = wells(hints);
        List<Double> centres = new ArrayList<>(wells.subList(0, Math.min(wells.size(), attracts ? MAX_WELLS : 1)));
        untried = attracts ? wells.size() - centres.size() : 0;
        // Half a soliton at such a wall has less energy than a whole one.
        if (attracts && mesh.leftBoundary() == Boundary.NEUMANN && !centres.contains(mesh.left())) {
            centres.add(mesh.left());
        }
        if (attracts && mesh.rightBoundary() == Boundary.NEUMANN) {
            centres.add(mesh.right());
        }
        for (double centre : centres) {
            widths(centre).stream().limit(attracts ? 2 : 1).forEach(size -> bells.add(bell(centre, size)));
        }
    }

    /** Returns whether f rises anywhere among the densities that a state on this mesh can have. */
    private boolean attracts() {
        double[] x = sphere.medium.isGeneral() ? samples().toArray() : new double[] {mesh.left()};
        double[] last = Medium.filled(x.length, Double.NaN);
        double densest = 4 * field.charge / (narrowest * mesh.weight(mesh.left() + narrowest));
        for (double s = 1e-3 * sphere.meanDensity(field.charge); s < densest; s *= 1.5) {
            double[] values = f(x, Medium.filled(x.length, s));
            for (int i = 0; i < x.length; i++) {
                if (values[i] > last[i]) {
                    return true;
                }
            }
            last = values;
        }
        return false;
    }

    /** Returns NaN for densities that are out of the function's range. */
    private double[] f(double[] x, double[] s) {
        try {
            return sphere.f(field, x, s);
        } catch (FunctionFailure outOfRange) {
            return Medium.filled(x.length, Double.NaN);
        }
    }

    private DoubleStream samples() {
        return IntStream.range(0, SAMPLES).mapToDouble(i -> mesh.left() + length * (i + 0.5) / SAMPLES);
    }

    /** Returns the middles of the wells, the deepest first. Of equal ones, that nearest the middle of the domain comes first. */
    private List<Double> wells(double[] hints) {
        double[] x = Stream.of(
                        samples(),
                        Arrays.stream(hints).filter(hint -> hint > mesh.left() && hint < mesh.right()),
                        field.pointPotentials.stream().mapToDouble(PointPotential::x))
                .flatMapToDouble(some -> some)
                .sorted()
                .toArray();
        double[] v = sphere.landscape(field, x, 10 * sphere.meanDensity(field.charge));
        for (PointPotential point : field.pointPotentials) {
            // One that attracts binds a mode by this much.
            v[Arrays.binarySearch(x, point.x())] += point.q() * Math.abs(point.q()) / (4 * field.equation.dispersion());
        }
        List<double[]> wells = new ArrayList<>();
        for (int first = 0, last = 0; first < x.length; first = ++last) {
            while (last + 1 < x.length && v[last + 1] == v[first]) {
                last++;
            }
            if (!(first > 0 && v[first - 1] < v[first]) && !(last + 1 < x.length && v[last + 1] < v[first])) {
                double depth = Double.isNaN(v[first]) ? Double.POSITIVE_INFINITY : v[first];
                boolean onAxis = first == 0 && mesh.weight(mesh.left()) == 0;
                wells.add(new double[] {onAxis ? 0 : (x[first] + x[last]) / 2, depth});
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

    /** Returns about the energy of a Gaussian for each unit of charge or, for a given μ, the action that a cubic f would give it. */
    private double energy(double centre, double width) {
        double[] x = new double[BELL_POINTS];
        Arrays.setAll(x, i -> Math.max(mesh.left(), Math.min(mesh.right(), centre + width * offset(i))));
        double[] measure = new double[BELL_POINTS];
        Arrays.setAll(measure, i -> width * (offset(1) - offset(0)) * mesh.weight(x[i]) * HEIGHTS[i]);
        double volume = Arrays.stream(measure).sum();
        double peak = (sphere.holdsCharge() ? 1 : 1e-40) * field.charge / volume;
        double[] v = field.shape.potentialAt(x);
        // F(s) / s by the two-point Gauss rule.
        double[] low = f(
                x, Arrays.stream(HEIGHTS).map(height -> 0.2113 * peak * height).toArray());
        double[] high = f(
                x, Arrays.stream(HEIGHTS).map(height -> 0.7887 * peak * height).toArray());
        double sum = 0;
        for (int i = 0; i < BELL_POINTS; i++) {
            sum += measure[i]
                    * (field.equation.dispersion() * Math.pow(offset(i) / width, 2) + v[i] - (low[i] + high[i]) / 2);
        }
        for (PointPotential point : field.pointPotentials) {
            sum += point.q() * mesh.weight(point.x()) * Math.exp(-Math.pow((point.x() - centre) / width, 2));
        }
        double energy = sphere.holdsCharge() ? sum / volume : Math.pow(sum / volume - field.mu, 2) * volume;
        return Double.isNaN(energy) ? Double.POSITIVE_INFINITY : energy;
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
            // A wall that does not hold φ at 0 is a mirror.
            double from = mesh.leftBoundary() == Boundary.DIRICHLET ? 0 : Math.PI / 2;
            double to = mesh.rightBoundary() == Boundary.DIRICHLET ? Math.PI : Math.PI / 2;
            double wall = Math.sin(from + (to - from) * (x - mesh.left()) / length);
            return wall * Math.exp(-Math.min(200, distance * distance / (2 * width * width)));
        };
    }
}
