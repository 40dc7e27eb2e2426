package org.cldg.dg.adaptive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The controller alone, on a model whose top coefficient is (τ/ideal)^s and whose error is the square of that. */
class StepControlTest {
    /** Takes a step, and returns the error that it has kept, or 0 if it was rejected. */
    private static double step(StepControl control, int stages, double ideal) {
        double size = control.size();
        double top = Math.pow(size / ideal, stages);
        boolean stands = !control.wantsCheck(top) || control.judge(top, top * top);
        control.follow(size, top, 3);
        return stands ? top * top : 0;
    }

    @Property(tries = 100, seed = "16")
    void theStepsSettleJustUnderTheirGoal(
            @ForAll @IntRange(min = 4, max = 7) int stages, @ForAll @DoubleRange(min = -6, max = 3) double logFirst) {
        StepControl control = new StepControl(stages, Math.pow(10, logFirst));
        for (int n = 0; n < 100; n++) {
            step(control, stages, 1);
        }
        // It aims at an error of 0.4 beyond the noise of 0.04, and keeps a step that is within 7% of that.
        assertEquals(0, Math.log(control.size()) - Math.log(0.44) / (2 * stages), 0.08);
    }

    /** An unchecked step has at most twice the coefficient of one that stood with twice its goal. */
    @Property(tries = 100, seed = "16")
    void aSuddenChangeIsCheckedAtOnce(
            @ForAll @IntRange(min = 40, max = 60) int when, @ForAll @DoubleRange(min = 0.01, max = 1) double ideal) {
        StepControl control = new StepControl(5, 0.1);
        for (int n = 0; n < 100; n++) {
            assertTrue(step(control, 5, n < when ? 1 : ideal) <= 8);
        }
    }

    @Test
    void afterAFailedIterationTheStepsCreepBack() {
        StepControl control = new StepControl(5, 1);
        control.retreat(1);
        for (int n = 0; n < 30; n++) {
            step(control, 5, 100);
            assertTrue(control.size() < 1);
        }
        for (int n = 0; n < 30; n++) {
            step(control, 5, 100);
        }
        assertTrue(control.size() > 1);
    }

    @Test
    void anUndefinedErrorDoesNotStand() {
        assertFalse(new StepControl(5, 1).judge(1, Double.NaN));
    }

    @Test
    void stepsKeepUpWithASolutionThatGetsSteadilyFaster() {
        StepControl control = new StepControl(5, 0.8);
        int refused = 0;
        for (int n = 0; n < 50; n++) {
            refused += step(control, 5, Math.pow(0.8, n)) == 0 ? 1 : 0;
        }
        assertTrue(refused <= 2, refused + " steps were refused");
    }
}
