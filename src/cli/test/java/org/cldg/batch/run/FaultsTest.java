package org.cldg.batch.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cldg.Solver;
import org.cldg.io.input.Case;
import org.cldg.io.result.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cases that go wrong on their fixed mesh and step: each gets a warning, and its advice works. */
class FaultsTest {
    private static final String STEP_ADVICE = "the time step is too long.* use dt = (\\S+),";

    @TempDir
    Path folder;

    static Case fault(String name, String... keys) {
        try {
            Path file = Path.of(
                    FaultsTest.class.getResource("/faults/" + name + ".toml").toURI());
            return Runs.example(file.toString(), keys);
        } catch (URISyntaxException e) {
            throw new AssertionError(e);
        }
    }

    private Summary run(Case problem) throws IOException {
        return Runs.plain(problem).start(folder.resolve("run"), true);
    }

    /** Returns the match in the only warning. */
    private Matcher warning(Case problem, String pattern) throws IOException {
        List<String> warnings = run(problem).warnings();
        assertEquals(1, warnings.size(), warnings.toString());
        Matcher matcher = Pattern.compile(pattern).matcher(warnings.get(0));
        assertTrue(matcher.find(), warnings.toString());
        return matcher;
    }

    private void assertAccurate(Case problem) throws IOException {
        Summary summary = run(problem);
        assertEquals(List.of(), summary.warnings());
        assertEquals(0, summary.l2Error() / Math.sqrt(summary.charge()), 0.01);
    }

    /** Writes the faces of a case with these added, and returns the case on them. */
    private Case withFaces(Case problem, TreeSet<Double> faces) throws IOException {
        for (int face = 0; face <= problem.mesh().cells(); face++) {
            faces.add(problem.mesh().face(face));
        }
        Path file = Files.write(
                folder.resolve("faces.txt"), faces.stream().map(String::valueOf).toList());
        return problem.with(Map.of("faces-file", file.toString(), "cells", "", "domain", ""));
    }

    @Test
    void aFastPacketGetsAStepThatWorks() throws IOException {
        Case problem = fault("fast-packet", "exact=exp(-(x - 40*t)^2/(1 + 4*i*t) + 20*i*x - 400*i*t)/sqrt(1 + 4*i*t)");
        String dt = warning(problem, STEP_ADVICE).group(1);
        // The error grows evenly, so a tenth of the run may have a tenth of it.
        Summary tenth = run(problem.with(Map.of("dt", dt, "end", "0.05")));
        assertEquals(List.of(), tenth.warnings());
        assertEquals(0, tenth.l2Error(), 0.001);
    }

    @Test
    void aRaisedFloorGetsAStepThatWorks() throws IOException {
        Case problem = fault("raised-floor", "exact=sech(x - 4*t)*exp(i*(2*x - 153*t))");
        String dt = warning(problem, STEP_ADVICE).group(1);
        Summary tenth = run(problem.with(Map.of("dt", dt, "end", "0.2")));
        assertEquals(List.of(), tenth.warnings());
        assertEquals(0, tenth.l2Error(), 0.001);
    }

    @Test
    void withoutDispersionTheStepIsBlamedAndNotTheMesh() throws IOException {
        Case problem = fault("no-dispersion", "exact=10*sech(x)*exp(10*i*t*sech(x)^2)");
        assertAccurate(problem.with("dt", warning(problem, STEP_ADVICE).group(1)));
        warning(problem.with("cells", "100"), STEP_ADVICE);
    }

