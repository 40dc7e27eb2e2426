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
import org.cldg.io.input.CaseField;
import org.cldg.io.result.LinkSummary;
import org.cldg.io.result.Observed;
import org.cldg.io.result.Summary;
import org.cldg.model.Complex;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.cldg.warning.Numbers;
import org.jspecify.annotations.Nullable;

/** Reads the summary off a solver's final state. */
record Measurement(Case problem, Solver solver, Consumer<Warning> warn) {
    /** An error is unexplained above this share of the norm, and this many times the roughness. */
    private static final double GROSS = 0.25;

    private static final double BEYOND_THE_MESH = 30;

    /** A link's output is in doubt if its error may be this share of it. */
    private static final double DOUBTFUL = 0.01;

    Summary summary(RunRecord record, double energy, double[] values, double @Nullable [] gradient) {
        Observed observed = Observed.of(
                problem.observables.names(),
                k -> values[k],
                k -> solver.errorEstimate(problem.observables.all().get(k)),
                gradient == null ? null : problem.gradient().orElseThrow().named(gradient, warn));
        Solution u = solver.solution();
        List<Summary.OfField> fields = new ArrayList<>();
        for (CaseField field : problem.fields()) {
            fields.add(measure(field, u.field(fields.size())));
        }
        double scale = Math.sqrt(Math.max(u.charge(), record.firstCharge))
                * Math.max(GROSS, BEYOND_THE_MESH * u.checkRoughness());
        Summary.OfField top = problem.namesFields()
                ? new Summary.OfField("", Double.NaN, Double.NaN, Double.NaN, List.of())
                : fields.get(0);
        if (fields.stream().anyMatch(field -> field.l2Error() > scale)
                && record.warnings().stream().noneMatch(SolverReports::explainsAnError)) {
            warn.accept(new Warning(
                    Kind.EXACT,
                    "the error at t = " + Numbers.brief(u.time())
                            + " is of the size of the solution, which the mesh and the step"
                            + " do not explain; check that exact solves this equation (the default nonlinearity is 2*s), starts"
                            + " from the initial data and fits the boundary"));
        }

        double error = solver.errorEstimate() / Math.sqrt(u.charge());
        if (problem.link().isPresent()
                && problem.scheme.adapts()
                && error > Math.max(DOUBTFUL, problem.scheme.tolerance())
                && !record.has(Kind.UNMET)) {
            warn.accept(LinkWarnings.ofWeakOutput(error, problem.scheme.tolerance()));
        }
        return new Summary(
                u.time(),
                u.steps(),
                u.unknowns(),
                u.charge(),
                energy,
                u.momentum(),
                problem.conservesCharge() ? record.chargeDrift : Double.NaN,
                problem.conservesEnergy() ? record.energyDrift : Double.NaN,
                top.l2Error(),
                top.linfError(),
                top.probes(),
                solver.statistics().newtonIterations(),
                solver.statistics().krylovIterations(),
                solver.backend().name().toLowerCase(Locale.ROOT),
                solver.threads(),
                record.seconds,
                record.nsPerUnknownStep,
                record.warnings(),
                record.vectorShare(u.steps()),
                solver.errorEstimate(),
                solver.statistics().passes(),
                solver.statistics().rejectedSteps(),
                Math.max(u.unknowns(), solver.statistics().maxUnknowns()),
                u.charge() - record.firstCharge,
                solver.statistics().chargeRescaling(),
                u.method().name().toLowerCase(Locale.ROOT),
                u.chargeLeft(),
                u.chargeRight(),
                problem.namesFields() ? fields : List.of(),
                Summary.OfGround.of(problem),
                observed,
                problem.link().map(link -> LinkSummary.of(link, u)).orElse(null));
    }

    private Summary.OfField measure(CaseField field, Solution u) {
        Optional<Errors> errors = errors(field, u);
        return new Summary.OfField(
                field.name,
                u.charge(),
                errors.map(Errors::l2).orElse(Double.NaN),
                errors.map(Errors::linf).orElse(Double.NaN),
                problem.output.probes().stream().map(x -> probe(u, x)).toList());
    }

    /** An exact solution that is not finite costs the errors, and not the run. */
    private Optional<Errors> errors(CaseField field, Solution u) {
        try {
            return field.exact().map(exact -> u.errors(exact.atTime(u.time())));
        } catch (InvalidProblemException e) {
            warn.accept(new Warning(
                    Kind.EXACT, "no errors are reported at t = " + Numbers.brief(u.time()) + ": " + e.getMessage()));
            return Optional.empty();
        }
    }

    private static Summary.Probe probe(Solution u, double x) {
        Complex value = u.value(x);
        return new Summary.Probe(x, value.re(), value.im());
    }
}
