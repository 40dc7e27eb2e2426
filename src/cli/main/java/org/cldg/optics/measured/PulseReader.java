package org.cldg.optics.measured;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.cldg.io.samples.Resemblance;
import org.cldg.io.samples.Samples;
import org.cldg.io.text.Quoting;
import org.cldg.warning.Numbers;

/** Turns the columns of a measured pulse into its field: in √W over ps, or in √(pJ ps/rad) over rad/ps. */
final class PulseReader {
    private static final int FEWEST_ROWS = 8;

    /** Shares of the peak power: noise reaches no further below zero than the first, and a tail lies under the second. */
    private static final double TOO_NEGATIVE = 0.2;

    private static final double TAIL = 1e-3;

    /** A noise floor above this share of the peak gets a warning. A spectrum's wings are all in phase, and so count for far more. */
    private static final double HIGH_FLOOR = 0.01;

    private static final double HIGH_UNDER_A_SPECTRUM = 1e-5;

    /** Rows are too few if every second one misses the others by this share of the norm. */
    private static final double TOO_ROUGH = 0.2;

    private final Recording file;
    private final Legend legend;
    private final boolean isSpectrum;

    /** The column whose unit is that of the pulse. */
    private final Label level;

    private PulseReader(Recording file, boolean isSpectrum) {
        this.file = file;
        this.isSpectrum = isSpectrum;
        legend = Legend.of(
                file, isSpectrum ? "wavelength [nm], power [dBm], phase" : "time [fs], power, phase", FEWEST_ROWS);
        if (legend.axis().meaning().isSpectral() != isSpectrum) {
            throw file.fault("this runs over " + legend.axis().meaning().word + "; give it as "
                    + (isSpectrum ? "file" : "spectrum-file") + " = \""
                    + file.origin().text() + "\"");
        }
        // A power with no phase gives way to the parts of the field.
        boolean hasParts = legend.has(Meaning.RE) && legend.has(Meaning.IM) && !legend.has(Meaning.PHASE);
        level = legend.label(
                hasParts
                        ? Meaning.RE
                        : Stream.of(Meaning.POWER, Meaning.AMPLITUDE, Meaning.FIELD, Meaning.RE)
                                .filter(legend::has)
                                .findFirst()
                                .orElse(Meaning.POWER));
    }

    static MeasuredPulse overTime(Recording file) {
        PulseReader reader = new PulseReader(file, false);
        OptionalDouble watts = reader.scaleTo("W");
        Curve u = reader.field(x -> watts.orElse(1));
        return new FilePulse(file, WaveSum.through(reader.even(u)), Optional.empty(), watts.isPresent());
    }

    /** The Jacobian: a density over wavelength is one over ω times |dω/dλ| = ω/λ. */
    static MeasuredPulse overSpectrum(Recording file) {
        PulseReader reader = new PulseReader(file, true);
        boolean perWavelength = reader.isPerWavelength();

        OptionalDouble energy = reader.scaleTo(perWavelength ? "pJ/nm" : "pJ/(rad/ps)");
        Curve spectrum =
                reader.field(omega -> energy.orElse(1) * (perWavelength ? Legend.nanometres(omega) / omega : 1));
        Samples even = reader.even(spectrum);
        FilePulse.Frequencies frequencies =
                new FilePulse.Frequencies(spectrum.x(), even.x()[even.count() / 2], spectrum.centroid());
        return new FilePulse(file, WaveSum.ofSpectrum(even), Optional.of(frequencies), energy.isPresent());
    }

    private boolean isPerWavelength() {
        Label per = level.per();
        if (per.factorTo("nm").isPresent()
                || per.factorTo("THz").isPresent()
                || level.unit().contains("rad")) {
            return per.factorTo("nm").isPresent();
        }
        boolean perWavelength = legend.axis().meaning() == Meaning.WAVELENGTH;
        file.assume().accept("the power is taken as a density over " + (perWavelength ? "wavelength" : "frequency"));
        return perWavelength;
    }

    /** Returns the factor that takes the power to a unit, if the file has one of that kind. */
    private OptionalDouble scaleTo(String unit) {
        if (level.unit().endsWith(Label.UNCLEAR)) {
            throw legend.refusal("in a header of capitals, M may mean milli or mega");
        }

        String linear = level.unit().replaceFirst("(?i)^dbm", "mW").replaceFirst("(?i)^dbw", "W");
        String squared = linear.replaceFirst("^(?:sqrt|√) ?\\(?(.*?)\\)?$|.*", "$1");
        return new Label(Meaning.POWER, level.meaning() == Meaning.POWER ? linear : squared, 1).factorTo(unit);
    }

