package org.cldg.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.cldg.Solver;
import org.cldg.io.input.Case;
import org.cldg.io.input.Examples;
import org.cldg.model.Boundary;
import org.cldg.model.Method;
import org.cldg.model.Warning.Kind;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Prints the warm milliseconds of a verified run by the method "auto" and by the faster method, for each example that both can run and each
 * case file among the arguments. It runs in a JVM of its own.
 */
public final class ChoiceProbe {
    static final String AUTO = "auto, ";
    static final String FASTER = "the faster method, ";

    /** A method is stopped once it has taken this many times as long as the choice did. */
    private static final double PATIENCE = 3;

    private static final Map<String, String> NO_MESH =
            Map.of("cells", "", "grading", "", "degree", "", "stages", "", "dt", "");

    private ChoiceProbe() {}

    public static void main(String[] args) throws IOException, RunnerException {
        Map<String, Case> cases = new LinkedHashMap<>();
        Stream.of(args).map(file -> Problem.read(Path.of(file))).forEach(problem -> cases.put(problem.name(), problem));
        Examples.names().forEach(name -> cases.put("example " + name, Case.load(name, NO_MESH, Map.of())));
        cases.values()
                .removeIf(each -> each.needsFourier()
                        || each.mesh().boundary() != Boundary.PERIODIC
                        || each.end() == each.start());
        cases.values().forEach(problem -> time(problem, Method.AUTO, Double.POSITIVE_INFINITY));
        Map<String, Measured> figures = new LinkedHashMap<>();
        for (Map.Entry<String, Case> each : cases.entrySet()) {
            double limit = PATIENCE * time(each.getValue(), Method.AUTO, Double.POSITIVE_INFINITY);
            Rounds rounds = new Rounds();
            for (Method method : Method.values()) {
                rounds.add(
                        method.name(),
                        () -> time(each.getValue(), method, method == Method.AUTO ? Double.POSITIVE_INFINITY : limit));
            }
            Map<String, Measured> times = rounds.take(3, "ms");
            figures.put(AUTO + each.getKey(), times.remove(Method.AUTO.name()));
            figures.put(
                    FASTER + each.getKey(),
                    Collections.min(times.values(), Comparator.comparingDouble(Measured::value)));
        }
        Rounds.print(figures);
    }

    /** A run that is stopped, or that misses its tolerance, counts as endless. */
    private static double time(Case problem, Method method, double limit) {
        Solver.Builder settings = problem.prepareSolver().method(method).threads(1);
        long start = System.nanoTime();
        try (Solver solver = settings.startFields(problem.initials())) {
            solver.advanceTo(problem.end(), u -> {
                if (System.nanoTime() - start > 1e6 * limit) {
                    solver.cancel();
                }
            });
            boolean met = solver.warningDetails().stream().noneMatch(warning -> warning.kind() == Kind.UNMET);
            return met ? (System.nanoTime() - start) / 1e6 : Double.MAX_VALUE;
        } catch (CancellationException tooSlow) {
            return Double.MAX_VALUE;
        }
    }
}
