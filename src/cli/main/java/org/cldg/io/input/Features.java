package org.cldg.io.input;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.cldg.Solver;
import org.cldg.formula.LocalFormula;
import org.cldg.model.Mesh;
import org.cldg.model.Method;
import org.jspecify.annotations.Nullable;

/**
 * The positions and times near which a field's data or equation may jump, or be too thin for the solver to find.
 *
 * @param areFormulas whether nothing is a function, a stationary state or a file, whose features no formula shows
 */
record Features(
        double start,
        List<LocalFormula> terms,
        @Nullable FieldData data,
        @Nullable NoiseWaves noise,
        boolean areFormulas) {
    /** Has no noise. */
    Features(double start, List<LocalFormula> terms, @Nullable FieldData data, boolean areFormulas) {
        this(start, terms, data, null, areFormulas);
    }

    /** Returns settings that name all that some fields have. A gradient needs more stops. */
    static Solver.Builder name(Solver.Builder builder, List<Features> fields, boolean forGradient) {
        Mesh mesh = builder.mesh();
        List<LocalFormula> terms =
                fields.stream().flatMap(field -> field.terms.stream()).toList();
        List<DoubleFunction<double[]>> moving = terms.stream()
                .filter(LocalFormula::landmarksMove)
                .map(term -> term.landmarks(mesh.left(), mesh.right()))
                .toList();
        double x = mesh.left() + 0.47 * (mesh.right() - mesh.left());
        double[] places = DoubleStream.concat(
                        Arrays.stream(
                                all(fields, field -> field.data == null ? new double[0] : field.data.hints.get())),
                        Arrays.stream(all(
                                terms,
                                term -> term.landmarks(mesh.left(), mesh.right())
                                        .apply(fields.get(0).start))))
                .toArray();
        boolean areAll = fields.stream().allMatch(Features::areFormulas)
                && Arrays.stream(places).allMatch(Double::isFinite);
        Solver.Builder standing = areAll ? builder.allFeatures(places) : builder.features(places);
        DoubleStream faces = DoubleStream.empty();
        NoiseWaves noise = fields.stream()
                .map(Features::noise)
                .filter(Objects::nonNull)
                .max(Comparator.comparingDouble(NoiseWaves::reach))
                .orElse(null);
        if (noise != null && !Double.isNaN(builder.tolerance())) {
            if (NoiseWaves.suitAGrid(builder, fields.stream().allMatch(field -> field.isSmooth(mesh)))) {
                standing = standing.points(noise.leastPoints(mesh));
            } else {
                standing = standing.method(Method.LDG);
                faces = noise.faces(mesh);
            }
        }
        double[] corners = DoubleStream.concat(faces, Arrays.stream(all(fields, field -> field.corners(mesh))))
                .toArray();
        return (moving.isEmpty() ? standing : standing.movingFeatures(time -> all(moving, term -> term.apply(time))))
                .eventsBetween((from, to) -> all(terms, term -> term.events(x).between(from, to)))
                .corners(
                        corners,
                        (from, to) -> all(terms, term -> term.stops(forGradient).between(from, to)));
    }

    private double[] corners(Mesh mesh) {
        return DoubleStream.concat(
                        Arrays.stream(data == null ? new double[0] : data.corners.get()),
                        Arrays.stream(all(terms, term -> term.corners(mesh.left(), mesh.right()))))
                .toArray();
    }

    private boolean isSmooth(Mesh mesh) {
        return (data == null || data.isSmooth)
                && terms.stream().allMatch(LocalFormula::isSmooth)
                && corners(mesh).length == 0;
    }

    private static <T> double[] all(List<T> sources, Function<T, double[]> places) {
        double[] all = {};
        for (T source : sources) {
            double[] more = places.apply(source);
            all = Arrays.copyOf(all, all.length + more.length);
            System.arraycopy(more, 0, all, all.length - more.length, more.length);
        }
        return all;
    }
}
