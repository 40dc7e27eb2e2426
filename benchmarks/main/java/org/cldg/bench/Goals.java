package org.cldg.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The ratios that the project tracks, with its goals. A ratio whose figures were not taken is left out. */
final class Goals {
    private static final double NONE = Double.NaN;

    private final Results results;
    private final List<Ratio> ratios = new ArrayList<>();

    private Goals(Results results) {
        this.results = results;
    }

    static List<Ratio> of(Results results, int vectorBits) {
        Goals goals = new Goals(results);
        goals.accuracy();
        goals.sizes(vectorBits);
        goals.stages();
        goals.coldRuns();
        goals.groundStates();
        goals.memory();
        goals.kernels();
        goals.variants();
        return goals.ratios;
    }

    private void sizes(int vectorBits) {
        Map<Integer, Double> againstFftw = Map.of(16, vectorBits >= 512 ? 0.9 : 1.2, 20, 0.5, 24, 0.25);
        for (int power : SizeSuite.POWERS) {
            atMost(
                    "step / FFTW Strang step, " + SizeSuite.label(power),
                    SizeSuite.step(power),
                    SizeSuite.fftw(power),
                    againstFftw.getOrDefault(power, NONE));
        }
        for (int power : SizeSuite.POWERS) {
            atLeast(
                    "speed-up of 2 threads, " + SizeSuite.threadsLabel(power),
                    SizeSuite.oneThreadStep(power),
                    SizeSuite.twoThreadStep(power),
                    power < 16 ? 1 : 1.7);
        }
        atMost(
                "step per unknown, 10^8 / 10^7, " + SizeSuite.LARGE_WINDOW,
                SizeSuite.largeStep(8),
                SizeSuite.largeStep(7),
                1.3);
    }

    private void stages() {
        for (int unknowns : StageSuite.SIZES) {
            for (int stages : StageSuite.STAGES) {
                String step = StageSuite.step(unknowns, stages);
                String name = "iteration of a stage / FFTW Strang step, " + unknowns + ", " + stages + " stages";
                add(name, step, StageSuite.fftw(unknowns), 1 / (stages * iterations(step)), false, 2.5);
            }
        }
    }

    private void groundStates() {
        for (GroundSuite.State state : GroundSuite.STATES) {
            timeTo(state.target(), GroundSuite.FOURIER, GroundSuite.OURS, true, 20);
        }
        atMost(
                "ground state: iterations at 2^20 / 2^8 cells",
                GroundSuite.iterations(20),
                GroundSuite.iterations(8),
                1.5);
        atMost("ground state: time for a cell at 2^20 / 2^16 cells", GroundSuite.time(20), GroundSuite.time(16), NONE);
    }

    private void coldRuns() {
        atMost("warm step / FFTW Strang step, " + ColdSuite.MIDPOINT.name(), ColdSuite.WARM_STEP, ColdSuite.FFTW, 4);
        for (ColdSuite.ShortRun run : ColdSuite.SHORT_RUNS) {
            double warm = results.value(run.warm());
            String name = "cold stepping / (1.3 warm + 1 s), " + run.name();
            add(name, run.cold(), run.warm(), warm / (1.3 * warm + 1), false, 1);
            atMost("cold stepping, default / scalar backend, " + run.name(), run.cold(), run.scalar(), 0.5);
        }
        atMost("embedded cold / warm stepping", ColdSuite.EMBEDDER, ColdSuite.MIDPOINT.warm(), NONE);
        atMost("start to exit of a sweep, default / scalar backend", ColdSuite.SWEEP, ColdSuite.SCALAR_SWEEP, NONE);
        for (String example : ColdSuite.EXAMPLES) {
            atMost(
                    "start to exit / baseline, " + example,
                    ColdSuite.startToExit(example),
                    ColdSuite.baselineStartToExit(example),
                    1);
        }
    }

    private void accuracy() {
        String ours = AccuracySuite.ONE_PASS;
        for (Problem problem : Problem.ALL) {
            timeTo(problem.target(), ours, AccuracySuite.fourier(problem), false, problem.goal());
        }
        timeTo(AccuracySuite.LOOSE, AccuracySuite.STRANG, ours, true, NONE);
        timeTo(AccuracySuite.TIGHT, ours, AccuracySuite.FOURTH_ORDER, false, 5);
        timeTo(AccuracySuite.TIGHT, ours, AccuracySuite.XMDS, false, NONE);
    }

