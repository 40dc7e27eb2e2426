package org.cldg.batch.run;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cldg.io.input.Case;
import org.cldg.io.input.CaseField;
import org.cldg.io.result.FolderKind;
import org.cldg.io.result.Json;
import org.cldg.io.result.LinkSummary;
import org.cldg.io.result.Observed;
import org.cldg.io.result.Summary;
import org.cldg.model.Boundary;
import org.cldg.model.Method;
import org.cldg.report.Prefix;
import org.cldg.warning.Numbers;
import org.jspecify.annotations.Nullable;

/** A summary in words, for the terminal and the report. */
public final class SummaryText {
    private static final int MAX_PROBES = 12;

    /** Given cells or steps that make up this share of a run's leave little that the tolerance added. */
    private static final double NEARLY_ALL = 0.8;

    private final Case problem;
    private final Summary run;
    private final List<Map.Entry<String, String>> rows = new ArrayList<>();

    private SummaryText(Case problem, Summary run) {
        this.problem = problem;
        this.run = run;
    }

    /** Returns labels with their values. */
    public static List<Map.Entry<String, String>> rows(Case problem, Summary run) {
        return new SummaryText(problem, run).all();
    }

    private List<Map.Entry<String, String>> all() {
        LinkSummary light = run.link();
        if (light == null) {
            addState();
        } else {
            add(
                    "length",
                    "%s, in %s on up to %d points",
                    Prefix.text(run.time(), Prefix::ofMetres),
                    count(run.steps(), "step"),
                    run.maxUnknowns());
            rows.addAll(LinkText.rows(problem.link().orElseThrow(), light, run));
        }
        if (!Double.isNaN(run.errorEstimate())) {
            addEstimate();
        }
        if (problem.scheme.adapts()) {
            addTolerance();
        }
        addProbes(CaseField.PLAIN, run.probes());
        for (Summary.OfField field : run.named()) {
            add("charge " + field.name(), "%.12g", field.charge());
            addError("error " + field.name(), field.l2Error(), field.linfError());
            addProbes(field.name(), field.probes());
        }
        addObserved();
        if (!isFourier()) {
            add("iterations", "%d Newton, %d Krylov", run.newtonIterations(), run.krylovIterations());
        }
        add("stepping", "%.2f s on %s; %s", run.seconds(), count(run.threads(), "thread"), kernels());
        return rows;
    }

    private void addState() {
        Optional.ofNullable(run.ground()).ifPresent(this::addGround);
        add("time", "%s after %s", Numbers.brief(run.time(), 12), count(run.steps(), "step"));
        add("method", "%s: %s", isFourier() ? "Fourier" : "LDG", reasonForMethod());
        add(
                "unknowns",
                problem.scheme.adapts() ? "%d at the end, %d at most" : "%d",
                run.unknowns(),
                run.maxUnknowns());
        addInvariants();
        addError("error", run.l2Error(), run.linfError());
    }

    /** What stays behind when a pulse has left through an open end is no measure for the error. */
    private void addEstimate() {
        boolean hasLeft = problem.mesh().isOpen() && run.chargeChange() < 0;
        double norm = Math.sqrt(run.charge() - (hasLeft ? run.chargeChange() : 0));
        double relative = run.errorEstimate() == 0 ? 0 : run.errorEstimate() / norm;
        if (run.link() != null) {
            add("estimate", "%.1e for the error of the output field, relative to its norm", relative);
        } else {
            add(
                    "estimate",
                    "%.1e for the error in L2, or %.1e of the %snorm",
                    run.errorEstimate(),
                    relative,
                    hasLeft ? "initial " : problem.conservesCharge() ? "" : "final ");
        }
    }

    private void addGround(Summary.OfGround ground) {
        String search = String.format(
                Locale.ROOT, "residual %.1e after %s", ground.residual(), count(ground.iterations(), "iteration"));
        if (ground.components().isEmpty()) {
            add(
                    "ground",
                    "energy %.12g, chemical potential %.12g (%s)",
                    ground.energy(),
                    ground.chemicalPotential(),
                    search);
        } else {
            add("ground", "energy %.12g (%s)", ground.energy(), search);
        }
        for (Summary.Component part : ground.components()) {
            add(
                    "ground " + part.name(),
                    "charge %.12g, chemical potential %.12g",
                    part.charge(),
                    part.chemicalPotential());
        }
    }

    private boolean isFourier() {
        return run.method().equals("fourier");
    }

    private String reasonForMethod() {
        if (problem.needsFourier()) {
            return "the equation has terms that are not local";
        }
        if (problem.scheme.method() != Method.AUTO || !problem.scheme.adapts()) {
            return "the keys of the case ask for it";
        }
        if (run.steps() == 0) {
            return "there is no step to take";
        }
        if (problem.mesh().boundary() != Boundary.PERIODIC) {
            return problem.mesh().dimension() > 1 ? "x is a radius" : "the ends are not periodic";
        }
        if (problem.fields().stream()
                .anyMatch(field -> !field.equation.pointPotentials().isEmpty())) {
            return "the potential has a delta in x";
        }
        return isFourier()
                ? "the solution is smooth, and a grid is the cheaper way to hold it"
                : "the detail of the solution or a term lies in a few places";
    }

