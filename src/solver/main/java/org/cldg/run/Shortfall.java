package org.cldg.run;

import java.util.Locale;
import java.util.Map;
import org.cldg.features.VaryingTerm;
import org.cldg.method.Pass;
import org.cldg.method.PassOutcome;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.Settings;
import org.cldg.warning.Numbers;

/** Says why the last pass has not met the tolerance, and what to do. */
record Shortfall(Settings settings, PassPlan plan, Pass pass, PassOutcome outcome) {
    /** An error this much larger than all that the steps have damped has been amplified. */
    private static final double AMPLIFIED = 300;

    void warn() {
        String error = Double.isNaN(plan.estimate())
                ? ""
                : String.format(Locale.ROOT, ", and the error is about %.1e of the norm", plan.estimate());
        pass.warnings()
                .add(
                        Kind.UNMET,
                        Map.of("error", plan.estimate()),
                        "the tolerance of %s was not reached%s: %s",
                        Numbers.brief(settings.tolerance()),
                        error,
                        cause());
    }

    private String cause() {
        double rounding = Math.ulp(settings.startTime());
        double span = Math.abs(pass.clock().time() - settings.startTime());
        if (outcome.limit() == PassOutcome.Limit.HEAP) {
            return "the mesh has reached the limit of the heap; start Java with a larger -Xmx" + orLess();
        }
        if (Math.abs(settings.startTime()) > 1000 * span
                && !(plan.estimate() > 1000 * rounding * pass.clock().steps() / span)
                && span > 0
                && !VaryingTerm.all(settings).isEmpty()) {
            return "times near start = " + Numbers.brief(settings.startTime()) + " are rounded by "
                    + Numbers.brief(rounding, 1)
                    + ", and the equation depends on t; count t from the start, with start = 0";
        }
        if (outcome.unresolved() > Math.max(settings.tolerance(), outcome.damped())) {
            return "a term of the equation changes or moves too fast for the steps to follow; split the run into"
                    + " shorter ones" + orLess();
        }
        if (plan.verdict() == PassPlan.Verdict.SENSITIVE
                || (outcome.damped() > 0 && plan.estimate() > AMPLIFIED * outcome.damped())) {
            return "the solution amplifies even round-off, as a chaotic or collapsing one does; end sooner";
        }
        return "the solution holds ever shorter waves, " + pass.sourceOfShortWaves() + orLess();
    }

    private String orLess() {
        return Double.isNaN(plan.estimate())
                ? ", or ask for less"
                : plan.estimate() > 0.01
                        ? ""
                        : ", or ask for a tolerance of " + Numbers.roundedDown(10 * plan.estimate());
    }
}
