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

            plan.finish(new PassOutcome(limited ? Limit.STEPS : Limit.NONE, lastError, 0, 0, gain, 1, 1), false);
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
        plan.finish(new PassOutcome(Limit.NONE, Double.NaN, 0, 0, 1, 1, 1), false);
        assertEquals(Verdict.UNVERIFIED, plan.verdict());
        assertEquals(Double.NaN, plan.estimate());
    }

    /** Returns the plan at a tolerance of 1e-6 after a second pass with this distance, and so many times the work of the first. */
    private static PassPlan afterTwo(Limit limit, double distance, double damped, double work) {
        PassPlan plan = new PassPlan(1e-6, true);
        plan.finish(new PassOutcome(Limit.NONE, Double.NaN, 0, 0, 1, 1, 1), false);
        plan.finish(new PassOutcome(limit, distance, damped, 0, 1, work, 1), false);
        return plan;
    }

    @Test
    void theEstimateIsLessThanTheDistanceOnlyIfThePassesLookSmoothAndStable() {
        assertEquals(2e-9, afterTwo(Limit.NONE, 1e-7, 0, 1).estimate(), 1e-11);
        assertEquals(1e-7, afterTwo(Limit.NONE, 1e-7, 0, 60).estimate(), "much more work");
        assertEquals(9e-7, afterTwo(Limit.NONE, 9e-7, 0, 1).estimate(), "growth");
        assertEquals(1e-7, afterTwo(Limit.STEPS, 1e-7, 0, 1).estimate(), "held steps");
        assertEquals(5e-8, afterTwo(Limit.NONE, 1e-7, 5e-8, 1).estimate(), "damped waves");
        assertEquals(2e-10, afterTwo(Limit.NONE, 1e-15, 0, 1).estimate(), 1e-20, "agreement by chance");
    }

    @Test
    void theVerdictRestsOnTheWholeDistance() {
        assertEquals(Verdict.OPEN, afterTwo(Limit.NONE, 1.1e-6, 0, 1).verdict());
    }
}
