package org.cldg.optics;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.cldg.io.text.Quoting;
import org.cldg.optics.measured.MeasuredPulse;
import org.cldg.optics.unit.Carrier;

/** The table [pulse]: a carrier, a shape, its power and any noise. */
final class Pulse {
    /** In pJ ps. */
    private static final double HBAR = 1.054571817e-10;

    final Carrier carrier;
    final boolean isNoisy;
    final boolean isMeasured;

    private final Sheet sheet;
    private final Remarks remarks;
    private final DoubleFunction<Envelope> shapes;

    Pulse(Sheet sheet, Remarks remarks) {
        this.sheet = sheet;
        this.remarks = remarks;
        String key = sheet.has("file") ? "file" : "spectrum-file";
        Optional<MeasuredPulse> measured = Optional.of(key)
                .filter(sheet::has)
                .map(file -> sheet.recording(file, remarks))
                .map(file -> sheet.has("file") ? MeasuredPulse.overTime(file) : MeasuredPulse.overSpectrum(file));
        carrier = Carrier.ofNanometres(
                wavelength(measured.map(MeasuredPulse::centre).orElse(OptionalDouble.empty())));
        isMeasured = measured.isPresent();
        shapes = window -> measured.map(pulse -> Envelope.of(pulse, sheet.get(key), carrier, window))
                .orElseGet(() -> Envelope.of(sheet, window));
        String noise = sheet.has("noise") ? sheet.get("noise").text() : "none";
        if (!noise.matches("(?i)shot|none")) {
            throw sheet.fault("noise", Quoting.quoted(noise) + " is no kind of noise; give shot or none");
        }
        isNoisy = noise.equalsIgnoreCase("shot");
    }

    private double wavelength(OptionalDouble centre) {
        if (sheet.has("wavelength") || centre.isEmpty()) {
            return sheet.nanometres("wavelength", sheet.get("wavelength"));
        }
        remarks.note("carrier", "the centre of the spectrum");
        return centre.getAsDouble();
    }

    /** Returns the shape in a window, which is NaN if it is yet to be chosen. */
    Envelope within(double window) {
        return shapes.apply(window);
    }

    /** Returns what multiplies the power of a shape. */
    double scale(Envelope shape) {
        if (sheet.has("energy")) {
            return sheet.positive("energy", "pJ") / shape.outline().energy;
        }
        if (shape.isAbsolute() && !sheet.has("peak-power")) {
            remarks.note("power", "that of the " + (shape.table().isPresent() ? "file" : "formula, taken in √W"));
            return 1;
        }
        return sheet.watts("peak-power") / shape.outline().peak;
    }

    /** Returns u at the start. */
    String initial(Envelope shape, Interval band) {
        String light = "sqrt(" + Along.text(scale(shape)) + ")*" + shape.formula();
        return !isNoisy
                ? light
                : light + " + noise(" + Along.text(band.reach()) + ", sqrt(" + Along.text(HBAR) + "*max("
                        + Along.text(carrier.omega()) + " - k, 0)))";
    }

    /** Returns the energy of one photon in each wave, if there is noise. */
    double noiseEnergy(Interval band, double window) {
        return isNoisy
                ? band.width()
                        * window
                        / (2 * Math.PI)
                        * HBAR
                        * (carrier.omega() - (band.least() + band.greatest()) / 2)
                : 0;
    }
}
