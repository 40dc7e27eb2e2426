package org.cldg.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The ratios that the project tracks, with its goals. A ratio whose figures were not taken is left out. */
final class Goals {
    private static final double NONE = Double.NaN;
    private static final String HEADLINE = StepSuite.HEADLINE;

    private final Results results;
    private final List<Ratio> ratios = new ArrayList<>();

    private Goals(Results results) {
        this.results = results;
    }

    static List<Ratio> of(Results results) {
        Goals goals = new Goals(results);
        goals.sizes();
        goals.cliffs();
        goals.runs();
        return goals.ratios;
    }

    private void sizes() {
        Map<Integer, Double> againstFftw = Map.of(16, 0.9, 20, 0.5, 24, 0.3);
        for (int power : StepSuite.POWERS) {
            atMost(
                    "step / FFTW Strang step, 2^" + power,
                    "step 2^" + power,
                    "FFTW 2^" + power,
                    againstFftw.getOrDefault(power, NONE));
        }
        for (int power : StepSuite.POWERS) {
            atLeast(
                    "speed-up of 2 threads, 2^" + power,
                    "step 2^" + power,
                    "step 2^" + power + ", 2 threads",
                    power < 16 ? 1 : 1.7);
        }
        atMost("step per unknown, 10^8 / 10^7", "step 10^8", "step 10^7", 1.3);
        atLeast("nonlinear kernel / FMA peak, degree 3", "nonlinear rate, degree 3", "FMA peak", 0.5);
        atLeast("nonlinear kernel / FMA peak, degree 15", "nonlinear rate, degree 15", "FMA peak", 0.5);
        atLeast("speed-up of vector over scalar", "step scalar", HEADLINE, 4);
    }

    private void cliffs() {
        for (String name : List.of(
                "theta 0.4",
                "graded",
                "rational f",
                "degree 1",
                "degree 2",
                "degree 4",
                "degree 5",
                "degree 6",
                "degree 7")) {
            perIteration(name, "2^16", 1.7);
        }
        perIteration("degree 15", "2^16", 3);
        perIteration("subnormal tails", "normal tails", 1.1);
        perIteration("potential", "2^16", 1.3);
        perIteration("walls", "graded", 1);
        for (String name : List.of("f in Java", "3 stages", "256 bits", "unaligned")) {
            perIteration(name, "2^16", NONE);
        }
        boolean otherIsSlower = results.value("step other JDK") > results.value(HEADLINE);
        String other = "step other JDK";
        atMost("slower / faster JDK", otherIsSlower ? other : HEADLINE, otherIsSlower ? HEADLINE : other, 1.2);
    }

    private void runs() {
        for (String ours : List.of(RunSuite.GRADED, RunSuite.UNIFORM)) {
            String mesh = ours.substring(ours.indexOf("cldg"));
            atLeast("time to 1e-11, Strang / " + mesh, RunSuite.STRANG, ours, 50);
            atMost("time to 1e-11, " + mesh + " / fourth-order splitting", ours, RunSuite.FOURTH_ORDER, 5);
            atMost("time to 1e-11, " + mesh + " / XMDS2", ours, RunSuite.XMDS, NONE);
        }
        for (int order = 2; order <= 4; order += 2) {
            String peer = "barrier, split-step of order " + order;
            atLeast(
                    "barrier time, order " + order + " split-step / cldg",
                    peer,
                    "barrier, cldg",
                    RunSuite.BARRIER_BUDGET);
            atLeast(
                    "barrier error, order " + order + " split-step / cldg",
                    peer + ": error",
                    "barrier, cldg: error",
                    1);
        }
        atMost("cold start, default / scalar backend", "cold start", "cold start, scalar", 1.2);
        atMost("set-up / step, 2^22", "set-up 2^22", "step 2^22", 30);
        atMost("set-up / step, 2^22, 2 threads", "set-up 2^22, 2 threads", "step 2^22, 2 threads", 30);
        results.find("memory 2^22")
                .ifPresent(bytes -> ratios.add(new Ratio("bytes / unknown", bytes.value(), 0, false, 130)));
    }

    private void perIteration(String name, String base, double goal) {
        double iterations =
                results.value("step " + base + ": iterations") / results.value("step " + name + ": iterations");
        String label = "iteration, " + name + " / " + (base.equals("2^16") ? "headline" : base);
        add(label, "step " + name, "step " + base, iterations, false, goal);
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