    /** Returns the field, whose power is multiplied by a function of the position. */
    private Curve field(DoubleUnaryOperator scale) {
        if (level.unit().matches("(?i).*\\b(log|ln|lg).*")
                || (level.inDecibels() && level.meaning() != Meaning.POWER)) {
            throw legend.refusal("the " + level.meaning().word + " is in " + Quoting.quoted(level.unit())
                    + ", but only a power may be logarithmic, and only in decibels");
        }
        Samples values = legend.values(level.meaning());
        Curve u = switch (level.meaning()) {
            case POWER ->
                withPhase(
                        values.x(),
                        Arrays.stream(power(values.re())).map(Math::sqrt).toArray());
            case AMPLITUDE -> withPhase(values.x(), values.re());
            case RE ->
                Curve.of(new Samples(
                        values.x(),
                        values.re(),
                        Arrays.stream(legend.values(Meaning.IM).re())
                                .map(im -> im * legend.label(Meaning.IM).sign())
                                .toArray()));
            default -> Curve.of(values);
        };
        if (level.meaning() == Meaning.RE || level.meaning() == Meaning.FIELD) {
            file.assume().accept("the field is that of a carrier exp(-iωt)");
        }
        double peak = u.peak();
        if (!(peak > 1e-100 && peak < 1e100)) {
            throw legend.refusal(
                    peak < 1
                            ? "the " + level.meaning().word + " is 0 throughout"
                            : "the " + level.meaning().word + " is too large to be meant");
        }
        double edge = StrictMath.pow(
                Math.max(Math.abs(u.amplitude()[0]), Math.abs(u.amplitude()[u.x().length - 1])) / peak, 2);
        if (edge > TAIL) {
            file.doubt("the power is still " + Numbers.brief(100 * edge, 2)
                    + "% of its peak where the file ends, and is taken as 0 beyond; give a wider measurement"
                    + (level.inDecibels() ? "" : ", or take off its background"));
        }
        return new Curve(
                u.x(),
                Curve.map(u.x().length, k -> u.amplitude()[k] * Math.sqrt(scale.applyAsDouble(u.x()[k]))),
                u.phase());
    }

    /** Returns the linear power, without a noise floor. */
    private double[] power(double[] column) {
        double[] power = level.inDecibels()
                ? Arrays.stream(column)
                        .map(decibels -> StrictMath.pow(10, decibels / 10))
                        .toArray()
                : column;
        DoubleSummaryStatistics range = Arrays.stream(power).summaryStatistics();
        if (range.getMin() < -TOO_NEGATIVE * range.getMax()) {
            throw legend.refusal("the power falls to " + Numbers.brief(range.getMin())
                    + ", which is too far below zero for noise, but no unit says that it is in decibels");
        }
        Optional<NoiseFloor> floor = NoiseFloor.of(power);
        if (floor.isPresent()) {
            double share = Math.abs(floor.get().top()) / range.getMax();
            String found = "a noise floor " + Numbers.brief(-10 * StrictMath.log10(share), 3)
                    + " dB under the peak is taken off";
            if (share > (isSpectrum ? HIGH_UNDER_A_SPECTRUM : HIGH_FLOOR)) {
                file.doubt(found
                        + ", and with it any light as weak. A nonlinear fibre can magnify that loss, which the stated error leaves out;"
                        + " measure more deeply, or compare with a fitted shape");
            } else {
                file.assume().accept(found);
            }
        }
        return Arrays.stream(floor.map(found -> found.removedFrom(power)).orElse(power))
                .map(value -> Math.max(0, value))
                .toArray();
    }

    private Curve withPhase(double[] x, double[] amplitude) {
        if (!legend.has(Meaning.PHASE)) {
            file.assume()
                    .accept(
                            isSpectrum
                                    ? "with no phase, this is the shortest pulse that has the spectrum"
                                    : "with no phase, the pulse has no chirp");
            return new Curve(x, amplitude, new double[x.length]);
        }
        Label label = legend.label(Meaning.PHASE);
        double radians = label.radians()
                .orElseThrow(() -> legend.refusal(
                        Quoting.quoted(label.unit()) + " is not a unit of phase, as rad, deg and pi are"));
        double[] phase = legend.values(Meaning.PHASE).re();
        if (label.unit().isEmpty() && Resemblance.wraps(phase, 360)) {
            throw legend.refusal("the phase has no unit, and wraps as degrees do, so write phase [deg] or phase [rad]");
        }
        if (label.sign() > 0) {
            file.assume()
                    .accept("the phase is " + (label.unit().isEmpty() ? "in radians, and " : "")
                            + "that of a carrier exp(-iωt); for exp(+iωt), write -phase in columns");
        }
        return new Curve(
                x, amplitude, Arrays.stream(phase).map(angle -> angle * radians).toArray());
    }

    private Samples even(Curve u) {
        return u.trimmed().even(miss -> {
            if (miss > TOO_ROUGH) {
                file.doubt(
                        "the field changes too much from row to row to be sure of it between them; give more rows, or less noise, or check the unit of the phase");
            }
        });
    }
}
