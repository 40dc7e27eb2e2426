package org.cldg.bench;

import java.util.ArrayList;
import java.util.List;

/** The ratios that the project tracks. One whose figures were not taken is left out. */
final class Ratios {
    private final Results results;
    private final List<Ratio> ratios = new ArrayList<>();

    private Ratios(Results results) {
        this.results = results;
    }

    static List<Ratio> of(Results results) {
        Ratios all = new Ratios(results);
        all.accuracy();
        all.grids();
        all.sizes();
        all.stages();
        all.coldRuns();
        all.groundStates();
        all.memory();
        all.kernels();
        all.variants();
        return all.ratios;
    }

    private void sizes() {
        for (int power : SizeSuite.POWERS) {
            cost("step / FFTW Strang step, " + SizeSuite.label(power), SizeSuite.step(power), SizeSuite.fftw(power));
        }
        for (int power : SizeSuite.POWERS) {
            gain(
                    "speed-up of 2 threads, " + SizeSuite.label(power),
                    SizeSuite.step(power),
                    SizeSuite.twoThreadStep(power));
        }
        cost(
                "step per unknown, 10^8 / 10^7, " + SizeSuite.LARGE_WINDOW,
                SizeSuite.largeStep(8),
                SizeSuite.largeStep(7));
    }

    private void grids() {
        for (int power : GridProbe.POWERS) {
            cost("Fourier stage / FFTW stage, 2^" + power, GridProbe.ours(power), GridProbe.peer(power));
        }
        cost("Fourier stage per point, 2^24 / 2^20", GridProbe.ours(24), GridProbe.ours(20));
        cost("Fourier bytes per point, 2^24 / 2^20", GridProbe.bytes(24), GridProbe.bytes(20));
        results.figures().keySet().stream()
                .filter(name -> name.startsWith(ChoiceProbe.AUTO))
                .forEach(auto -> {
                    String name = auto.substring(ChoiceProbe.AUTO.length());
                    cost("auto / the faster method, " + name, auto, ChoiceProbe.FASTER + name);
                });
    }

    private void stages() {
        for (int unknowns : StageSuite.SIZES) {
            for (int stages : StageSuite.STAGES) {
                String step = StageSuite.step(unknowns, stages);
                String name = "iteration of a stage / FFTW Strang step, " + unknowns + ", " + stages + " stages";
                add(name, step, StageSuite.fftw(unknowns), 1 / (stages * iterations(step)), false);
            }
        }
    }

    private void groundStates() {
        for (GroundSuite.State state : GroundSuite.STATES) {
            timeTo(state.target(), GroundSuite.FOURIER, GroundSuite.OURS, true);
        }
        cost("ground state: iterations at 2^20 / 2^8 cells", GroundSuite.iterations(20), GroundSuite.iterations(8));
        cost("ground state: time for a cell at 2^20 / 2^16 cells", GroundSuite.time(20), GroundSuite.time(16));
    }

    private void coldRuns() {
        cost("warm step / FFTW Strang step, " + ColdSuite.MIDPOINT.name(), ColdSuite.WARM_STEP, ColdSuite.FFTW);
        for (ColdSuite.ShortRun run : ColdSuite.SHORT_RUNS) {
            cost("cold / warm stepping, " + run.name(), run.cold(), run.warm());
            cost("start to exit / warm stepping, " + run.name(), run.whole(), run.warm());
            cost("cold stepping, default / scalar backend, " + run.name(), run.cold(), run.scalar());
        }
        cost("embedded cold / warm stepping", ColdSuite.EMBEDDER, ColdSuite.MIDPOINT.warm());
        cost("start to exit of a sweep, default / scalar backend", ColdSuite.SWEEP, ColdSuite.SCALAR_SWEEP);
        for (String command : ColdSuite.COMMANDS) {
            cost(
                    "start to exit / baseline, " + command,
                    ColdSuite.startToExit(command),
                    ColdSuite.baselineStartToExit(command));
        }
    }

