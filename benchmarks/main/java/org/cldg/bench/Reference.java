package org.cldg.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cldg.Solver;
import org.cldg.io.input.Case;
import org.cldg.model.Complex;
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

    /** The barrier's is a converged run, which the first caller stores beside the case file for the later ones. */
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
        return new Reference(problem.fields().get(0).exact().orElseThrow().atTime(problem.end()), () -> {});
    }

    Profile solution() {
        return solution;
    }

    @Override
    public void close() {
        closing.run();
    }
}
