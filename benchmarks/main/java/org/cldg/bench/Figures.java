package org.cldg.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cldg.io.result.AtomicFiles;
import org.cldg.report.LinePlot;

/** The scaling, work-precision and roofline figures of a run. */
final class Figures {
    /**
     * For one unknown in a step of one iteration at degree 3, theta 1. Operations: the nonlinear term 46, the two
     * gradients 44, the residual 6, the resolvent 84, the update and the guess 63. Bytes read and written, if no pass finds
     * its fields in a cache: 64 to condense, 64 to expand, 152 to finish.
     */
    private static final double STEP_FLOPS = 243;

    private static final double STEP_BYTES = 280;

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
                .title("One step, degree 3");
        String[][] series = {
            {"FFTW Strang", "FFTW 2^", ""}, {"cldg", "step 2^", ""}, {"cldg, 2 threads", "step 2^", ", 2 threads"}
        };
        for (String[] each : series) {
            int[] taken = Arrays.stream(StepSuite.POWERS)
                    .filter(power -> results.find(each[1] + power + each[2]).isPresent())
                    .toArray();
            if (taken.length > 0) {
                plot.markedLine(
                        each[0],
                        Arrays.stream(taken).mapToDouble(power -> 1 << power).toArray(),
                        Arrays.stream(taken)
                                .mapToDouble(power -> results.value(each[1] + power + each[2]))
                                .toArray());
            }
        }
        return plot;
    }

    private LinePlot workPrecision() {
        LinePlot plot = new LinePlot("time in ms", "L2 error").logX().logY().title("The soliton to T = 1");
        for (String series :
                List.of(RunSuite.STRANG, RunSuite.GRADED, RunSuite.UNIFORM, RunSuite.FOURTH_ORDER, RunSuite.XMDS)) {
            List<String> runs = Stream.of(series + " (coarse)", series)
                    .filter(name -> results.find(name).isPresent())
                    .toList();
            if (!runs.isEmpty()) {
                plot.markedLine(
                        series.substring(series.indexOf(' ') + 1),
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
            results.find("step 2^" + power)
                    .ifPresent(time -> plot.markers(
                            "step, 2^" + power + " unknowns",
                            new double[] {STEP_FLOPS / STEP_BYTES},
                            new double[] {STEP_FLOPS / time.value()}));
        }
        return plot;
    }
}
