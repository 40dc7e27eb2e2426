package org.cldg.batch.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.cldg.Errors;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.io.input.Case;
import org.cldg.io.result.Summary;
import org.cldg.model.Complex;
import org.cldg.model.InvalidProblemException;

/** Reads the summary off a solver's final state. */
record Measurement(Case problem, Solver solver, Consumer<String> warn) {
    /** An error is unexplained above this share of the norm, and this many times the roughness. */
    private static final double GROSS = 0.25;

    private static final double BEYOND_THE_MESH = 30;

    Summary summary(RunRecord record, double energy) {
        Solution u = solver.solution();
        Optional<Errors> errors = errors(u);
        if (errors.isPresent()
                && record.warnings.stream().noneMatch(SolverReports::explainsAnError)
                && errors.get().l2() > Math.sqrt(u.charge()) * Math.max(GROSS, BEYOND_THE_MESH * u.roughness())) {
            warn.accept("the error at t = " + SummaryText.brief(u.time())
                    + " is of the size of the solution, which the mesh and the step"
                    + " do not explain; check that exact solves this equation (the default nonlinearity is 2*s), starts"
                    + " from the initial data and fits the boundary");
        }

        return new Summary(
                u.time(),
                u.steps(),
                u.unknowns(),
                u.charge(),
                energy,
                u.momentum(),
                record.chargeDrift,
                record.energyDrift,
                errors.map(Errors::l2).orElse(Double.NaN),
                errors.map(Errors::linf).orElse(Double.NaN),
                probes(u),
                solver.statistics().newtonIterations(),
                solver.statistics().krylovIterations(),
                solver.backend().name().toLowerCase(Locale.ROOT),
                solver.threads(),
                record.seconds,
                record.nsPerUnknownStep,
                List.copyOf(record.warnings),
                record.vectorShare(u.steps()),
                solver.errorEstimate(),
                solver.statistics().passes(),
                solver.statistics().rejectedSteps(),
                Math.max(u.unknowns(), solver.statistics().maxUnknowns()));
    }

    /** An exact solution that is not finite costs the errors, and not the run. */
    private Optional<Errors> errors(Solution u) {
        try {
            return problem.exact().map(exact -> u.errors(exact.atTime(u.time())));
        } catch (InvalidProblemException e) {
            warn.accept("no errors are reported at t = " + SummaryText.brief(u.time()) + ": " + e.getMessage());
            return Optional.empty();
        }
    }

    private List<Summary.Probe> probes(Solution u) {
        List<Summary.Probe> probes = new ArrayList<>();
        for (double x : problem.probes()) {
            Complex value = u.value(x);
            probes.add(new Summary.Probe(x, value.re(), value.im()));
        }
        return probes;
    }
}
