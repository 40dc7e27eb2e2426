package org.cldg.io.result;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cldg.io.input.BadInputException;

/**
 * The spectra of some snapshots over one range of k, which is doubled until it holds their charge or can grow no more.
 * Levels are in decibels of power, relative to the field's peak over all those snapshots.
 */
public final class SpectrumSurvey {
    /** The share of a field's charge that may lie outside a range that could be wider. */
    private static final double NEGLIGIBLE = 1e-11;

    /** The share that gets a warning: if the mesh has shorter waves than the range, and if it has none. */
    private static final double OF_WAVES = 1e-6;

    private static final double OF_JUMPS = 1e-3;

    /** What a field's spectra have shown so far. */
    private static final class OfField {
        final double[] errors;
        final double[][] powers;
        double peak;
        double charge;

        /** The largest share of the charge that is left out. */
        double leftOut;

        /** The first snapshot that leaves out too much, or −1, and the widest mesh of any that does. */
        int lacking = -1;

        double meshSize;

        /** The charge that the latest row leaves out. */
        double lastLeftOut;

        OfField(int rows, boolean keep) {
            errors = new double[rows];
            powers = new double[keep ? rows : 0][];
        }
    }

    private final SnapshotReader snapshots;
    private final Spectra spectra;
    private final OfField[] fields;
    private int[] rows = {};
    private double[] k = {};

    private SpectrumSurvey(SnapshotReader snapshots, int least, IntFunction<int[]> rowsAtSize, boolean keep)
            throws IOException {
        this.snapshots = snapshots;
        spectra = new Spectra(snapshots);
        fields = new OfField[snapshots.layout().fields().size()];
        int size = 0;
        for (int wanted = least; wanted != size; wanted = survey(size)) {
            size = wanted;
            rows = rowsAtSize.apply(size);
            Arrays.setAll(fields, field -> new OfField(rows.length, keep));
        }
    }

    /**
     * Surveys some snapshots over a range no wider than they need, and keeps their {@link #powers}.
     *
     * @param rowsAtSize gives their indices, which increase, for a number of wavenumbers
     * @throws BadInputException if the heap is too small
     */
    public static SpectrumSurvey ofSome(SnapshotReader snapshots, IntFunction<int[]> rowsAtSize) throws IOException {
        int least = Math.min(4 * Spectra.NARROWEST, Spectra.widest(snapshots.samples()));
        return new SpectrumSurvey(snapshots, least, rowsAtSize, true);
    }

    /** Surveys every snapshot, over no less than the range of its samples. */
    static SpectrumSurvey ofAll(SnapshotReader snapshots) throws IOException {
        int[] all = IntStream.range(0, snapshots.count()).toArray();
        return new SpectrumSurvey(snapshots, Spectra.sizeOf(snapshots.samples()), size -> all, false);
    }

    /** Returns this size if it suits every row, and else the next to try. */
    private int survey(int size) throws IOException {
        int widest = Spectra.widest(snapshots.samples());
        for (int row = 0; row < rows.length; row++) {
            for (int index = 0; index < fields.length; index++) {
                Spectrum spectrum = spectra.of(rows[row], index, size);
                if (spectrum.size() != size) {
                    return spectrum.size();
                }
                OfField field = fields[index];
                // What loss has left of a field may be noise, so a share is of the largest charge so far.
                field.charge = spectrum.charge() > field.charge ? spectrum.charge() : field.charge;
                if (spectrum.leftOut() > NEGLIGIBLE * field.charge
                        && size < Math.min(widest, 2 * spectrum.meshSize())) {
                    return 2 * size;
                }
                include(field, row, spectrum);
            }
        }
        return size;
    }