    private void addInvariants() {
        if (Double.isNaN(run.chargeDrift())) {
            String change = run.chargeChange() < 0 ? "lost" : "gained";
            add("charge", "%.12g (%s %.6g)", run.charge(), change, Math.abs(run.chargeChange()));
        } else if (run.chargeRescaling() > 0) {
            add(
                    "charge",
                    "%.12g (drift %.1e, after rescalings of %.1e in all)",
                    run.charge(),
                    run.chargeDrift(),
                    run.chargeRescaling());
        } else {
            add("charge", "%.12g (drift %.1e)", run.charge(), run.chargeDrift());
        }
        if (FolderKind.of(problem).passesCharge()) {
            add("passed out", "%.12g on the left, %.12g on the right", run.chargeLeft(), run.chargeRight());
        }
        if (!Double.isNaN(run.energy())) {
            String format = Double.isNaN(run.energyDrift()) ? "%.12g" : "%.12g (drift %.1e)";
            add("energy", format, run.energy(), run.energyDrift());
        }
        if (!Double.isNaN(run.momentum())) {
            add("momentum", "%.12g", run.momentum());
        }
    }

    private void addObserved() {
        Observed observed = run.observed();
        observed.values().forEach((name, value) -> {
            double error = observed.errors().getOrDefault(name, Double.NaN);
            add(name, Double.isNaN(error) ? "%.12g" : "%.12g (error about %.1e)", value, error);
        });
        Objects.requireNonNullElse(observed.gradient(), Map.<String, @Nullable Object>of())
                .forEach((name, entry) -> {
                    if (entry instanceof List<?> values) {
                        add("d/d" + name, "%d values in summary.json", values.size());
                    } else {
                        add("d/d" + name, entry == null ? "none" : "%.12g", Json.numberOrNaN(entry));
                    }
                });
    }

    private void addError(String label, double l2, double linf) {
        if (!Double.isNaN(l2)) {
            add(label, "%.3e in L2, %.3e at most", l2, linf);
        }
    }

    private void addProbes(String field, List<Summary.Probe> probes) {
        for (Summary.Probe probe : probes.stream().limit(MAX_PROBES).toList()) {
            String sign = probe.im() < 0 ? "-" : "+";
            add(field + "(" + Numbers.brief(probe.x()) + ")", "%.9g %s %.9gi", probe.re(), sign, Math.abs(probe.im()));
        }
        if (probes.size() > MAX_PROBES) {
            add("probes", "%d more in summary.json", probes.size() - MAX_PROBES);
        }
    }

    private void addTolerance() {
        String tolerance = new DecimalFormat("0.#####E0", DecimalFormatSymbols.getInstance(Locale.ROOT))
                .format(problem.scheme.tolerance())
                .replace('E', 'e');
        add(
                "tolerance",
                problem.scheme.verify()
                        ? "%s of the " + (problem.conservesCharge() ? "norm" : "largest norm")
                        : "%s; without verify, it only bounds what each step adds",
                tolerance);
        add("passes", "%d, with %s rejected in the last", run.passes(), count(run.rejectedSteps(), "step"));
        if (!isFourier()
                && problem.mesh().cells() > 1
                && (double) problem.unknowns() >= NEARLY_ALL * (double) run.maxUnknowns()) {
            add(
                    "cost",
                    "set by the %d given cells, of which few or none were refined, and not by the tolerance; give fewer, or none",
                    problem.mesh().cells());
        }
        double span = Math.abs(run.time() - problem.start());
        if (run.steps() > 1 && span >= NEARLY_ALL * (double) run.steps() * problem.dt()) {
            add(
                    "cost",
                    "set by dt = %s, the size of nearly every step, and not by the tolerance; give a larger dt, or none",
                    Numbers.brief(problem.dt()));
        }
    }

    /** Says which kernels took the steps. Only all of them make 100%. */
    private String kernels() {
        double share = run.vectorShare();
        if (share > 0) {
            long percent = share == 1 ? 100 : Math.min(99, Math.round(100 * share));
            return (percent == 0 ? "under 1" : Long.toString(percent)) + "% of the steps on compiled vector kernels";
        }
        boolean tooShort = share == 0 && run.steps() > 0 && run.backend().equals("vector");
        return tooShort ? "ended before the vector kernels were compiled" : run.backend() + " backend";
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    private void add(String label, String format, Object... values) {
        rows.add(Map.entry(label, String.format(Locale.ROOT, format, values)));
    }
}
