package org.cldg.bench;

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
 * key, or one of {@code unknowns}, {@code threads} (0 for the default), {@code backend}, {@code example} and
 * {@code java}, which takes f from a Java lambda.
 */
final class Scenario {
    private final Map<String, String> keys = new HashMap<>();
    private final Case problem;
    private final int threads;
    private final Backend backend;
    private final boolean javaFunction;

    Scenario(String text) {
        keys.putAll(Map.of("domain", "-40,40", "degree", "3", "end", "1", "probes", ""));
        for (String pair : text.split(";", -1)) {
            int equals = pair.indexOf('=');
            keys.put(pair.substring(0, equals), pair.substring(equals + 1));
        }
        threads = Integer.parseInt(take("threads", "1"));
        backend = Backend.valueOf(take("backend", "auto").toUpperCase(Locale.ROOT));
        javaFunction = Boolean.parseBoolean(take("java", "false"));
        String example = take("example", "soliton");
        int modes = Integer.parseInt(keys.getOrDefault("degree", "3")) + 1;
        keys.putIfAbsent("cells", Integer.toString(Integer.parseInt(take("unknowns", "65536")) / modes));
        problem = Case.load(example, keys, example.equals("soliton") ? Map.of("x0", "0") : Map.of());
    }

    private String take(String name, String otherwise) {
        return Objects.requireNonNullElse(keys.remove(name), otherwise);
    }

    Case problem() {
        return problem;
    }

    int unknowns() {
        return problem.mesh().cells() * (problem.degree() + 1);
    }

    Solver start() {
        return start(problem.mesh());
    }

    private Solver start(Mesh mesh) {
        Solver.Builder builder = problem.builder();
        if (javaFunction) {
            builder = Solver.of(Equation.of(Nonlinearity.of(s -> 2 * s)), mesh)
                    .degree(problem.degree())
                    .dt(problem.dt());
        }
        builder = builder.mesh(mesh).backend(backend);
        return (threads == 0 ? builder : builder.threads(threads)).start(problem.initial());
    }

    /** Runs the case, or a smaller one like it, until its steps have stopped allocating: its kernels are then compiled. */
    void warmUp() {
        Mesh mesh = problem.mesh(Math.min(problem.mesh().cells(), 65536 / (problem.degree() + 1)));
        Warmth warmth = new Warmth(backend != Backend.SCALAR && Backend.preferred() == Backend.VECTOR);
        while (!warmth.isReached()) {
            try (Solver solver = start(mesh)) {
                double end = Math.min(problem.end(), 200 * problem.dt());
                solver.step();
                warmth.watch(() -> solver.advanceTo(end));
            }
        }
    }
}
