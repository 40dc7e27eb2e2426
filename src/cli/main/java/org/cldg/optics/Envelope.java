package org.cldg.optics;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cldg.formula.Formula;
import org.cldg.io.samples.Interpolant;
import org.cldg.io.samples.Samples;
import org.cldg.io.text.Quoting;
import org.cldg.io.text.Setting;
import org.cldg.model.Complex;
import org.cldg.model.Profile;
import org.cldg.optics.measured.MeasuredPulse;
import org.cldg.optics.unit.Carrier;

/**
 * The envelope of [pulse] before it is scaled.
 *
 * @param formula in x, as a product
 * @param table the samples that it calls {@link #TABLE}
 * @param isAbsolute whether it is in √W as it stands
 */
record Envelope(String formula, Optional<Samples> table, boolean isAbsolute, Outline outline, boolean isContinuous) {
    static final String TABLE = "measured_pulse";

    /** In widths T₀, a span at whose ends a sech is round-off. */
    private static final double SPAN = 64;

    /** Reads the key shape. The window is NaN if it is yet to be chosen. */
    static Envelope of(Sheet pulse, double window) {
        pulse.refuse("without file or spectrum-file", "columns");
        return switch (pulse.get("shape").text().toLowerCase(Locale.ROOT)) {
            case "sech" -> standard(pulse, "sech(x/T)", 2 * StrictMath.log(1 + Math.sqrt(2)));
            case "gaussian" -> standard(pulse, "exp(-(x/T)^2/2)", 2 * Math.sqrt(StrictMath.log(2)));
            case "cw" -> continuous(pulse, window);
            default -> ofFormula(pulse, window);
        };
    }

    private static Envelope standard(Sheet pulse, String form, double fullWidth) {
        double t0 = pulse.positive("width", "ps") / fullWidth;
        double chirp = pulse.has("chirp") ? pulse.bare("chirp") : 0;
        String formula = (form + (chirp == 0 ? "" : "*exp(" + Along.text(-chirp / 2) + "*i*(x/T)^2)"))
                .replace("T", Along.text(t0));
        Profile profile = pulse.formula(new Setting(formula, pulse.origin), "x").profile();
        return new Envelope(formula, Optional.empty(), false, Outline.of(profile, SPAN * t0), false);
    }

    private static Envelope continuous(Sheet pulse, double window) {
        pulse.refuse("for a continuous wave", "width", "chirp");
        if (Double.isNaN(window) && pulse.has("energy")) {
            throw pulse.get("energy")
                    .fault(
                            "the energy of a continuous wave is that within the window; give window too, or peak-power in its place");
        }
        return new Envelope(
                "1",
                Optional.empty(),
                false,
                Outline.of(x -> new Complex(1, 0), Double.isNaN(window) ? 1 : window),
                true);
    }

    private static Envelope ofFormula(Sheet pulse, double window) {
        Setting given = pulse.get("shape");
        if (given.text().matches("(?i)[a-z ]{3,}(\\^?2|²)?")) {
            throw given.fault(
                    Quoting.quoted(given.text())
                            + " is no shape; give sech (whose power is sech²), gaussian, cw, or a formula in x (ps) for the envelope");
        }
        Formula formula = pulse.formula(given, "x");
        pulse.refuse("beside a formula, which has its own", "width", "chirp");
        double span = Double.isNaN(window) ? spanOf(formula.profile(), given) : window;
        Outline outline = Outline.of(formula.profile(), span, formula.landmarks(-span / 2, span / 2, 0));
        return new Envelope(
                "(" + given.text() + ")", Optional.empty(), true, checked(outline, given), outline.isContinuous());
    }

    /** Returns a span of time about 0 outside which a formula has died away. */
    private static double spanOf(Profile u, Setting given) {
        double[] x = DoubleStream.iterate(1e-5, at -> at < 1e7, at -> 1.001 * at)
                .flatMap(at -> DoubleStream.of(-at, at))
                .toArray();
        Samples seen = new Samples(x, new double[x.length], new double[x.length]);
        u.sample(x, seen.re(), seen.im(), x.length);
        double peak =
                IntStream.range(0, x.length).mapToDouble(seen::modulus).max().orElseThrow();
        int last = IntStream.range(0, x.length)
                .filter(n -> seen.modulus(n) > 1e-10 * peak)
                .max()
                .orElse(x.length - 1);
        if (last >= x.length - 2) {
            throw given.fault(
                    "no window can be chosen, as this does not die away on both sides; give one that it fits, as in window = \"100 ps\"");
        }
        return 3 * Math.abs(x[last]);
    }

    /** Takes a measured pulse, within a window that may be yet to be chosen. */
    static Envelope of(MeasuredPulse measured, Setting file, Carrier carrier, double window) {
        double span = Double.isNaN(window) ? 2 * measured.duration() : window;
        Samples samples = measured.envelope(carrier, span);
        Outline outline = checked(Outline.of(new Interpolant(samples), span), file);
        return new Envelope(
                TABLE + "(x)", Optional.of(samples), measured.isAbsolute(), outline, outline.isContinuous());
    }

    private static Outline checked(Outline outline, Setting given) {
        if (!(outline.energy > 0 && Double.isFinite(outline.energy + outline.peak))) {
            throw given.fault("within the window the pulse is "
                    + (outline.energy == 0 ? "zero" : "not finite everywhere") + "; correct it, with x in ps about 0");
        }
        return outline;
    }
}
