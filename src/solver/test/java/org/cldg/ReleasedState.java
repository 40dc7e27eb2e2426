package org.cldg;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cldg.model.Boundary;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;

/**
 * The problems whose saved states are kept from each release. Their settings must never change. {@code
 * .ci/record-release} runs this file alone on the jar of a release, so it uses only the public API.
 */
enum ReleasedState {
    MIDPOINT(Solver.of(Equation.cubic(2), Mesh.uniform(-6, 6, 13)).degree(3)),
    THREE_STAGES(
            Solver.of(Equation.cubic(2), Mesh.uniform(-6, 6, 10)).theta(0.4).stages(3)),
    GRADED(Solver.of(
                    Equation.cubic(2).withDispersion(0.5).withPotential(x -> x * x / 4),
                    Mesh.graded(-6, 6, 11, z -> z + z * z / 2).withBoundary(Boundary.DIRICHLET))
            .stages(2));

    /** When a state is saved: late enough for a full history of steps. */
    static final double SAVED = 0.04;

    static final double CONTINUED = 0.1;

    private final Solver.Builder settings;

    ReleasedState(Solver.Builder settings) {
        this.settings = settings.dt(0.001).startTime(-0.02);
    }

    Solver.Builder settings() {
        return settings;
    }

    Path file(Path folder, String extension) {
        return folder.resolve(name().toLowerCase(Locale.ROOT).replace('_', '-') + "." + extension);
    }

    /** Returns the start, time, last step and steps, then the real and the imaginary parts of the coefficients. */
    static double[] numbers(Solution u) {
        int unknowns = u.unknowns();
        double[] re = new double[unknowns];
        double[] im = new double[unknowns];
        u.coefficients(re, im);
        double[] clock = {u.startTime(), u.time(), u.lastStep(), u.steps()};
        double[] numbers = new double[clock.length + 2 * unknowns];
        System.arraycopy(clock, 0, numbers, 0, clock.length);
        System.arraycopy(re, 0, numbers, clock.length, unknowns);
        System.arraycopy(im, 0, numbers, clock.length + unknowns, unknowns);
        return numbers;
    }

    /** Writes each state to a folder, and beside it two columns: its numbers as saved, and as continued. */
    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Path.of(args[0]));
        for (ReleasedState state : values()) {
            try (Solver solver = state.settings.start(x -> Complex.polar(1 / Math.cosh(x), x));
                    OutputStream out = Files.newOutputStream(state.file(folder, "state"))) {
                solver.advanceTo(SAVED);
                solver.save(out);
                double[] saved = numbers(solver.solution());
                solver.advanceTo(CONTINUED);
                double[] continued = numbers(solver.solution());
                List<String> lines = new ArrayList<>();
                for (int i = 0; i < saved.length; i++) {
                    lines.add(saved[i] + "," + continued[i]);
                }
                Files.write(state.file(folder, "csv"), lines);
            }
        }
    }
}
