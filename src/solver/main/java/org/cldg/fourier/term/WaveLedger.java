package org.cldg.fourier.term;

import static org.cldg.storage.Layout.LANES;

import java.util.Arrays;
import org.cldg.adjoint.Ledger;
import org.cldg.adjoint.PointArrays;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.model.Points;
import org.cldg.model.Pullback;
import org.cldg.model.Sensitivity;
import org.cldg.storage.Slots;
import org.jspecify.annotations.Nullable;

/** Gathers the derivatives by one field's ω, at each wave and instant of a step. It does nothing unless ω has parameters. */
public final class WaveLedger {
    private final PointGrid grid;
    private final Dispersion dispersion;
    private final boolean isRelation;
    private final @Nullable Pullback pullback;
    private final double[] gradient;
    private final Slots[][] byRe;
    private final Slots[][] byIm;
    private final Slots[] waves;

    WaveLedger(GridEquations equations, int field, Sensitivity sensitivity, double[] gradient) {
        grid = equations.grid;
        dispersion = equations.dispersions.get(field);
        isRelation =
                equations.settings.equations().get(field).dispersionRelation().isPresent();
        pullback = sensitivity.pullback(Sensitivity.Term.DISPERSION, field).orElse(null);
        this.gradient = gradient;
        byRe = new Slots[isWanted() ? dispersion.instants() : 0][];
        byIm = new Slots[byRe.length][];
        Arrays.setAll(byRe, instant -> grid.newTable());
        Arrays.setAll(byIm, instant -> grid.newTable());
        waves = grid.newFields(isWanted() ? 2 : 0);
    }

    public boolean isWanted() {
        return pullback != null;
    }

    /** As {@link #book}, from values at the points. */
    public void bookValues(double from, double to, Slots byValues, Slots values) {
        if (isWanted()) {
            grid.transform.forward(byValues, grid.scale, waves[0]);
            grid.transform.forward(values, grid.scale, waves[1]);
            book(from, to, waves[0], waves[1], grid.places);
        }
    }

    /** Takes note of waves that were turned from one share of the step to another, and of a multiple of the derivatives by them. */
    public void book(double from, double to, Slots byWaves, Slots turned, double factor) {
        double[] durations = isWanted() ? dispersion.durations(from, to) : new double[0];
        for (int instant = 0; instant < durations.length; instant++) {
            double weight = factor * durations[instant];
            for (int chunk = 0; chunk < grid.chunks(); chunk++) {
                double[] re = byRe[instant][chunk].values;
                double[] im = byIm[instant][chunk].values;
                for (int i = 0, place = chunk * PointGrid.CHUNK; i < grid.count(chunk); i++, place++) {
                    int at = PointGrid.index(place);
                    double a = byWaves.values[at];
                    double b = byWaves.values[at + LANES];
                    re[i] += weight * (a * turned.values[at + LANES] - b * turned.values[at]);
                    im[i] += dispersion.isCutOff(instant, place)
                            ? 0
                            : weight * (a * turned.values[at] + b * turned.values[at + LANES]);
                }
            }
        }
    }

    /** Hands them over: after each step if ω varies, and else once. */
    void handOver(boolean isLast) {
        for (int instant = 0; pullback != null && (isLast != dispersion.varies) && instant < byRe.length; instant++) {
            for (int chunk = 0; chunk < grid.chunks(); chunk++) {
                Points at = dispersion.pointsAt(instant, chunk);
                double[] re = byRe[instant][chunk].values;
                double[] im = byIm[instant][chunk].values;
                double[] a = new double[2];
                for (int i = 0; i < at.count(); i++) {
                    re[i] *= dispersion.inBand[chunk].values[i];
                    im[i] *= dispersion.inBand[chunk].values[i];
                    a[0] += re[i] * at.x()[i] * at.x()[i];
                    a[1] += im[i] * at.x()[i] * at.x()[i];
                }
                if (isRelation) {
                    Ledger.once(gradient, pullback, at, re, im);
                } else {
                    Ledger.once(
                            gradient, pullback, PointArrays.at(0, Double.NaN), new double[] {a[0]}, new double[] {a[1]
                            });
                }
                Arrays.fill(re, 0);
                Arrays.fill(im, 0);
            }
        }
    }
}
