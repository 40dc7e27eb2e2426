package org.cldg.batch.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.cldg.Backend;
import org.cldg.io.input.Case;
import org.cldg.io.input.CaseField;
import org.cldg.io.result.Json;
import org.cldg.io.text.BadInputException;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Method;
import org.cldg.model.Wave;
import org.cldg.study.Member;
import org.cldg.study.Study;
import org.jspecify.annotations.Nullable;

/**
 * A case and the values that a study gives to its cells, degree, theta, stages and dt.
 *
 * @param dts empty for {@code --dt auto}, with which the case's stages are the most that may be chosen
 */
public record StudyPlan(
        Case problem,
        List<Integer> cells,
        List<Integer> degrees,
        List<Double> thetas,
        List<Integer> stages,
        List<Double> dts) {
    private static final List<String> VARIED = List.of("cells", "degree", "theta", "stages", "dt");
    private static final int DEFAULT_MESHES = 4;

    /** Sorts the refinements, so that their order on the command line does not make another study. */
    public StudyPlan {
        cells = cells.stream().sorted().toList();
        degrees = List.copyOf(degrees);
        thetas = List.copyOf(thetas);
        stages = List.copyOf(stages);
        dts = dts.stream().sorted(Comparator.reverseOrder()).toList();
    }

    /**
     * Reads the flags of {@code cldg converge}. With neither --cells nor several steps, the case's mesh is halved three
     * times.
     *
     * @param flags the text of each key that was given as a flag
     * @param loader loads the case with such flags, of one value each
     */
    public static StudyPlan of(Map<String, String> flags, Function<Map<String, String>, Case> loader) {
        Map<String, String> single = new LinkedHashMap<>(flags);

        boolean automatic = isAutomatic(flags);
        if (automatic) {
            // A case needs some step, though this one is never taken.
            single.put("dt", "1");
            single.putIfAbsent("stages", "6");
        }
        Map<String, ListFlag> lists = takeLists(single, VARIED);
        Case problem = fixed(single, loader);
        List<Double> dts = automatic ? List.of() : values(problem, lists, "dt", Case::dt);
        boolean refined = lists.containsKey("cells") || dts.size() > 1;
        return new StudyPlan(
                problem,
                refined ? whole(values(problem, lists, "cells", c -> c.mesh().cells())) : defaultCells(problem),
                whole(values(problem, lists, "degree", each -> each.scheme.degree())),
                values(problem, lists, "theta", each -> each.scheme.theta()),
                whole(values(problem, lists, "stages", each -> each.scheme.stages())),
                dts);
    }

    static boolean isAutomatic(Map<String, String> flags) {
        return flags.getOrDefault("dt", "").strip().equalsIgnoreCase("auto");
    }

    /** Returns the lists that the flags give for some keys, and leaves the first value of each in its place. */
    static Map<String, ListFlag> takeLists(Map<String, String> flags, List<String> keys) {
        Map<String, ListFlag> lists = new HashMap<>();
        for (String key : keys) {
            if (!flags.getOrDefault(key, "").isBlank()) {
                ListFlag list = new ListFlag(key, flags.getOrDefault(key, ""), ListFlag.Range.DOUBLINGS);
                lists.put(key, list);
                flags.put(key, list.first());
            }
        }
        return lists;
    }

    /** Returns a key whose flag only a study of fixed runs can take: a list, or {@code --dt auto}. */
    static Optional<String> listedKey(Map<String, String> flags) {
        return VARIED.stream()
                .filter(key -> {
                    String text = flags.getOrDefault(key, "");
                    return !text.isBlank() && new ListFlag(key, text, ListFlag.Range.DOUBLINGS).hasSeveral();
                })
                .findFirst()
                .or(() -> isAutomatic(flags) ? Optional.of("dt") : Optional.empty());
    }

    /** Loads the case without any tolerance of its own. */
    private static Case fixed(Map<String, String> flags, Function<Map<String, String>, Case> loader) {
        if (flags.getOrDefault("verify", "").equalsIgnoreCase("true")) {
            throw new BadInputException("a study of fixed runs makes its own estimates; drop --verify, or study"
                    + " tolerances with --tolerance 1e-3..1e-9");
        }
        Case problem = loader.apply(flags);
        if (problem.scheme.adapts()) {
            Map<String, String> without = new LinkedHashMap<>(flags);
            without.put("tolerance", "");
            problem = loader.apply(without);
        }
        if (problem.needsFourier() || problem.scheme.method() == Method.FOURIER) {
            throw new BadInputException(
                    "a study of fixed Fourier runs needs a grid; give --points and --dt, or drop the lists to study tolerances");
        }
        if (problem.scheme.adapts() || Double.isNaN(problem.dt())) {
            String missing = problem.hasMesh() ? "--dt" : Double.isNaN(problem.dt()) ? "--cells and --dt" : "--cells";
            throw new BadInputException("a study of fixed runs needs a mesh and a step; give " + missing
                    + ", or drop the lists to study tolerances");
        }
        return problem;
    }

    static List<Double> values(Case problem, Map<String, ListFlag> lists, String key, ToDoubleFunction<Case> getter) {
        ListFlag list = lists.get(key);
        return list == null
                ? List.of(getter.applyAsDouble(problem))
                : list.values(text -> getter.applyAsDouble(problem.with(key, text)));
    }

    static List<Integer> whole(List<Double> values) {
        return values.stream().map(Double::intValue).toList();
    }

    private static List<Integer> defaultCells(Case problem) {
        try {
            problem.mesh(2 * problem.mesh().cells());
        } catch (BadInputException fixed) {
            // A faces-file has no finer mesh, but its degrees and thetas can still be compared.
            return List.of(problem.mesh().cells());
        }
        List<Integer> counts = new ArrayList<>();
        for (int halvings = 0; halvings < DEFAULT_MESHES; halvings++) {
            counts.add((int) Math.min(Integer.MAX_VALUE, (long) problem.mesh().cells() << halvings));
        }
        return counts;
    }

    /** Returns whether the series refine the step rather than the mesh. */
    boolean refinesTime() {
        return cells.size() == 1 && dts.size() > 1;
    }

    /** Returns what tells this study from any other, as JSON fields. */
    Map<String, @Nullable Object> identity() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("case", problem.fingerprint("cells", "degree", "theta", "dt", "every", "samples"));
        fields.putAll(lists());
        // One number is part of the case, as in the releases that took no list.
        fields.put("stages", stages.size() > 1 ? stages : null);
        return fields;
    }

    /** Returns the values of each varied key. */
    Map<String, List<?>> lists() {
        return new TreeMap<>(Map.of("cells", cells, "degree", degrees, "theta", thetas, "stages", stages, "dt", dts));
    }

    /** Inverts {@link #identity}. */
    static StudyPlan stored(Case problem, Map<String, ?> fields) {
        return new StudyPlan(
                problem,
                whole(numbers(fields, "cells")),
                whole(numbers(fields, "degree")),
                numbers(fields, "theta"),
                fields.get("stages") == null ? List.of(problem.scheme.stages()) : whole(numbers(fields, "stages")),
                numbers(fields, "dt"));
    }

    private static List<Double> numbers(Map<String, ?> fields, String name) {
        return fields.get(name) instanceof List<?> items
                ? items.stream().map(Json::numberOrNaN).toList()
                : List.of();
    }

    /**
     * Returns the runs in the order of their rows. Nothing is computed yet.
     *
     * @throws BadInputException if the lists make no study
     */
    public List<Member> members(int threads, Backend backend) {
        // Every row starts from the same state, which must be far better than any of them.
        problem.findGround(settings -> settings.mesh(problem.hasCells() ? problem.mesh(1) : problem.mesh())
                .tolerance(1e-10)
                .threads(threads)
                .backend(backend));
        try {
            Study study = Study.ofFields(
                            problem.prepareSolver().threads(threads).backend(backend),
                            problem.initials(),
                            problem.end())
                    .meshes(cells.stream().map(problem::mesh).toList())
                    .degrees(degrees.stream().mapToInt(Integer::intValue).toArray())
                    .stages(stages.stream().mapToInt(Integer::intValue).toArray())
                    .thetas(unboxed(thetas))
                    .probes(unboxed(problem.output.probes()));
            study = ofAll(CaseField::exact).map(study::exactFields).orElse(study);
            study = ofAll(CaseField::exactGradient).map(study::exactGradients).orElse(study);
            return (dts.isEmpty() ? study.automaticDt(problem.scheme.stages()) : study.dts(unboxed(dts))).members();
        } catch (InvalidProblemException e) {
            throw problem.blame(e);
        }
    }

    /** Returns a function of each field, if all have one. */
    private Optional<List<Wave>> ofAll(Function<CaseField, Optional<Wave>> part) {
        List<Wave> waves = problem.fields().stream()
                .flatMap(field -> part.apply(field).stream())
                .toList();
        return waves.size() == problem.fields().size() ? Optional.of(waves) : Optional.empty();
    }

    private static double[] unboxed(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
