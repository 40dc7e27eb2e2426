package org.cldg.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.cldg.io.result.AtomicFiles;
import org.cldg.report.LinePlot;

/** The scaling, work-precision and roofline figures of a run. */
final class Figures {
    /**
     * For one unknown in the part of a step that covers the whole mesh, at degree 3, theta 1. Operations: the nonlinear
     * term 46, the residual with its two gradients 50, the resolvent 110, two norms 10, and the guess 44. Bytes read and
     * written, if no pass finds its fields in a cache: 64 to condense, 32 to expand, 176 to finish.
     */
    private static final double STEP_FLOPS = 260;

    private static final double STEP_BYTES = 272;

    /** The nonlinear term reads and writes one complex number for each unknown. */
    private static final double KERNEL_BYTES = 32;

    private final Results results;

    Figures(Results results) {
        this.results = results;
    }

    void write(Path folder) throws IOException {
        AtomicFiles.write(folder.resolve("scaling.png"), scaling().png());
        AtomicFiles.write(folder.resolve("work-precision.png"), workPrecision().png());
        AtomicFiles.write(folder.resolve("roofline.png"), roofline().png());
    }

    private LinePlot scaling() {
        LinePlot plot = new LinePlot("complex unknowns", "ns per unknown and step")
                .logX()
                .title("Mean step of t = 4 to 8; hollow: from exact t = 4, 200 steps (2 threads: 20)");
        addSizes(plot, "FFTW Strang", SizeSuite::fftw, false);
        addSizes(plot, "cldg", SizeSuite::step, true);
        addSizes(plot, "cldg, 2 threads", SizeSuite::twoThreadStep, true);
        return plot;
    }

    private void addSizes(LinePlot plot, String label, IntFunction<String> figure, boolean marksWindow) {
        int[] taken = SizeSuite.POWERS.stream()
                .filter(power -> results.find(figure.apply(power)).isPresent())
                .mapToInt(Integer::intValue)
                .toArray();
        double[] unknowns = new double[taken.length];
        double[] times = new double[taken.length];
        boolean[] hollow = new boolean[taken.length];
        for (int i = 0; i < taken.length; i++) {
            unknowns[i] = 1 << taken[i];
            times[i] = results.value(figure.apply(taken[i]));
            hollow[i] = marksWindow && !SizeSuite.runsWhole(taken[i]);
        }
        if (taken.length > 0) {
            plot.markedLine(label, unknowns, times, hollow);
        }
    }

    private LinePlot workPrecision() {
        LinePlot plot = new LinePlot("time in ms", "L2 error").logX().logY().title("The soliton to T = 1");
        for (String method : AccuracySuite.METHODS) {
            List<String> runs = AccuracySuite.SOLITON_TARGETS.stream()
                    .map(target -> target.figure(method))
                    .filter(name -> results.find(name).isPresent())
                    .toList();
            if (!runs.isEmpty()) {
                plot.markedLine(
                        method,
                        runs.stream().mapToDouble(results::value).toArray(),
                        runs.stream()
                                .mapToDouble(name -> results.value(name + ": error"))
                                .toArray());
            }
        }
        return plot;
    }

    private LinePlot roofline() {
        double peak = results.value("FMA peak");
        double bandwidth = results.value("memory bandwidth");
        LinePlot plot = new LinePlot("operations per byte", "GFlop/s")
                .logX()
                .logY()
                .title("Roofline of one core")
                .dashed("memory and FMA limits", new double[] {0.25, peak / bandwidth, 16}, new double[] {
                    bandwidth / 4, peak, peak
                });
        for (int degree : new int[] {3, 15}) {
            results.find("nonlinear rate, degree " + degree)
                    .ifPresent(rate -> plot.markers(
                            "nonlinear term in cache, degree " + degree,
                            new double[] {KernelBenchmark.nonlinearFlops(degree) / KERNEL_BYTES},
                            new double[] {rate.value()}));
        }
        for (int power : new int[] {16, 20, 24}) {
            results.find(SizeSuite.step(power))
                    .ifPresent(time -> plot.markers(
                            "step, 2^" + power + " unknowns",
                            new double[] {STEP_FLOPS / STEP_BYTES},
                            new double[] {STEP_FLOPS / time.value()}));
        }
        return plot;
    }
}
