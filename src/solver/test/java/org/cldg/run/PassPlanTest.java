package org.cldg.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.cldg.method.PassOutcome;
import org.cldg.method.PassOutcome.Limit;
import org.cldg.run.PassPlan.Verdict;
import org.junit.jupiter.api.Test;

/** The plan alone, on a model in which a pass errs by a multiple of its δ. */
class PassPlanTest {
    private static PassPlan run(double tolerance, double amplification, boolean limited, double gain) {
        PassPlan plan = new PassPlan(tolerance, true);
        double lastError = Double.NaN;
        while (plan.verdict() == Verdict.OPEN) {
            double delta = plan.budget().delta();

            plan.finish(new PassOutcome(limited ? Limit.STEPS : Limit.NONE, lastError, 0, 0, gain));
            lastError = Math.min(1, amplification * delta);
            assertTrue(plan.verdict() != Verdict.OPEN || plan.budget().delta() < delta);
        }
        return plan;
    }

    @Property(tries = 200, seed = "16")
    void itEndsWithinTheToleranceAndWithWhatGainAsksFor(
            @ForAll @DoubleRange(min = -6, max = -1) double digits,
            @ForAll @DoubleRange(min = -2, max = 5) double logAmplification,
            @ForAll @DoubleRange(max = 30) double logGain) {
        double tolerance = Math.pow(10, digits);
        double gain = Math.pow(10, logGain);
        PassPlan plan = run(tolerance, Math.pow(10, logAmplification), false, gain);
        assertEquals(Verdict.MET, plan.verdict());
        assertTrue(plan.pass() >= 2 && plan.estimate() <= tolerance);
        assertTrue(plan.budget().delta() <= Math.max(1.501e-12, tolerance / gain));
    }

    @Test
    void anEasyProblemTakesTwoPasses() {
        assertEquals(2, run(1e-6, 0.1, false, 1).pass());
    }

    @Test
    void passesThatNeverAgreeEndWithTheirCause() {
        assertEquals(Verdict.SENSITIVE, run(1e-6, 1e20, false, 1).verdict());
        PassPlan held = run(1e-6, 1e20, true, 1);
        assertEquals(Verdict.LIMITED, held.verdict());
        assertEquals(2, held.pass());
    }

    @Test
    void onePassClaimsNoEstimate() {
        PassPlan plan = new PassPlan(1e-6, false);
        plan.finish(new PassOutcome(Limit.NONE, Double.NaN, 0, 0, 1));
        assertEquals(Verdict.UNVERIFIED, plan.verdict());
        assertEquals(Double.NaN, plan.estimate());
    }
}