    private void accuracy() {
        String ours = AccuracySuite.ONE_PASS;
        for (Problem problem : Problem.ALL) {
            Target target = problem.target();
            timeTo(target, ours, AccuracySuite.fourier(problem), false);
            timeTo(target, AccuracySuite.VERIFIED, ours, false);
            timeTo(target, AccuracySuite.VERIFIED, AccuracySuite.fourier(problem), false);
            cost(
                    target.figure("with 101 snapshots / without"),
                    target.figure(AccuracySuite.SNAPSHOTS),
                    target.figure(ours));
        }
        timeTo(AccuracySuite.LOOSE, AccuracySuite.STRANG, ours, true);
        timeTo(AccuracySuite.TIGHT, ours, AccuracySuite.FOURTH_ORDER, false);
        timeTo(AccuracySuite.TIGHT, ours, AccuracySuite.XMDS, false);
        alone(EstimateSuite.MEDIAN, EstimateSuite.MEDIAN, false);
        alone(EstimateSuite.LEAST, EstimateSuite.LEAST, true);
    }

    /** If either side missed the error, the ratio says so in its name, and so is compared with no earlier value. */
    private void timeTo(Target target, String top, String bottom, boolean higherIsBetter) {
        boolean reached = results.reached(target, top) && results.reached(target, bottom);
        String name = target.figure(top + " / " + bottom) + (reached ? "" : " (ERROR NOT REACHED)");
        add(name, target.figure(top), target.figure(bottom), 1, higherIsBetter);
    }

    private void memory() {
        alone("bytes / unknown", MemorySuite.MEMORY, false);
        alone(MemorySuite.UNIFORM_CHANGE, MemorySuite.UNIFORM_CHANGE, false);
        alone(MemorySuite.GRADED_CHANGE, MemorySuite.GRADED_CHANGE, false);
        String setUp = "set-up at 2^22 / step at 2^20, per unknown";
        cost(setUp, MemorySuite.SET_UP, SizeSuite.step(20));
        cost(setUp + ", 2 threads", MemorySuite.TWO_THREAD_SET_UP, SizeSuite.twoThreadStep(20));
    }

    private void kernels() {
        gain("nonlinear kernel / FMA peak, degree 3", "nonlinear rate, degree 3", "FMA peak");
        gain("nonlinear kernel / FMA peak, degree 15", "nonlinear rate, degree 15", "FMA peak");
    }

    private void variants() {
        String plain = VariantSuite.PLAIN;
        gain("speed-up of vector over scalar", VariantSuite.step("scalar"), VariantSuite.step(plain));
        cost("step, filled domain / plain", VariantSuite.step("filled domain"), VariantSuite.step(plain));
        for (String name : List.of(
                "theta 0.4",
                "graded",
                "rational f",
                "degree 1",
                "degree 4",
                "degree 7",
                "degree 15",
                "potential",
                "absorbing V",
                "Manakov pair",
                "energy scheme",
                "f in Java",
                "256 bits")) {
            perIteration(name, plain);
        }
        perIteration("subnormal tails", "normal tails");
        perIteration("moving V", "narrow domain");
        perIteration("walls", "graded");
        String ours = VariantSuite.step(plain);
        String other = VariantSuite.step("other JDK");
        boolean otherIsSlower = results.value(other) > results.value(ours);
        cost("slower / faster JDK", otherIsSlower ? other : ours, otherIsSlower ? ours : other);
    }

    /** Later iterations skip chunks and so cost less than the first, which is why the whole step stands beside it. */
    private void perIteration(String variant, String base) {
        String top = VariantSuite.step(variant);
        String bottom = VariantSuite.step(base);
        add("iteration, " + variant + " / " + base, top, bottom, iterations(bottom) / iterations(top), false);
        cost("step, " + variant + " / " + base, top, bottom);
    }

    private double iterations(String step) {
        return results.value(step + ": iterations");
    }

    /** Tracks a figure that does not depend on the machine's speed. */
    private void alone(String name, String figure, boolean higherIsBetter) {
        results.find(figure).ifPresent(found -> ratios.add(new Ratio(name, found.value(), 0, higherIsBetter)));
    }

    private void cost(String name, String top, String bottom) {
        add(name, top, bottom, 1, false);
    }

    private void gain(String name, String top, String bottom) {
        add(name, top, bottom, 1, true);
    }

    private void add(String name, String top, String bottom, double factor, boolean higherIsBetter) {
        results.find(top)
                .ifPresent(a -> results.find(bottom)
                        .ifPresent(b -> ratios.add(new Ratio(
                                name, factor * a.value() / b.value(), a.noise() + b.noise(), higherIsBetter))));
    }
}
