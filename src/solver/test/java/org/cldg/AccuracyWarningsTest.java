package org.cldg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.junit.jupiter.api.Test;

/** A run that is off by over 5% says why, and one that is off by under 0.1% says nothing. */
class AccuracyWarningsTest {
    private static final Profile PACKET =
            x -> new Complex(Math.cos(2 * x), Math.sin(2 * x)).times(Math.exp(-(x + 6) * (x + 6) / 4));

    private static void assertRule(Function<Random, Trial> trials, String cause) {
        Random random = new Random(5);
        int wrong = 0;
        int right = 0;
        for (int i = 0; i < 30; i++) {
            Trial trial = trials.apply(random);
            Solver solver = trial.run();
            double error = trial.relativeError(solver);
            String story = trial + ": " + error + " " + solver.warnings();
            if (error > 0.05) {
                wrong++;
                assertTrue(solver.warnings().toString().contains(cause), story);
            } else if (error < 0.001) {
                right++;
                assertEquals(List.of(), solver.warnings(), story);
            }
        }
        assertTrue(wrong >= 3 && right >= 3, wrong + " wrong and " + right + " right");
    }

    @Test
    void anErrorOfTheStepIsNamed() {
        assertRule(Trial::ofSteps, "the time step is too long");
    }

    @Test
    void anErrorOfTheMeshIsNamed() {
        assertRule(Trial::ofMeshes, "mesh");
    }

    @Test
    void theAdvisedStepWorks() {
        Random random = new Random(6);
        for (int tried = 0; tried < 3; ) {
            Trial trial = Trial.ofSteps(random);
            Matcher advice = Pattern.compile("use dt = (\\S+),")
                    .matcher(trial.run().warnings().toString());
            if (advice.find() && Double.parseDouble(advice.group(1)) >= 2e-3) {
                Solver again = trial.with(trial.settings().dt(Double.parseDouble(advice.group(1))))
                        .run();
                assertEquals(0, trial.relativeError(again), 0.01, trial.toString());
                assertEquals(List.of(), again.warnings(), trial.toString());
                tried++;
            }
        }
    }

    private static Solver.Builder barrierAt(double position, double dt) {
        Equation barrier = Equation.cubic(0).withPotential(x -> Math.abs(x - position) < 0.002 ? 1000 : 0);
        return Solver.of(barrier, Mesh.uniform(-20, 20, 80)).degree(5).dt(dt).features(position);
    }

    @Test
    void aBarrierThatTheSolutionNeverMeetsRaisesNoAlarm() {
        try (Solver solver = barrierAt(15.1, 0.002).start(PACKET)) {
            solver.advanceTo(0.5);
            assertEquals(List.of(), solver.warnings());
        }
    }

    @Test
    void aRunStoppedAndRestoredAfterEveryStepHasTheWarningsOfAnUnbrokenOne() throws IOException {
        Solver.Builder settings = barrierAt(0.1, 0.025);
        byte[] bytes;
        List<String> unbroken;
        try (Solver solver = settings.start(PACKET)) {
            bytes = Problems.saved(solver);
            solver.advanceTo(1.5);
            unbroken = solver.warnings();
        }
        for (int step = 1; step < 60; step++) {
            try (Solver solver = settings.restore(new ByteArrayInputStream(bytes))) {
                assertThrows(CancellationException.class, () -> solver.advanceTo(1.5, u -> solver.cancel()));
                bytes = Problems.saved(solver);
            }
        }
        try (Solver solver = settings.restore(new ByteArrayInputStream(bytes))) {
            solver.advanceTo(1.5);
            assertEquals(unbroken, solver.warnings());
        }
        assertTrue(unbroken.toString().matches(".*time step is too long.*"), unbroken.toString());
        assertTrue(unbroken.toString().contains("thin feature at x = 0.1,"), unbroken.toString());
    }
}
