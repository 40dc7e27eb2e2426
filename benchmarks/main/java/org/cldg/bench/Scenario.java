package org.cldg.bench;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.cldg.Backend;
import org.cldg.Solver;
import org.cldg.io.input.Case;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Nonlinearity;

/**
 * A problem to time, written as changes to the headline case: the soliton with x0 = 0 on [−40, 40], 2^16 unknowns,
 * degree 3, theta 1, dt 1e-3, one thread. The text is {@code name=value} pairs apart by semicolons. A name is a case
 * key, also with a dot, or one of {@code unknowns}, {@code threads} (0 for the default), {@code backend}, {@code example},
 * {@code java}, which takes f from a Java lambda, and {@code from}, the time at which the timed steps begin.
 */
final class Scenario {
    private static final int WARM_UP_UNKNOWNS = 1 << 16;

    /** Unknowns × stages² × steps of one warm-up run, which makes it last a fraction of a second. */
    private static final int WARM_UP_WORK = 1 << 23;

    private final Map<String, String> keys = new HashMap<>();
    private final Case problem;
    private final int threads;
    private final Backend backend;
    private final boolean javaFunction;
    private final double from;

    Scenario(String text) {
        keys.putAll(Map.of("domain", "-40,40", "degree", "3", "end", "1", "probes", ""));
        for (String pair : text.split(";", -1)) {
            int equals = pair.indexOf('=');
            keys.put(pair.substring(0, equals), pair.substring(equals + 1));
        }
        threads = Integer.parseInt(take("threads", "1"));
        backend = Backend.valueOf(take("backend", "auto").toUpperCase(Locale.ROOT));
        javaFunction = Boolean.parseBoolean(take("java", "false"));
        from = Double.parseDouble(take("from", keys.getOrDefault("start", "0")));
        String example = take("example", "soliton");
        int modes = Integer.parseInt(keys.getOrDefault("degree", "3")) + 1;
        keys.putIfAbsent("cells", Integer.toString(Integer.parseInt(take("unknowns", "65536")) / modes));
        problem = Case.load(example, Map.of(), example.equals("soliton") ? Map.of("x0", "0") : Map.of(), keys);
    }

    private String take(String name, String otherwise) {
        return Objects.requireNonNullElse(keys.remove(name), otherwise);
    }

    Case problem() {
        return problem;
    }

    int unknowns() {
        return (int) problem.unknowns();
    }

    /** Returns the count of the timed steps. */
    long steps() {
        return Math.round((problem.end() - from) / problem.dt());
    }

    Solver start() {
        return builder(problem.mesh()).startFields(problem.initials());
    }

    /** Returns a solver that has taken the steps before the timed ones. */
    Solver leadIn() {
        Solver solver = start();
        solver.advanceTo(from);
        return solver;
    }

    /** Stores the state after {@link #leadIn}, which serves any count of threads. */
    void saveLeadIn(Path file) throws IOException {
        try (Solver solver = leadIn();
                OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            solver.save(out);
        }
    }

    Solver restore(Path file) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            return builder(problem.mesh()).restore(in);
        }
    }

    private Solver.Builder builder(Mesh mesh) {
        Solver.Builder builder = problem.prepareSolver();
        if (javaFunction) {
            builder = Solver.of(Equation.of(Nonlinearity.of(s -> 2 * s)), mesh)
                    .degree(problem.scheme.degree())
                    .dt(problem.dt())
                    .startTime(problem.start());
        }
        builder = builder.mesh(mesh).backend(backend);
        return threads == 0 ? builder : builder.threads(threads);
    }

    /** Runs the start of the case, or of a smaller one like it, until its kernels are compiled. */
    void warmUp() {
        int modes = problem.scheme.degree() + 1;
        Mesh mesh = problem.mesh(Math.min(problem.mesh().cells(), WARM_UP_UNKNOWNS / modes));
        int steps = WARM_UP_WORK / (mesh.cells() * modes * problem.scheme.stages() * problem.scheme.stages());
        double end = Math.min(problem.end(), problem.start() + steps * problem.dt());
        Warmth.reach(() -> builder(mesh).startFields(problem.initials()), end);
    }
}
