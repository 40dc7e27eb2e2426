package org.cldg;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.cldg.model.Boundary;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Invariant;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;

/**
 * The problems whose saved states are kept from each release. Their settings must never change. {@code
 * .ci/record-release} runs this file on the jar of a release, so it uses only the public API.
 */
enum ReleasedState {
    MIDPOINT("1.0.0", Solver.of(Equation.cubic(2), Mesh.uniform(-6, 6, 13)).degree(3)),
    THREE_STAGES(
            "1.0.0",
            Solver.of(Equation.cubic(2), Mesh.uniform(-6, 6, 10)).theta(0.4).stages(3)),
    GRADED(
            "1.0.0",
            Solver.of(
                            Equation.cubic(2).withDispersion(0.5).withPotential(x -> x * x / 4),
                            Mesh.graded(-6, 6, 11, z -> z + z * z / 2).withBoundary(Boundary.DIRICHLET))
                    .stages(2)),
    ENERGY("1.1.0", Solver.of(Equation.cubic(2), Mesh.uniform(-6, 6, 10)).conserve(Invariant.ENERGY)),
    VERIFIED("1.1.0", Solver.of(Equation.cubic(2), Mesh.uniform(-6, 6, 10)).verify(true)),
    FIELDS("1.1.0", Solver.ofFields(coupled(), Mesh.uniform(-6, 6, 10)).stages(2));

    /** When a state is saved: late enough for a full history of steps. */
    static final double SAVED = 0.04;

    static final double CONTINUED = 0.1;

    private final String since;
    private final Solver.Builder settings;

    ReleasedState(String since, Solver.Builder settings) {
        this.since = since;
        this.settings = settings.dt(0.001).startTime(-0.02);
    }

    /** Returns two coupled fields: one under a potential that changes in time, and one with loss and diffusion. */
    static List<Equation> coupled() {
        Equation shared = Equation.general(Coefficient.cubic(2, 2));
        return List.of(
                shared.withMovingPotential(bump(t -> Math.cos(3 * t))),
                shared.withDispersion(new Complex(0.5, -0.1)).withAbsorption(x -> 0.2));
    }

    /** Returns height(t) exp(−x²). */
    static Coefficient bump(DoubleUnaryOperator height) {
        RealFunction shape = x -> Math.exp(-x * x);
        return Coefficient.real((at, values) -> {
            double[] profile = at.table(shape);
            for (int i = 0; i < at.count(); i++) {
                values[i] = height.applyAsDouble(at.time()) * profile[i];
            }
        });
    }

    /** Returns the first release that saved this state. */
    String since() {
        return since;
    }

    private List<Profile> initial() {
        return Collections.nCopies(settings.equations().size(), x -> Complex.polar(1 / Math.cosh(x), x));
    }

    Solver restore(InputStream saved) throws IOException {
        return settings.verify() ? settings.restoreFields(saved, initial()) : settings.restore(saved);
    }

    static Path file(Path folder, Enum<?> state, String extension) {
        return folder.resolve(state.name().toLowerCase(Locale.ROOT).replace('_', '-') + "." + extension);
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
            try (Solver solver = state.settings.startFields(state.initial());
                    OutputStream out = Files.newOutputStream(file(folder, state, "state"))) {
                solver.advanceTo(SAVED);
                solver.save(out);
                double[] saved = numbers(solver.solution());
                solver.advanceTo(CONTINUED);
                double[] continued = numbers(solver.solution());
                List<String> lines = new ArrayList<>();
                for (int i = 0; i < saved.length; i++) {
                    lines.add(saved[i] + "," + continued[i]);
                }
                Files.write(file(folder, state, "csv"), lines);
            }
        }
    }
}
