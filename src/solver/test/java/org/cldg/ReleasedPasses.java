package org.cldg;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;

/** The runs to a tolerance whose saved states are kept from each release, on the terms of {@link ReleasedState}. */
enum ReleasedPasses {
    BEFORE_THE_FIRST_PASS(0, Equation.cubic(2)),
    IN_THE_FIRST_PASS(1, Equation.cubic(2)),
    IN_THE_SECOND_PASS(2, Equation.cubic(2)),
    AFTER_THE_LAST_PASS(Integer.MAX_VALUE, Equation.cubic(2)),
    IN_THE_ONLY_PASS(1, Equation.cubic(2)),
    WITH_TWO_FIELDS(2, ReleasedState.coupled().toArray(Equation[]::new)),
    /** Saved after one jump of V in t, and before the other. */
    BETWEEN_TWO_JUMPS(2, Equation.cubic(2).withMovingPotential(ReleasedState.bump(t -> t > 0.05 && t < 0.3 ? 1 : 0)));

    static final double TOLERANCE = 1e-6;
    static final double END = 0.4;

    private static final double SAVED = 0.1;
    private static final double EDGE = 12;
    private static final int SAMPLES = 96;

    /** The pass in which the state is saved. */
    private final int pass;

    private final Solver.Builder settings;

    ReleasedPasses(int pass, Equation... equations) {
        this.pass = pass;
        settings = Solver.ofFields(List.of(equations), Mesh.uniform(-EDGE, EDGE, 1))
                .startTime(-0.02)
                .tolerance(TOLERANCE);
    }

    Solver.Builder settings() {
        return settings.verify(this != IN_THE_ONLY_PASS);
    }

    List<Profile> initial() {
        return Collections.nCopies(settings.equations().size(), x -> Complex.polar(Math.exp(-x * x / 2), x));
    }

    /** Returns the passes, the rejected steps, the error estimate, the faces and the numbers of the solution. */
    static double[] numbers(Solver solver) {
        Mesh mesh = solver.solution().mesh();
        Statistics effort = solver.statistics();
        return DoubleStream.concat(
                        DoubleStream.of(effort.passes(), effort.rejectedSteps(), solver.errorEstimate()),
                        DoubleStream.concat(
                                IntStream.rangeClosed(0, mesh.cells()).mapToDouble(mesh::face),
                                Arrays.stream(ReleasedState.numbers(solver.solution()))))
                .toArray();
    }

    /** Returns the parts of every field on an even grid, scaled so that their Euclidean norm is the L² norm. */
    static double[] samples(Solution u) {
        double spacing = 2 * EDGE / SAMPLES;
        DoubleStream.Builder parts = DoubleStream.builder();
        for (int field = 0; field < u.fields(); field++) {
            for (int i = 0; i < SAMPLES; i++) {
                Complex value = u.field(field).value(-EDGE + (i + 0.4) * spacing);
                parts.add(value.re()).add(value.im());
            }
        }
        return parts.build().map(part -> part * Math.sqrt(spacing)).toArray();
    }

    /** Writes each state to a folder, and beside it its numbers, and the samples at the end of a far tighter run. */
    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Path.of(args[0]));
        for (ReleasedPasses state : values()) {
            try (Solver solver = state.settings().startFields(state.initial())) {
                if (state.pass > 0) {
                    solver.advanceTo(END, u -> {
                        if (solver.statistics().passes() == state.pass && u.time() > SAVED && u.time() < END) {
                            state.saveOnce(solver, folder);
                        }
                    });
                }
                if (state == BEFORE_THE_FIRST_PASS || state == AFTER_THE_LAST_PASS) {
                    state.saveOnce(solver, folder);
                }
            }
            try (Solver solver = state.settings.tolerance(1e-3 * TOLERANCE).startFields(state.initial())) {
                solver.advanceTo(END);
                write(ReleasedState.file(folder, state, "end"), samples(solver.solution()));
            }
        }
    }

    private void saveOnce(Solver solver, Path folder) {
        Path file = ReleasedState.file(folder, this, "state");
        if (Files.exists(file)) {
            return;
        }
        try (OutputStream out = Files.newOutputStream(file)) {
            solver.save(out);
            write(ReleasedState.file(folder, this, "saved"), numbers(solver));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void write(Path file, double[] numbers) throws IOException {
        Files.write(file, Arrays.stream(numbers).mapToObj(Double::toString).toList());
    }
}
