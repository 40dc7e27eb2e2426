package org.cldg.optics.measured;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cldg.io.samples.NumberTable;

/**
 * The maker of a file that has no header, known by its settings or by its numbers.
 *
 * @param columns what the key of that name would say
 */
record Instrument(String name, List<String> columns) {
    /** FROG's intensity is |re + i im|² to within this share of the peak, once both are scaled to 1. */
    private static final double AGREEMENT = 0.05;

    static Optional<Instrument> of(NumberTable table) {
        String settings = table.settings();
        if (table.width() == 5 && settings.isEmpty()) {
            return frog(table);
        }
        if (table.width() != 2) {
            return Optional.empty();
        }
        if (setting(settings, "CTRWL").isPresent()
                && setting(settings, "WLFREQ").orElse("0").equals("0")) {
            // Their linear scale is in mW, and never so far below zero.
            boolean decibels = Arrays.stream(table.column(1)).anyMatch(level -> level < -1);
            return known("a Yokogawa or Ando analyser", "wavelength [nm]", decibels ? "power [dBm]" : "power [mW]");
        }
        if (settings.matches("(?is).*>+ ?begin (processed )?spectral data.*")
                && setting(settings, "XAxis mode").orElse("Wavelengths").startsWith("Wavelength")) {
            return known("an Ocean Optics spectrometer", "wavelength [nm]", "power [counts]");
        }
        return setting(settings, "XAxisUnit")
                .flatMap(x -> setting(settings, "YAxisUnit").flatMap(y -> thorlabs(x, y, settings)));
    }

    /** Its analysers are interferometers, whose resolution is a fixed span of frequency, unless the level is normalised. */
    private static Optional<Instrument> thorlabs(String x, String y, String settings) {
        String axis =
                x.matches("(?i)cm\\^?-1|wavenumber.*") ? "wavenumber [1/cm]" : "x [" + x.replace("_vac", "") + "]";
        boolean perFrequency = setting(settings, "InstrModel").orElse("").startsWith("OSA") && !y.endsWith("_norm");
        return y.matches("(dBm?|mW|intensity)(_norm)?")
                ? known(
                        "a Thorlabs instrument",
                        axis,
                        "power [" + y.replace("_norm", "/nm") + (perFrequency ? "/THz]" : "]"))
                : Optional.empty();
    }

    /** Ek.dat has times on both sides of 0, and Speck.dat wavelengths. The phase has our sign, and im the other. */
    private static Optional<Instrument> frog(NumberTable table) {
        double[] intensity = table.column(1);
        double[] squares = IntStream.range(0, table.rows())
                .mapToDouble(row ->
                        table.column(3)[row] * table.column(3)[row] + table.column(4)[row] * table.column(4)[row])
                .toArray();
        double peak = Arrays.stream(intensity).max().orElseThrow();
        double peakOfSquares = Arrays.stream(squares).max().orElseThrow();
        if (!IntStream.range(0, table.rows())
                .allMatch(row -> Math.abs(intensity[row] / peak - squares[row] / peakOfSquares) < AGREEMENT)) {
            return Optional.empty();
        }
        return Arrays.stream(table.column(0)).allMatch(position -> position > 0)
                ? known("FROG (Speck.dat)", "wavelength [nm]", "power", "phase", "_", "_")
                : known("FROG (Ek.dat)", "time [fs]", "power", "phase", "_", "_");
    }

    private static Optional<Instrument> known(String name, String... columns) {
        return Optional.of(new Instrument(name, List.of(columns)));
    }

    private static Optional<String> setting(String settings, String key) {
        Matcher line = Pattern.compile("(?m)^[#\" ]*+" + key + "[\" ]*+[,;:\t ][\" ]*+([^,;\"\\s]++)")
                .matcher(settings);
        return line.find() ? Optional.of(line.group(1)) : Optional.empty();
    }
}
