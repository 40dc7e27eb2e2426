package org.cldg;

import static org.cldg.Problems.saved;
import static org.cldg.Problems.soliton;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.cldg.dg.Ldg;
import org.cldg.dg.space.Exchange;
import org.cldg.model.Boundary;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Nonlinearity;
import org.cldg.model.Profile;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.Settings;
import org.cldg.run.Run;
import org.cldg.warning.Numbers;
import org.junit.jupiter.api.Test;

/** What an embedder hears of a run. */
class WarningsTest {
    private static final String DRIFT = "the charge has drifted by 2.0e-12";

    /** It narrows fourfold by t = π/8. */
    private static final Profile BOUND_STATE = x -> new Complex(2 / Math.cosh(x), 0);

    private static long count(Solver solver, String words) {
        return solver.warnings().stream().filter(text -> text.contains(words)).count();
    }

    private static Run newRun() {
        Settings settings = Settings.of(List.of(Problems.CUBIC), Mesh.uniform(-25, 25, 200));
        return Run.start(new Ldg(), settings.with(copy -> copy.dt = 1e-3), List.of(Problems.SOLITON.atTime(0)));
    }

    /** Changes the charge by 2e-12 of its value behind the run's back, as a step that was not solved would. */
    private static void leak(Run run) {
        Exchange u = (Exchange) run.evolution().fields().get(0).unknowns();
        double[] re = new double[run.settings.unknowns()];
        double[] im = new double[re.length];
        u.read(re, im, 0, false);
        for (int i = 0; i < re.length; i++) {
            re[i] *= 1 + 1e-12;
            im[i] *= 1 + 1e-12;
        }
        u.write(re, im, 0, false);
    }

    private static void scale(Solver solver, double factor) {
        double[] re = new double[solver.solution().unknowns()];
        double[] im = new double[re.length];
        solver.solution().values(re, im);
        for (int i = 0; i < re.length; i++) {
            re[i] *= factor;
            im[i] *= factor;
        }
        solver.setValues(re, im);
    }

    @Test
    void aDriftOfTheChargeIsReportedAsTheRunGoes() {
        Run run = newRun();
        try (Solver solver = new Solver(run)) {
            solver.advanceTo(0.05, u -> {
                if (u.steps() == 5) {
                    leak(run);
                }
                assertEquals(u.steps() > 32 ? 1 : 0, count(solver, DRIFT));
            });
            assertEquals(1, solver.warnings().size());
        }
    }

    @Test
    void aDriftInTheLastStepSurvivesSavingReplacingAndClosing() throws IOException {
        for (String then : List.of("save", "replace", "close")) {
            Run run = newRun();
            Solver solver = new Solver(run);
            solver.advanceTo(0.003);
            leak(run);
            if (then.equals("replace")) {
                scale(solver, 0.5);
            }
            solver.close();
            if (then.equals("save")) {
                solver = soliton(200).restore(new ByteArrayInputStream(saved(solver)));
                solver.close();
            }
            assertEquals(1, count(solver, DRIFT), then);
        }
    }

    @Test
    void aHostThatChangesTheSolutionRaisesNoAlarm() {
        try (Solver solver = Problems.start(soliton(200))) {
            solver.advanceTo(0.1);
            scale(solver, 0.7);
            solver.advanceTo(1.3);
            assertEquals(List.of(), solver.warnings());
        }
    }

    @Test
    void dataThatDoesNotVanishAtAWallIsReportedBeforeTheFirstStep() {
        Mesh walled = Mesh.uniform(0, 1, 20).withBoundary(Boundary.DIRICHLET);
        try (Solver solver = soliton(1).mesh(walled).start(x -> new Complex(1, 0))) {
            assertEquals(1, count(solver, "not 0 at the Dirichlet walls"));
        }
    }

    @Test
    void aPulseThatCrossesTheEdgeIsReportedAfterItHasLeftIt() {
        try (Solver solver = Problems.start(
                soliton(1).mesh(Mesh.uniform(-10, 10, 100)).degree(3).dt(5e-3))) {
            solver.advanceTo(5);
            assertEquals(1, solver.warnings().size(), solver.warnings().toString());
            assertEquals(1, count(solver, "reached the edge of the domain by t = 1."));
        }
    }