    @Test
    void aThinBarrierIsFoundAndFacesOnItGiveTheTransmission() throws IOException {
        Case problem = fault("thin-barrier");
        Matcher advice = warning(problem, "potential: it misses a thin.* from x = (\\S+) to (\\S+)");
        Case fitted = withFaces(
                problem, new TreeSet<>(List.of(Double.valueOf(advice.group(1)), Double.valueOf(advice.group(2)))));
        try (Solver solver = fitted.prepareSolver().start(fitted.initial())) {
            solver.advanceTo(fitted.end());
            double passed = 0;
            for (int i = 0; i < 4000; i++) {
                passed += 0.01
                        * Math.pow(solver.solution().value(0.005 + 0.01 * i).abs(), 2);
            }
            assertEquals(0.495, passed / solver.solution().charge(), 0.002);
            assertFalse(
                    solver.warnings().toString().contains("mesh"),
                    solver.warnings().toString());
        }
    }

    @Test
    void aLostPulseIsFoundAndTheAdvisedCellsHoldIt() throws IOException {
        Case problem = fault("lost-pulse");
        Matcher advice = warning(problem, "data: it misses a thin.* than (\\S+) from x = (\\S+) to (\\S+)");
        double width = Double.parseDouble(advice.group(1));
        TreeSet<Double> faces = new TreeSet<>();
        for (double x = Double.parseDouble(advice.group(2));
                x < Double.parseDouble(advice.group(3)) + width;
                x += width) {
            faces.add(x);
        }
        Summary start = run(withFaces(problem, faces).with("end", "0"));
        assertEquals(List.of(), start.warnings());
        assertEquals(0.125331, start.charge(), 1e-4);
    }

    @Test
    void thinFeaturesOfAnyShapeWidthAndPositionAreFound() {
        List<String> shapes =
                List.of("exp(-Z^2)", "sech(Z)", "1/(1 + Z^2)", "(abs(Z) < 1)", "(Z > 0)*(Z < 1)", "1/cosh(Z)^2");
        Random random = new Random(3);
        for (int trial = 0; trial < 36; trial++) {
            double width = 0.001 * Math.pow(8e-5, random.nextDouble());
            String shape = shapes.get(trial % shapes.size())
                    .replace(
                            "Z",
                            String.format(Locale.ROOT, "((x - %.12f)/%g)", -15 + 2 * random.nextGaussian(), width));
            Case problem = switch (trial / shapes.size() % 3) {
                case 0 -> fault("thin-barrier", "potential=0", "initial=" + shape);
                case 1 ->
                    fault(
                            "thin-barrier",
                            "potential=0",
                            "initial=",
                            "exact=exp(i*t)*" + shape.replace("x -", "x - t -"));
                default -> fault("thin-barrier", "potential=" + 2 / width + "*" + shape);
            };
            try (Solver solver = problem.prepareSolver().start(problem.initial())) {
                solver.advanceTo(0.1);
                assertTrue(
                        solver.warnings().toString().contains("it misses a thin feature"), shape + solver.warnings());
            }
        }
    }

    @Test
    void aPulseInADataFileIsFoundInAWideDomain() throws IOException {
        StringBuilder rows = new StringBuilder();
        for (int k = -50; k <= 50; k++) {
            rows.append(3 + 0.01 * k)
                    .append(',')
                    .append(Math.exp(-0.01 * k * k))
                    .append('\n');
        }
        Path file = Files.writeString(folder.resolve("pulse.csv"), rows);
        String warnings = run(fault("lost-pulse", "initial=", "initial-file=" + file, "end=0"))
                .warnings()
                .toString();
        assertTrue(warnings.contains("data: it misses a thin"), warnings);
    }

    @Test
    void aSeamSuggestsWallsAndTheyWork() throws IOException {
        Case problem = fault("seam", "exact=tanh(x)*exp(-2*i*t)");
        warning(problem, "across the seam.* use walls");
        assertAccurate(problem.with("boundary", "neumann"));
    }

    @Test
    void aNarrowPeakGetsEnoughSamples() throws IOException {
        Case problem = fault("narrow-peak", "end=1e-5");
        String samples =
                warning(problem, "too few samples.* set samples = (\\d+),").group(1);
        assertEquals(List.of(), run(problem.with("samples", samples)).warnings());
    }
}
