package org.cldg.bench;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cldg.Solver;
import org.cldg.io.input.Case;
import org.cldg.model.Complex;
import org.cldg.model.Method;
import org.cldg.model.Profile;

/** The solution at the end of a {@link Problem}, against which errors are measured. */
final class Reference implements AutoCloseable {
    private static final String CONVERGED_BARRIER =
            "example=barrier;from=8;end=8;cells=160;degree=11;stages=6;dt=0.025";

    private final Profile solution;
    private final Runnable closing;

    private Reference(Profile solution, Runnable closing) {
        this.solution = solution;
        this.closing = closing;
    }

    /** With no closed form it is a converged run, which the first caller stores beside the case file for the later ones. */
    static Reference of(Path caseFile) throws IOException {
        Case problem = Problem.read(caseFile);
        if (problem.name().equals(Problem.BARRIER.name())) {
            Scenario scenario = new Scenario(CONVERGED_BARRIER);
            Path state = caseFile.resolveSibling("converged-barrier");
            if (!Files.exists(state)) {
                scenario.saveLeadIn(state);
            }
            Solver converged = scenario.restore(state);
            return new Reference(converged.solution()::value, converged::close);
        }
        if (problem.name().equals(Problem.FIVE_SOLITONS.name())) {
            // The end is one period, after which only the phase has changed.
            return new Reference(x -> Complex.polar(5 / Math.cosh(x), problem.end()), () -> {});
        }
        return problem.hasExact()
                ? new Reference(problem.fields().get(0).exact().orElseThrow().atTime(problem.end()), () -> {})
                : byTheOtherMethod(problem, caseFile.resolveSibling("converged-" + problem.name()));
    }

    /** A verified run to a hundredth of the error, by the method that is not the one chosen. */
    private static Reference byTheOtherMethod(Case problem, Path state) throws IOException {
        Problem listed = Problem.ALL.stream()
                .filter(each -> each.name().equals(problem.name()))
                .findFirst()
                .orElseThrow();
        Solver.Builder settings =
                problem.prepareSolver().method(listed.equals(Problem.SEMICLASSICAL) ? Method.FOURIER : Method.LDG);
        try (Solver first = settings.start(problem.initial())) {
            settings = settings.tolerance(Double.parseDouble(listed.target().bound())
                    / 100
                    / Math.ceil(Math.sqrt(first.solution().charge()) + 0.01));
        }
        if (!Files.exists(state)) {
            try (Solver solver = settings.start(problem.initial());
                    OutputStream out = Files.newOutputStream(state)) {
                solver.advanceTo(problem.end());
                solver.save(out);
            }
        }
        try (InputStream in = new BufferedInputStream(Files.newInputStream(state))) {
            Solver converged = settings.restore(in, problem.initial());
            return new Reference(converged.solution()::value, converged::close);
        }
    }

    Profile solution() {
        return solution;
    }

    @Override
    public void close() {
        closing.run();
    }
}
