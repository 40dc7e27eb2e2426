package org.cldg.io.result;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * A first look at the spectra of some snapshots: where they are strong, and how far down they can be trusted. Levels are
 * in decibels of power, relative to the field's peak over all those snapshots.
 */
public final class SpectrumSurvey {
    /** How every warning about the spectra begins. */
    public static final String OPENING = "the samples are too few for the spectrum";

    /** A spectrum with an error above this level shows nothing. */
    public static final double USELESS = -20;

    /** The share of the charge by which the spectra may miss it, and the share that may seem to be aliased. */
    private static final double MISSED = 0.02;

    private static final double ALIASED = 1e-3;

    private final SnapshotReader snapshots;
    private final int[] shown;

    /** By field: the largest power at each wavenumber, the largest of all, and the error of û in each snapshot. */
    private final double[][] envelopes;

    private final double[] peaks;
    private final double[][] errors;

    /** Surveys the snapshots with these indices, which increase. */
    public SpectrumSurvey(SnapshotReader snapshots, Spectra spectra, int[] shown) throws IOException {
        this.snapshots = snapshots;
        this.shown = shown;
        int fields = snapshots.layout().fields().size();
        envelopes = new double[fields][spectra.wavenumbers().length];
        peaks = new double[fields];
        errors = new double[fields][shown.length];
        double[] charges = new double[shown.length];
        double[] momenta = new double[shown.length];
        for (int field = 0; field < fields; field++) {
            for (int row = 0; row < shown.length; row++) {
                Spectra.Spectrum spectrum = spectra.of(shown[row], field);
                include(field, spectrum);
                errors[field][row] = spectrum.error();
                charges[row] += spectrum.charge();
                momenta[row] += spectrum.momentum();
            }
        }
        compareWithInvariants(spectra, charges, momenta);
    }

    private void include(int field, Spectra.Spectrum spectrum) {
        double[] envelope = envelopes[field];
        for (int i = 0; i < envelope.length; i++) {
            double power = spectrum.power(i);
            if (power > envelope[i] && power < Double.POSITIVE_INFINITY) {
                envelope[i] = power;
                peaks[field] = Math.max(peaks[field], power);
            }
        }
    }

    /**
     * A pulse that falls between the samples leaves them smooth, and so does a wave too fast for them. The solver's own
     * charge shows the first, and its momentum the second. A misplaced charge q changes û by up to √(qL).
     */
    private void compareWithInvariants(Spectra spectra, double[] charges, double[] momenta) throws IOException {
        double shift = spectra.aliasShift();
        snapshots.readInvariants((invariants, index) -> {
            int row = Arrays.binarySearch(shown, index);
            if (row >= 0) {
                double missed = Math.abs(charges[row] - invariants.charge());
                double aliased = Math.abs(momenta[row] - invariants.momentum()) / shift;
                if (missed > MISSED * invariants.charge() || aliased > ALIASED * invariants.charge()) {
                    for (double[] error : errors) {
                        error[row] = Math.max(error[row], Math.sqrt(Math.max(missed, aliased) * spectra.length()));
                    }
                }
            }
        });
    }

    /**
     * Takes an error of û in the last snapshot that was measured on the solution itself. If it is gross and the samples
     * did not show it, they may hide it in any snapshot.
     */
    public void measured(int field, double error) {
        if (level(field, error * error) > USELESS && errorLevel(field, shown.length - 1) <= USELESS) {
            Arrays.setAll(errors[field], row -> Math.max(errors[field][row], error));
        }
    }

    /** Returns the level of a power: −∞ for 0, even if the whole field is 0. */
    public double level(int field, double power) {
        return power == 0 ? Double.NEGATIVE_INFINITY : 10 * Math.log10(power / peaks[field]);
    }

    /** Returns the highest level that a field reaches at one wavenumber. */
    public double envelope(int field, int index) {
        return level(field, envelopes[field][index]);
    }

    /** Returns the level of the error in one of the surveyed snapshots: +∞ if it cannot be told. */
    public double errorLevel(int field, int row) {
        double level = level(field, errors[field][row] * errors[field][row]);
        return Double.isNaN(level) ? Double.POSITIVE_INFINITY : level;
    }

    /** Returns a warning if any error lies above a level. */
    public Optional<String> warning(double allowed) throws IOException {
        int first = shown.length;
        double worst = allowed;
        for (int field = 0; field < errors.length; field++) {
            for (int row = 0; row < shown.length; row++) {
                first = errorLevel(field, row) > allowed ? Math.min(first, row) : first;
                worst = Math.max(worst, errorLevel(field, row));
            }
        }
        if (first == shown.length) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                OPENING + ", first at t = %.6g: %s. Run again with samples = %d or more; if that does not help, u has a"
                        + " jump, or the mesh is too coarse",
                snapshots.time(shown[first]),
                worst > USELESS
                        ? "u is too narrow or too fast for them, so its spectrum and phase may be aliased"
                        : "values below " + Math.round(worst) + " dB may be wrong",
                4L * Integer.highestOneBit(snapshots.samples()) + 1));
    }
}