    /** If either side missed the error, the ratio says so in its name, and so meets neither a goal nor an earlier value. */
    private void timeTo(Target target, String top, String bottom, boolean higherIsBetter, double goal) {
        boolean reached = results.reached(target, top) && results.reached(target, bottom);
        String name = target.figure(top + " / " + bottom) + (reached ? "" : " (ERROR NOT REACHED)");
        add(name, target.figure(top), target.figure(bottom), 1, higherIsBetter, reached ? goal : NONE);
    }

    private void memory() {
        bound("bytes / unknown", MemorySuite.MEMORY, 130);
        bound(MemorySuite.UNIFORM_CHANGE, MemorySuite.UNIFORM_CHANGE, 0);
        bound(MemorySuite.GRADED_CHANGE, MemorySuite.GRADED_CHANGE, 0);
        String setUp = "set-up at 2^22 / step at 2^20, per unknown";
        atMost(setUp, MemorySuite.SET_UP, SizeSuite.step(20), 30);
        atMost(setUp + ", 2 threads", MemorySuite.TWO_THREAD_SET_UP, SizeSuite.twoThreadStep(20), 30);
    }

    private void kernels() {
        atLeast("nonlinear kernel / FMA peak, degree 3", "nonlinear rate, degree 3", "FMA peak", 0.5);
        atLeast("nonlinear kernel / FMA peak, degree 15", "nonlinear rate, degree 15", "FMA peak", 0.5);
    }

    private void variants() {
        String plain = VariantSuite.PLAIN;
        atLeast("speed-up of vector over scalar", VariantSuite.step("scalar"), VariantSuite.step(plain), 4);
        atMost("step, filled domain / plain", VariantSuite.step("filled domain"), VariantSuite.step(plain), NONE);
        for (String name : List.of("theta 0.4", "graded", "rational f", "degree 1", "degree 4", "degree 7")) {
            perIteration(name, plain, 1.7);
        }
        perIteration("degree 15", plain, 3);
        perIteration("subnormal tails", "normal tails", 1.1);
        perIteration("potential", plain, 1.3);
        perIteration("absorbing V", plain, 1.3);
        perIteration("moving V", "narrow domain", 1.5);
        perIteration("Manakov pair", plain, 1.7);
        perIteration("energy scheme", plain, 1.7);
        perIteration("walls", "graded", 1);
        for (String name : List.of("f in Java", "256 bits")) {
            perIteration(name, plain, NONE);
        }
        String ours = VariantSuite.step(plain);
        String other = VariantSuite.step("other JDK");
        boolean otherIsSlower = results.value(other) > results.value(ours);
        atMost("slower / faster JDK", otherIsSlower ? other : ours, otherIsSlower ? ours : other, 1.2);
    }

    /** Later iterations skip chunks and so cost less than the first, which is why the whole step stands beside it. */
    private void perIteration(String variant, String base, double goal) {
        String top = VariantSuite.step(variant);
        String bottom = VariantSuite.step(base);
        add("iteration, " + variant + " / " + base, top, bottom, iterations(bottom) / iterations(top), false, goal);
        atMost("step, " + variant + " / " + base, top, bottom, NONE);
    }

    private double iterations(String step) {
        return results.value(step + ": iterations");
    }

    /** Tracks a figure that does not depend on the machine's speed. */
    private void bound(String name, String figure, double goal) {
        results.find(figure).ifPresent(found -> ratios.add(new Ratio(name, found.value(), 0, false, goal)));
    }

    private void atMost(String name, String top, String bottom, double goal) {
        add(name, top, bottom, 1, false, goal);
    }

    private void atLeast(String name, String top, String bottom, double goal) {
        add(name, top, bottom, 1, true, goal);
    }

    private void add(String name, String top, String bottom, double factor, boolean higherIsBetter, double goal) {
        results.find(top)
                .ifPresent(a -> results.find(bottom)
                        .ifPresent(b -> ratios.add(new Ratio(
                                name, factor * a.value() / b.value(), a.noise() + b.noise(), higherIsBetter, goal))));
    }
}