    @Test
    void aRunRestoredBeforeEveryStepHasTheWarningsOfAnUnbrokenOne() throws IOException {
        Solver.Builder settings =
                soliton(1).mesh(Mesh.uniform(-8, 8, 12)).degree(3).dt(0.03);
        byte[] bytes;
        List<String> unbroken;
        try (Solver solver = settings.start(BOUND_STATE)) {
            bytes = saved(solver);
            solver.advanceTo(140 * settings.dt());
            unbroken = solver.warnings();
        }
        for (int step = 1; step < 140; step++) {
            try (Solver solver = settings.restore(new ByteArrayInputStream(bytes))) {
                assertThrows(
                        CancellationException.class, () -> solver.advanceTo(140 * settings.dt(), u -> solver.cancel()));
                bytes = saved(solver);
            }
        }
        assertTrue(unbroken.toString().contains("outgrown the mesh by t = 0.96:"), unbroken.toString());
        try (Solver solver = settings.restore(new ByteArrayInputStream(bytes))) {
            solver.step();
            assertEquals(unbroken, solver.warnings());
        }
    }

    @Test
    void aStepThatIsTooLongShowsInTheEnergyAndAskingChangesNoBit() {
        Solver.Builder settings = soliton(200).degree(5).dt(0.05);
        try (Solver asked = settings.start(BOUND_STATE);
                Solver quiet = settings.start(BOUND_STATE)) {
            quiet.advanceTo(0.4);
            for (int step = 0; step < 8; step++) {
                asked.step();
                asked.warnings();
            }
            assertEquals(List.of(1L, 1L), List.of(count(quiet, "energy has"), count(asked, "energy has")));
            assertArrayEquals(Problems.state(quiet), Problems.state(asked));
        }
    }

    @Test
    void anAntiderivativeThatThrowsStopsNoRun() {
        Nonlinearity f = Nonlinearity.cubic(2).withAntiderivative(s -> {
            throw new ArithmeticException();
        });
        try (Solver solver =
                Problems.start(Solver.of(Equation.of(f), soliton(200).mesh()).dt(1e-3))) {
            solver.advanceTo(0.6);
            assertEquals(List.of(), solver.warnings());
            assertThrows(SolverException.class, solver.solution()::energy);
        }
    }

    @Test
    void aHostThatReplacesTheSolutionAfterEveryStepPaysForNoEnergy() {
        AtomicLong calls = new AtomicLong();
        Nonlinearity f = Nonlinearity.cubic(2).withAntiderivative(s -> s * s + 0 * calls.incrementAndGet());
        try (Solver solver =
                Problems.start(Solver.of(Equation.of(f), soliton(200).mesh()).dt(1e-3))) {
            solver.step();
            assertTrue(calls.getAndSet(0) > 0);
            for (int step = 0; step < 600; step++) {
                scale(solver, 0.999);
                solver.step();
                assertEquals(List.of(), solver.warnings());
            }
            assertEquals(0, calls.get());
        }
    }

    @Test
    void valuesThatTheMeshCannotHoldAreReported() {
        for (int wavenumber : new int[] {1, 40}) {
            try (Solver solver = Solver.of(Problems.CUBIC, Mesh.uniform(-16, 16, 64))
                    .degree(5)
                    .dt(1e-5)
                    .start(x -> new Complex(1 / Math.cosh(x), 0))) {
                double[] x = solver.nodes();
                solver.setValues(
                        Arrays.stream(x)
                                .map(at -> Math.cos(wavenumber * at) / Math.cosh(at))
                                .toArray(),
                        Arrays.stream(x)
                                .map(at -> Math.sin(wavenumber * at) / Math.cosh(at))
                                .toArray());
                solver.step();
                assertEquals(wavenumber == 1 ? 0 : 1, count(solver, "the values that were set"));
            }
        }
    }

    @Test
    void aWarningKeepsItsKindTimeAndFiguresThroughASave() throws IOException {
        Solver.Builder settings = soliton(200).dt(0.1);
        try (Solver solver = settings.start(Problems.SOLITON.atTime(0))) {
            solver.advanceTo(1);
            Warning warning = solver.warningDetails().get(0);
            assertEquals(Kind.STEP, warning.kind());
            assertEquals(solver.warnings().get(0), warning.text());
            assertTrue(warning.text().contains("by t = " + Numbers.brief(warning.time()) + ","), warning.toString());
            assertTrue(
                    warning.figures().get("error") > 0.012 && warning.figures().get("dt") < 0.1, warning.toString());
            try (Solver restored = settings.restore(new ByteArrayInputStream(saved(solver)))) {
                assertEquals(solver.warningDetails(), restored.warningDetails());
            }
        }
    }

    @Test
    void readingTheEnergyRaisesNoWarningAndCheckingItDoes() {
        for (boolean checks : new boolean[] {false, true}) {
            try (Solver solver = soliton(400).dt(0.04).start(BOUND_STATE)) {
                solver.advanceTo(0.4, u -> {
                    assertTrue(Double.isFinite(checks ? u.checkEnergy() : u.energy()));
                    if (u.steps() == 10) {
                        assertEquals(checks ? 1 : 0, count(solver, "the energy has changed"));
                    }
                });
                assertEquals(1, count(solver, "the energy has changed"));
            }
        }
    }
}
