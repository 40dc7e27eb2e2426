package org.cldg.dg.field;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cldg.features.Feature;
import org.cldg.features.FeatureSearch;
import org.cldg.features.StartFeatures;
import org.cldg.model.Complex;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.cldg.problem.Settings;
import org.cldg.quadrature.Quadrature;
import org.cldg.warning.Numbers;

/**
 * What the quadrature of a fixed mesh misses in a few adjacent cells that hold finds of a {@link StartFeatures}.
 *
 * @param left where the finds begin
 * @param right where they end
 * @param jumps whether all of them are jumps
 * @param missed for the data the square of the L² error, and for the potential the error of its integral
 */
public record MissedFeature(double left, double right, boolean jumps, double missed) {
    /** A feature that spreads over more cells than this is seen. */
    private static final int MAX_CELLS = 8;

    private static final int PANELS = 8;
    private static final int POINTS = 12;

    /** Returns the errors of the projection u of the data, the largest first. */
    public static List<MissedFeature> inData(StartFeatures survey, Profile initial, Discretisation u, int field) {
        return around(survey, survey.inData, u.settings.mesh(), (from, to, faces) -> {
            RealFunction squaredError = x -> {
                Complex given = initial.at(x);
                double distance = FeatureSearch.distance(given, u.field(field).at(x, false));
                return distance * distance;
            };
            return closely(squaredError, from, to, faces);
        });
    }

    /** Returns the errors of the rule that the steps apply to a potential or source, the largest first. */
    public static List<MissedFeature> inCoefficient(
            StartFeatures survey, List<Feature> finds, RealFunction potential, Settings settings) {
        Quadrature rule = Quadrature.gauss(2 * settings.degree() + 1);
        return around(
                survey,
                finds,
                settings.mesh(),
                (from, to, faces) -> closely(potential, from, to, faces) - integral(potential, from, to, rule));
    }

    private interface CellError {
        double between(double from, double to, double[] faces);
    }

    private static List<MissedFeature> around(StartFeatures survey, List<Feature> finds, Mesh mesh, CellError error) {
        List<Feature> sorted = new ArrayList<>(finds);
        sorted.removeIf(find -> mesh.cellAt(find.right()) - mesh.cellAt(find.left()) > MAX_CELLS);
        sorted.sort(Comparator.comparingDouble(Feature::left));
        double[] faces = survey.faces(sorted);
        List<MissedFeature> all = new ArrayList<>();
        for (int next = 0; next < sorted.size(); ) {
            double left = sorted.get(next).left();
            double right = left;
            boolean jumps = true;
            for (; next < sorted.size() && mesh.cellAt(sorted.get(next).left()) <= mesh.cellAt(right); next++) {
                right = Math.max(right, sorted.get(next).right());
                jumps &= sorted.get(next).isJump();
            }
            double missed = 0;
            for (int cell = mesh.cellAt(left); cell <= mesh.cellAt(right); cell++) {
                missed += error.between(mesh.face(cell), mesh.face(cell + 1), faces);
            }
            if (Double.isFinite(missed)) {
                all.add(new MissedFeature(left, right, jumps, Math.abs(missed)));
            }
        }
        all.sort(Comparator.comparingDouble(MissedFeature::missed).reversed());
        return all;
    }

    /** Integrates over panels that end on the faces. */
    public static double closely(RealFunction function, double from, double to, double[] faces) {
        Quadrature rule = Quadrature.gauss(POINTS);
        double total = 0;
        for (int next = 0; from < to; next++) {
            double end = next < faces.length ? Math.min(to, faces[next]) : to;
            for (int panel = 0; panel < PANELS && end > from; panel++) {
                double width = (end - from) / PANELS;
                total += integral(function, from + panel * width, Math.min(end, from + (panel + 1) * width), rule);
            }
            from = Math.max(from, end);
        }
        return total;
    }

    private static double integral(RealFunction function, double from, double to, Quadrature rule) {
        double[] x = new double[rule.size()];
        double[] values = new double[x.length];
        for (int q = 0; q < x.length; q++) {
            x[q] = from + (to - from) * (1 + rule.point(q)) / 2;
        }
        function.sample(x, values, x.length);
        double mean = 0;
        for (int q = 0; q < x.length; q++) {
            mean += rule.weight(q) * values[q];
        }
        return mean * (to - from);
    }

    public double centre() {
        return left + (right - left) / 2;
    }

    /** Returns whether another lies at the same place, and misses not much more. */
    public boolean covers(MissedFeature other) {
        return other.left <= right && other.right >= left && other.missed <= 2 * missed;
    }

    /** Returns what and where this is, as words of a warning. */
    public String description() {
        return (left == right ? "a jump" : "a thin feature") + " at x = " + Numbers.brief(centre(), digits());
    }

    /** Returns what to do about it, as words of a warning. */
    public String advice() {
        String from = Numbers.brief(left, digits());
        String to = Numbers.brief(right, digits());
        String own = left == right
                ? "put a face there"
                : jumps
                        ? "put a face on each jump, from x = " + from + " to " + to
                        : "use cells no wider than " + Numbers.roundedDown((right - left) / 8) + " from x = " + from
                                + " to " + to;
        return "give a tolerance, which fits the mesh to it, or " + own;
    }

    /** Returns enough digits to tell the ends apart, and to put a face on a jump. */
    private int digits() {
        double ratio = Math.max(Math.abs(left), Math.abs(right)) / (right - left);
        return left == right ? 10 : (int) Math.min(15, (jumps ? 9 : 3) + Math.max(0, Math.log10(ratio)));
    }
}
