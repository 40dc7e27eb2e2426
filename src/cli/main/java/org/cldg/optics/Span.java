package org.cldg.optics;

import java.util.ArrayList;
import java.util.List;
import org.cldg.io.text.Quoting;
import org.cldg.io.text.Setting;
import org.cldg.optics.unit.Carrier;

/** One fibre and the amplifier at its end, in m, ps and W. */
final class Span {
    /** The change in the logarithm of the power for one dB. */
    static final double PER_DECIBEL = StrictMath.log(10) / 10;

    final Sheet sheet;
    final double length;
    final Along gamma;
    final Chromatic dispersion;
    final Along loss;
    final Along gain;

    /** The energy that halves the gain. */
    final double saturation;

    final double ramanShare;

    /** The logarithm of the amplifier's gain. */
    final double amplifier;

    private final Raman raman;
    private final boolean steepens;

    /** The spectrum of the gain as a formula in k, or "" if it is flat. */
    private final String line;

    Span(Sheet sheet, Carrier carrier, Remarks remarks) {
        this.sheet = sheet;

        length = sheet.positive("length", "m");
        gamma = readGamma(remarks);
        dispersion = Chromatic.of(sheet, carrier, length, remarks);
        loss = sheet.rate("loss", length);
        gain = sheet.rate("gain", length);
        if (!sheet.has("gain")) {
            sheet.refuse("without gain", "gain-width", "saturation");
        }
        line = sheet.has("gain-width") ? "exp(-log(16)*(k/" + Along.text(gainWidth(carrier)) + ")^2)" : "";
        saturation = sheet.has("saturation") ? sheet.positive("saturation", "pJ") : Double.POSITIVE_INFINITY;
        raman = Raman.of(sheet);
        ramanShare = readShare();
        steepens = readSteepening();
        amplifier = sheet.has("amplifier") ? sheet.number("amplifier", sheet.get("amplifier"), "dB") * PER_DECIBEL : 0;
    }

    private Along readGamma(Remarks remarks) {
        if (!sheet.has("gamma")) {
            remarks.note("nonlinearity", "none in a fibre without gamma");
            return Along.ZERO;
        }
        Setting given = sheet.get("gamma");
        return sheet.along("gamma", given, Sheet.isIn(given, "rad/W/m") ? "rad/W/m" : "/W/m", length);
    }

    private double gainWidth(Carrier carrier) {
        return Sheet.isIn(sheet.get("gain-width"), "THz")
                ? sheet.positive("gain-width", "rad/ps")
                : sheet.positive("gain-width", "nm") * carrier.omega() / carrier.nanometres(0);
    }

    private double readShare() {
        if (raman == Raman.NONE) {
            sheet.refuse("without raman", "raman-share");
        }
        double share = sheet.has("raman-share") ? sheet.bare("raman-share") : raman.share;
        if (share < 0 || share > 1) {
            throw sheet.fault("raman-share", "the value is " + Quoting.number(share) + "; give a share from 0 to 1");
        }
        return share;
    }

    private boolean readSteepening() {
        String given = sheet.has("steepening") ? sheet.get("steepening").text() : "false";
        if (!given.matches("(?i)true|false")) {
            throw sheet.fault("steepening", "the value is " + Quoting.quoted(given) + "; give true or false");
        }
        return Boolean.parseBoolean(given);
    }

    /** Returns ω(k), where z is this formula in t. */
    String relation(String z, String tableName) {
        List<String> terms = new ArrayList<>(dispersion.terms(z, tableName));
        terms.add(loss.times(-0.5).term(z, "i"));
        terms.add(saturates() ? "0" : gain.times(0.5).term(z, line.isEmpty() ? "i" : "i*" + line));
        return Along.sum(terms);
    }

    /** Returns f. */
    String nonlinearity(String z) {
        return steepens ? "0" : gamma.term(z, raman.power(ramanShare));
    }

    /** Returns what steepening acts on. */
    String steepened(String z) {
        return steepens ? gamma.term(z, "u*" + raman.power(ramanShare)) : "0";
    }

    /** Returns the gain, as a part of g, if it saturates. */
    String saturatedGain(String z) {
        String amplified = (line.isEmpty() ? "i*u" : "i*filter(u, " + line + ")") + "/(1 + integral(s)/"
                + Quoting.number(saturation) + ")";
        return saturates() ? gain.times(0.5).term(z, amplified) : "0";
    }

    private boolean saturates() {
        return Double.isFinite(saturation);
    }
}
