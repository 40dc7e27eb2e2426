package org.cldg.io.input;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.cldg.Solver;
import org.cldg.formula.LocalFormula;
import org.cldg.model.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * The positions and times near which a field's data or equation may jump, or be too thin for the solver to find.
 *
 * @param areFormulas whether nothing is a function, a stationary state or a file, whose features no formula shows
 */
record Features(
        double start, List<LocalFormula> terms, @Nullable FieldData data, boolean areFormulas) {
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
        return (moving.isEmpty() ? standing : standing.movingFeatures(time -> all(moving, term -> term.apply(time))))
                .eventsBetween((from, to) -> all(terms, term -> term.events(x).between(from, to)))
                .corners(
                        DoubleStream.concat(
                                        Arrays.stream(all(
                                                fields,
                                                field ->
                                                        field.data == null ? new double[0] : field.data.corners.get())),
                                        Arrays.stream(all(terms, term -> term.corners(mesh.left(), mesh.right()))))
                                .toArray(),
                        (from, to) -> all(terms, term -> term.stops(forGradient).between(from, to)));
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
