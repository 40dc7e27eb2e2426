package org.cldg.optics.measured;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cldg.io.samples.Role;
import org.cldg.optics.unit.Unit;

/**
 * The name of a column and its unit, as in "Wavelength (nm)", "lambda_um" or "power [dBm/nm]".
 *
 * @param unit empty if there is none
 * @param sign −1 after a minus, which turns a phase round
 */
record Label(Meaning meaning, String unit, int sign) {
    /** Ends a unit that may have either of two sizes. */
    static final String UNCLEAR = "?";

    private static final Pattern BRACKETED = Pattern.compile("(.*?) *(?:\\[(.*)]|\\((.*)\\))");
    private static final Pattern DECIBELS = Pattern.compile("(?i)(?<![a-z])(db|decibel)");
    private static final Pattern AIR = Pattern.compile("(?i)[ _,]*\\(?(in )?air\\)?$");
    private static final Pattern OTHER_UNITS =
            Pattern.compile("(?i)db[mwc]?(/\\w+)?|rad(ians?)?|deg(rees?)?|°|pi|π|nm_air|(sqrt|√).+");

    /** A name with one of these words is its own unit, so that it is never read as a plain number. */
    private static final Pattern SCALES =
            Pattern.compile("(?i)" + Role.word("db[mwc]?|decibels?|log|ln|cycles?|turns?|waves") + "|deg|°");

    static Label of(String heading) {
        String text = heading.strip().replaceAll("[_ ]per[_ ]", "/");
        int sign = text.startsWith("-") ? -1 : 1;
        // The unit is the longest end that reads as one.
        for (int at = 1; at < text.length(); at++) {
            String rest = text.substring(at).replaceFirst("^[ _/,:]+", "");
            Matcher brackets = BRACKETED.matcher(rest);
            boolean enclosed = brackets.matches() && brackets.group(1).isEmpty();
            String unit = enclosed ? inside(brackets) : rest;
            if ((enclosed || at + rest.length() < text.length()) && isUnit(unit)) {
                return named(text.substring(sign < 0 ? 1 : 0, at), unit, sign);
            }
        }
        String name = text.substring(sign < 0 ? 1 : 0);
        Matcher brackets = BRACKETED.matcher(name);
        if (brackets.matches()) {
            // In real(neff), the brackets hold the name.
            boolean index = Meaning.of(name) == Meaning.INDEX && Meaning.of(brackets.group(1)) != Meaning.IM;
            return index ? named("neff", "", sign) : named(brackets.group(1), inside(brackets), sign);
        }
        boolean isUnit = SCALES.matcher(name).find() || (Meaning.of(name) == Meaning.UNKNOWN && isUnit(name));
        return named(name, isUnit ? name : "", sign);
    }

    private static String inside(Matcher brackets) {
        return Objects.requireNonNullElse(brackets.group(2), brackets.group(3)).strip();
    }

    private static boolean isUnit(String text) {
        return OTHER_UNITS.matcher(text).matches()
                || (text.matches("(?s)(1 ?/|\\p{L}).*") && parsed(text).isPresent());
    }

    /** A header may be in capitals throughout, or have none. */
    private static Optional<Unit> parsed(String text) {
        String unit = AIR.matcher(text).replaceFirst("");
        return Unit.parse(unit)
                .or(() -> Unit.parse(
                        unit.toLowerCase(Locale.ROOT).replace("thz", "THz").replace("ghz", "GHz")));
    }

    /** The unit tells what a name does not. "Dispersion" may be D or β₂, and analysers call a power in dBm an amplitude. */
    private static Label named(String name, String unit, int sign) {
        // In capitals throughout, MW may as well be mW.
        boolean isUnclear = unit.matches("M[WJ].*") && name.matches("\\P{Ll}*\\p{Lu}{2}\\P{Ll}*");
        Label label = new Label(Meaning.of(name.strip()), isUnclear ? unit + UNCLEAR : unit, sign);
        return new Label(label.byUnit(), label.unit, sign);
    }

    private Meaning byUnit() {
        if ((meaning == Meaning.UNKNOWN || meaning == Meaning.D)
                && factorTo("ps^2/m").isPresent()) {
            return Meaning.BETA2;
        }
        if ((meaning == Meaning.UNKNOWN || meaning == Meaning.AMPLITUDE)
                && (inDecibels() || factorTo("W").isPresent())) {
            return Meaning.POWER;
        }
        if (meaning != Meaning.UNKNOWN) {
            return meaning;
        }
        return Stream.of(
                        Map.entry("nm", Meaning.WAVELENGTH),
                        Map.entry("ps", Meaning.TIME),
                        Map.entry("THz", Meaning.FREQUENCY),
                        Map.entry("ps/nm/m", Meaning.D))
                .filter(kind -> factorTo(kind.getKey()).isPresent())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(!unit.isEmpty() && radians().isPresent() ? Meaning.PHASE : Meaning.UNKNOWN);
    }

    OptionalDouble factorTo(String target) {
        return unit.isEmpty()
                ? OptionalDouble.empty()
                : parsed(unit).map(known -> known.factorTo(target)).orElse(OptionalDouble.empty());
    }

    boolean inDecibels() {
        return DECIBELS.matcher(unit).find();
    }

    boolean inAir() {
        return AIR.matcher(unit).find();
    }

    /** Returns the radians in one unit of a phase. */
    OptionalDouble radians() {
        String lower = unit.toLowerCase(Locale.ROOT);
        return lower.matches("|rad(ians?)?")
                ? OptionalDouble.of(sign)
                : lower.matches("(phase|phi)?(deg(rees?)?|[°º])")
                        ? OptionalDouble.of(sign * Math.PI / 180)
                        : lower.matches("(pi|π)( rad)?") ? OptionalDouble.of(sign * Math.PI) : OptionalDouble.empty();
    }

    /** Returns what follows the last stroke of the unit, as nm does in mW/nm. */
    Label per() {
        return new Label(
                meaning,
                unit.contains("/") ? unit.substring(unit.lastIndexOf('/') + 1).replace(")", "") : "",
                sign);
    }

    /** Returns it as the key columns would have it. */
    String shown() {
        return meaning.word.equals("_")
                ? "_"
                : (sign < 0 ? "-" : "") + meaning.word + (unit.isEmpty() ? "" : " [" + unit + "]");
    }
}
