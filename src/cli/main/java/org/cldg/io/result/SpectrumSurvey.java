package org.cldg.io.result;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cldg.io.text.BadInputException;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The spectra of some snapshots over one range of k, which is doubled until it holds their charge or can grow no more.
 * Levels are in decibels of power, relative to the field's peak over all those snapshots. One thread at a time.
 */
public final class SpectrumSurvey {
    /** The share of a field's charge for which the range grows: up to the size of a stored spectrum, and beyond. */
    private static final double GROWS_FOR = 1e-11;

    private static final double GROWS_FURTHER_FOR = 1e-8;

    /** The share that gets a warning: if the mesh has shorter waves than the range, and if it has none. */
    private static final double OF_WAVES = 1e-6;

    private static final double OF_JUMPS = 1e-3;

    private static final int LEAST_SHOWN = 32;
    private static final long MOST_ADVISED_SAMPLES = 1 << 22;

    /** What a field's spectra have shown so far. */
    private static final class OfField {
        final double[] errors;
        final double[][] powers;
        double peak;

        /** The largest so far. Shares are of this, since what loss has left of a field may be noise. */
        double charge;

        /** The largest share of the charge that is left out. */
        double leftOut;

        /** The first snapshot that leaves out too much, or −1, and the widest mesh of any that does. */
        int lacking = -1;

        double meshSize;

        /** The charge that the latest row leaves out. */
        double lastLeftOut;

        OfField(int rows, int keptRows) {
            errors = new double[rows];
            powers = new double[keptRows][];
        }
    }

    private final SnapshotReader snapshots;
    private final @Nullable SampledSpectra sampled;
    private final OfField[] fields;
    private int widest;
    private int[] rows = {};
    private double[] k = {};

    private SpectrumSurvey(SnapshotReader snapshots, int least, IntFunction<int[]> rowsAtSize, boolean keep)
            throws IOException {
        this.snapshots = snapshots;
        sampled = snapshots.kind().spectra() ? null : new SampledSpectra(snapshots);
        fields = new OfField[snapshots.kind().fields().size()];
        widest = SpectrumSizes.widest(snapshots.samples());
        int size = 0;
        for (int wanted = least; wanted != size; wanted = survey(size)) {
            size = wanted;
            rows = rowsAtSize.apply(size);
            int kept = keep ? rows.length : 0;
            SpectrumSizes.requireMemory(
                    snapshots.samples(), size * (Transform.BYTES + (long) Double.BYTES * kept * fields.length));
            Arrays.setAll(fields, field -> new OfField(rows.length, kept));
        }
    }

    /**
     * Surveys some snapshots over a range no wider than they need, and keeps their {@link #powers}.
     *
     * @param rowsAtSize gives their indices, which increase, for a number of wavenumbers
     * @throws BadInputException if the heap is too small, or the folder is damaged
     */
    public static SpectrumSurvey ofSome(SnapshotReader snapshots, IntFunction<int[]> rowsAtSize) throws IOException {
        return new SpectrumSurvey(snapshots, LEAST_SHOWN, rowsAtSize, true);
    }

    /** Surveys every snapshot, over no less than the range of its samples. */
    static SpectrumSurvey ofAll(SnapshotReader snapshots) throws IOException {
        int[] all = IntStream.range(0, snapshots.count()).toArray();
        return new SpectrumSurvey(snapshots, SpectrumSizes.reachedBy(snapshots.samples()), size -> all, false);
    }

    /** Returns this size if it suits every row, and else the next to try. */
    private int survey(int size) throws IOException {
        double share = size < SpectrumSizes.stored(snapshots.samples()) ? GROWS_FOR : GROWS_FURTHER_FOR;
        for (int row = 0; row < rows.length; row++) {
            for (int index = 0; index < fields.length; index++) {
                Spectrum spectrum = spectrum(rows[row], index, size);
                if (spectrum.size() != size) {
                    widest = spectrum.size();
                    return widest;
                }
                OfField field = fields[index];
                field.charge = larger(field.charge, spectrum.charge());
                if (spectrum.leftOut() > share * field.charge && size < Math.min(widest, 2 * spectrum.meshSize())) {
                    return 2 * size;
                }
                include(field, row, spectrum);
            }
        }
        return size;
    }

    /** Returns a spectrum at so many wavenumbers, unless the folder has it at another number only. */
    Spectrum spectrum(int snapshot, int field, int size) throws IOException {
        return sampled == null ? snapshots.spectrum(snapshot, field, size) : sampled.of(snapshot, field);
    }

    private void include(OfField field, int row, Spectrum spectrum) {
        if (k.length != spectrum.size()) {
            k = new double[spectrum.size()];
            Arrays.setAll(k, spectrum::wavenumber);
        }
        double[] powers = new double[k.length];
        for (int i = 0; i < powers.length; i++) {
            powers[i] = spectrum.power(i);
            field.peak = larger(field.peak, powers[i]);
        }
        if (row < field.powers.length) {
            field.powers[row] = powers;
        }
        field.errors[row] = spectrum.error();
        field.lastLeftOut = spectrum.leftOut();
        double share = spectrum.leftOut() / field.charge;
        field.leftOut = larger(field.leftOut, share);
        if (share > (k.length < spectrum.meshSize() ? OF_WAVES : OF_JUMPS)) {
            field.lacking = field.lacking < 0 ? rows[row] : field.lacking;
            field.meshSize = Math.max(field.meshSize, spectrum.meshSize());
        }
    }

    /** Passes over a value that is not finite, as in the last snapshot of a failed run. */
    private static double larger(double largest, double value) {
        return value > largest && Double.isFinite(value) ? value : largest;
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

    /** Returns the highest level that a field reaches at one wavenumber. */
    public double envelope(int field, int index) {
        double power = 0;
        for (double[] powers : fields[field].powers) {
            power = larger(power, powers[index]);
        }
        return level(field, power);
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

    /** Returns a warning if the range leaves out charge of a field, or the folder cannot tell whether it does. */
    public Optional<Warning> warning(int index) throws IOException {
        if (sampled != null) {
            return index == 0 ? Optional.of(new Warning(Kind.SPECTRUM, SampledSpectra.WARNING)) : Optional.empty();
        }
        OfField field = fields[index];
        if (field.lacking < 0) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                Kind.SPECTRUM,
                snapshots.time(field.lacking),
                String.format(
                        Locale.ROOT,
                        "the spectrum leaves out charge: a share of up to %.2g of that of %s lies beyond |k| = %.4g, first at"
                                + " t = %.6g. The values within that range and the solution are not affected. %s",
                        field.leftOut,
                        snapshots.kind().fields().get(index),
                        -k[0],
                        snapshots.time(field.lacking),
                        advice(field.meshSize)),
                Map.of("share", field.leftOut)));
    }

    private String advice(double meshSize) {
        if (meshSize <= k.length) {
            return "It belongs to jumps in the solution, whose spectrum has no end; if they are not meant, use more"
                    + " cells or a higher degree";
        }
        long twice = SpectrumSizes.samplesToStore(2.0 * k.length);
        long all = SpectrumSizes.samplesToStore(meshSize);
        String advice = "Run again on a narrower domain, or with samples = " + twice + " for twice the range";
        if (all > MOST_ADVISED_SAMPLES) {
            return advice + ". No range holds all of a jump or a collapse";
        }
        return all > twice ? advice + ", or samples = " + all + " for every wave of the mesh" : advice;
    }
}