    private void include(OfField field, int row, Spectrum spectrum) {
        if (k.length != spectrum.size()) {
            k = new double[spectrum.size()];
            Arrays.setAll(k, spectrum::wavenumber);
        }
        double[] powers = new double[k.length];
        for (int i = 0; i < powers.length; i++) {
            powers[i] = spectrum.power(i);
            field.peak = powers[i] > field.peak && Double.isFinite(powers[i]) ? powers[i] : field.peak;
        }
        if (row < field.powers.length) {
            field.powers[row] = powers;
        }
        field.errors[row] = spectrum.error();
        field.lastLeftOut = spectrum.leftOut();
        double share = spectrum.leftOut() / field.charge;
        field.leftOut = share > field.leftOut ? share : field.leftOut;
        if (share > (k.length < spectrum.meshSize() ? OF_WAVES : OF_JUMPS)) {
            field.lacking = field.lacking < 0 ? rows[row] : field.lacking;
            field.meshSize = Math.max(field.meshSize, spectrum.meshSize());
        }
    }

    /** Returns the indices of the surveyed snapshots. A row below is a place among them. */
    public int[] rows() {
        return rows.clone();
    }

    /** Returns the wavenumbers, which increase. */
    public double[] wavenumbers() {
        return k.clone();
    }

    /** Returns |û|² at each of them. Nobody may change the array. */
    public double[] powers(int field, int row) {
        return fields[field].powers[row];
    }

    /** Transforms a snapshot again. */
    Spectrum spectrum(int snapshot, int field) throws IOException {
        return spectra.of(snapshot, field, k.length);
    }

    /** Returns the level of a power: −∞ for 0, even if the whole field is 0. */
    public double level(int field, double power) {
        return power == 0 ? Double.NEGATIVE_INFINITY : 10 * Math.log10(power / fields[field].peak);
    }

    /** Returns the level of the error in one row: +∞ if it cannot be told. */
    public double errorLevel(int field, int row) {
        double error = fields[field].errors[row];
        double level = level(field, error * error);
        return Double.isNaN(level) ? Double.POSITIVE_INFINITY : level;
    }

    /** Returns the highest level of the error in any row. */
    public double errorLevel(int field) {
        return IntStream.range(0, rows.length)
                .mapToDouble(row -> errorLevel(field, row))
                .max()
                .orElseThrow();
    }

    /** Returns the largest share of a field's charge that lies outside the range in any row. */
    public double leftOut(int field) {
        return fields[field].leftOut;
    }

    /** Returns the |k| beyond which the last row has this share of a field's charge: +∞ if it is outside the range. */
    public double finalBand(int index, double share) {
        OfField field = fields[index];
        double[] powers = powers(index, rows.length - 1);
        double spacing = k[1] - k[0];
        double room = share * field.charge - field.lastLeftOut;
        if (room < 0) {
            return Double.POSITIVE_INFINITY;
        }
        for (int i = 0; i < k.length / 2; i++) {
            room -= (powers[i] + (i > 0 ? powers[k.length - i] : 0)) * spacing / (2 * Math.PI);
            if (room < 0) {
                return -k[i];
            }
        }
        return 0;
    }

    /** Returns the name of a field. */
    String name(int field) {
        return snapshots.layout().fields().get(field);
    }

    /** Returns a warning if the range leaves out charge of a field, or the folder cannot tell whether it does. */
    public Optional<String> warning(int index) throws IOException {
        if (!snapshots.layout().spectra()) {
            return index == 0 ? Optional.of(SampledSpectra.WARNING) : Optional.empty();
        }
        OfField field = fields[index];
        if (field.lacking < 0) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "the spectrum leaves out charge: up to %.2g of that of %s lies beyond |k| = %.4g, first at t = %.6g. The"
                        + " values within that range and the solution are not affected. %s",
                field.leftOut,
                name(index),
                -k[0],
                snapshots.time(field.lacking),
                advice(field.meshSize)));
    }

    private String advice(double meshSize) {
        if (meshSize <= k.length) {
            return "It belongs to jumps in the solution, whose spectrum has no end; if they are not meant, use more"
                    + " cells or a higher degree";
        }
        double samples = meshSize / Spectra.BEYOND_THE_SAMPLES;
        return "The range grows in proportion to samples, so run again with more, or on a narrower domain"
                + (samples > 1 << 22
                        ? ". No range holds all of a jump or a collapse"
                        : "; samples = " + (Spectra.sizeOf((int) Math.ceil(samples) + 1) + 1)
                                + " reaches every wave of the mesh");
    }
}
