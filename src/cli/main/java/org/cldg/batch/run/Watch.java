package org.cldg.batch.run;

import java.util.Locale;
import java.util.function.Consumer;
import org.cldg.Solution;
import org.cldg.io.result.Invariants;
import org.cldg.model.Boundary;
import org.cldg.model.Complex;
import org.cldg.model.Mesh;

/** Warns, once each, of what spoils a run while its charge looks perfect. */
final class Watch {
    /** Roughness estimates the relative space error. Below this a coarse mesh still gives the right picture. */
    private static final double ROUGH = 0.03;

    /** Data that is rough from the start has had the solver's warning, so it must grow by this factor too. */
    private static final double GROWTH = 2;

    /** A mesh that resolved the data far better is outgrown sooner: a collapse stalls at about this roughness. */
    private static final double ROUGH_FOR_A_FINE_MESH = 0.003;

    private static final double STEEP_GROWTH = 1000;

    /** Roughness takes a pass over the cells, which this many steps hide. */
    private static final int STEPS_BETWEEN_PASSES = 128;

    /** Heights at the ends, relative to the peak: a pulse starts below the first, and has arrived at the second. */
    private static final double CLEAR = 0.02;

    private static final double ARRIVED = 0.1;

    /** The ends are read this fraction of the domain inside, because u is 0 on a Dirichlet wall. */
    private static final double[] DEPTHS = {0, 0.005, 0.01, 0.02};

    /** A pulse that the time step resolves takes more steps than this to cross an end. */
    private static final int STEPS_BETWEEN_LOOKS = 16;

    /** The semi-discrete equation conserves energy, so a change of this fraction is an error of the time step. */
    private static final double ENERGY_CHANGE = 0.01;

    private static final int PEAK_SAMPLES = 1001;

    private final Mesh mesh;
    private final Ledger ledger;
    private final Consumer<String> warn;
    private final Points everywhere;
    private final Points ends;

    private static final class Points {
        private final double[] x;
        private final double[] re;
        private final double[] im;

        Points(double[] x) {
            this.x = x;
            this.re = new double[x.length];
            this.im = new double[x.length];
        }

        double largest(Solution u) {
            u.sample(x, re, im);
            double square = 0;
            for (int i = 0; i < x.length; i++) {
                square = Math.max(square, re[i] * re[i] + im[i] * im[i]);
            }
            return Math.sqrt(square);
        }
    }

    Watch(Mesh mesh, Ledger ledger, Consumer<String> warn) {
        this.mesh = mesh;
        this.ledger = ledger;
        this.warn = warn;
        this.everywhere = new Points(new SampleGrid(mesh, PEAK_SAMPLES).positions());
        double[] x = new double[2 * DEPTHS.length];
        for (int i = 0; i < DEPTHS.length; i++) {
            double depth = DEPTHS[i] * (mesh.right() - mesh.left());
            x[2 * i] = mesh.left() + depth;
            x[2 * i + 1] = mesh.right() - depth;
        }
        this.ends = new Points(x);
    }

    /** Decides whether the initial data is a localised pulse, and how far its energy may change. */
    void start(Solution u, double dispersion, double energy) {
        // The energy's terms may cancel, so its kinetic term is a scale too; flat data gets that of the longest wave.
        double slope = u.gradientErrors(x -> new Complex(0, 0)).l2();
        double length = mesh.right() - mesh.left();
        double kinetic = Math.abs(dispersion) * Math.max(slope * slope, u.charge() / (length * length));
        ledger.energyTolerance = ENERGY_CHANGE * Math.max(Math.abs(energy), kinetic);
        ledger.peak = everywhere.largest(u);
        ledger.watchingEdges = ends.largest(u) < CLEAR * ledger.peak;
        double atWalls =
                Math.max(u.value(mesh.left()).abs(), u.value(mesh.right()).abs());
        if (mesh.boundary() == Boundary.DIRICHLET && atWalls > ARRIVED * ledger.peak) {
            warn.accept(
                    "the initial data is not 0 at the Dirichlet walls, and that jump makes waves that no mesh resolves;"
                            + " make it vanish there, or choose another boundary");
        }
    }

    void afterStep(Solution u) {
        if (ledger.watchingEdges && u.steps() % STEPS_BETWEEN_LOOKS == 0) {
            lookAtEnds(u);
        }
        if (!ledger.outgrown && u.steps() % STEPS_BETWEEN_PASSES == 0) {
            judge(u.roughness(), u.time());
        }
    }

    void atSnapshot(Solution u, Invariants row) {
        if (ledger.watchingEdges) {
            ledger.peak = everywhere.largest(u);
            lookAtEnds(u);
        }
        judge(row.roughness(), u.time());
        judgeEnergy(row.energy(), u.time());
    }

    private void judgeEnergy(double energy, double time) {
        if (Math.abs(energy - ledger.firstEnergy) > ledger.energyTolerance) {
            ledger.energyTolerance = Double.POSITIVE_INFINITY;
            warn.accept(String.format(
                    Locale.ROOT,
                    "the energy has changed from %.4g to %.4g by t = %s, so the time step no longer resolves the"
                            + " solution; use a smaller dt or more stages",
                    ledger.firstEnergy,
                    energy,
                    SummaryText.brief(time)));
        }
    }

    private void judge(double roughness, double time) {
        double limit = Math.min(
                Math.max(ROUGH, GROWTH * ledger.firstRoughness),
                Math.max(ROUGH_FOR_A_FINE_MESH, STEEP_GROWTH * ledger.firstRoughness));
        if (!ledger.outgrown && roughness > limit) {
            ledger.outgrown = true;
            warn.accept(String.format(
                    Locale.ROOT,
                    "the solution has outgrown the mesh by t = %s: its jumps at the faces are %.1f%% of its size, and"
                            + " its error may be far larger; use more cells or a higher degree",
                    SummaryText.brief(time),
                    100 * roughness));
        }
    }

    private void lookAtEnds(Solution u) {
        if (ends.largest(u) > ARRIVED * ledger.peak) {
            ledger.watchingEdges = false;
            String fate = mesh.boundary() == Boundary.PERIODIC ? "comes back in at the other end" : "is reflected";
            warn.accept("the pulse has reached the edge of the domain by t = " + SummaryText.brief(u.time()) + " and "
                    + fate + "; unless that is meant, widen the domain or end sooner");
        }
    }
}
