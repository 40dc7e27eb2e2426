package org.cldg.batch.paper;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.cldg.io.input.Case;
import org.cldg.io.result.SnapshotReader;
import org.cldg.model.Wave;
import org.cldg.report.LinePlot;
import org.cldg.report.SpaceTimePlot;
import org.cldg.warning.Numbers;

/** The snapshots of one finished experiment, and the paper's kinds of figure from them. */
final class Experiment {
    private static final double[] PROFILE_TIMES = {0, 2, 2.5, 5};

    private final Case problem;
    private final double[] x;
    private final double[] t;
    private final double[] charge;
    private final double[][] moduli;

    Experiment(Case problem, Path folder) throws IOException {
        this.problem = problem;
        try (SnapshotReader snapshots = new SnapshotReader(folder)) {
            x = new double[snapshots.samples()];
            t = new double[snapshots.count()];
            charge = new double[t.length];
            moduli = new double[t.length][x.length];
            snapshots.readInvariants((row, n) -> {
                t[n] = row.time();
                charge[n] = row.charge();
            });
            for (int n = 0; n < t.length; n++) {
                double[] modulus = moduli[n];
                snapshots.read(n, 0, (i, position, re, im) -> {
                    x[i] = position;
                    modulus[i] = Math.hypot(re, im);
                });
            }
        }
    }

    byte[] spaceTime() {
        return new SpaceTimePlot("|u|", x, t, moduli).png();
    }

    /** |u| at the paper's four instants, with the exact solution at the last if there is one. */
    byte[] profiles() {
        LinePlot plot = new LinePlot("x", "|u|");
        for (double time : PROFILE_TIMES) {
            int n = (int) Math.round(time / problem.output.every());
            plot.line("t = " + Numbers.brief(t[n]), x, moduli[n]);
        }
        problem.fields()
                .get(0)
                .exact()
                .ifPresent(wave -> plot.dashed("exact, t = " + Numbers.brief(problem.end()), x, last(wave)));
        return plot.png();
    }

    /** Adds the charge's change since the start to a plot. */
    void addChargeError(LinePlot plot) {
        double[] error = Arrays.stream(charge).map(value -> value - charge[0]).toArray();
        plot.line("h = " + Numbers.brief(problem.mesh().width(0)), t, error);
    }

    private double[] last(Wave wave) {
        return Arrays.stream(x)
                .map(position -> wave.at(position, problem.end()).abs())
                .toArray();
    }
}
