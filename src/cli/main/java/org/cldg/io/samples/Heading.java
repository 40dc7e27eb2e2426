package org.cldg.io.samples;

import java.util.Locale;
import java.util.regex.Pattern;
import org.cldg.io.text.Quoting;

/**
 * What a header says of one column, in lower case. A short name such as I or phi is only a hint, since it may as well
 * name a part of u.
 *
 * @param unit what stands apart from the name, in brackets or in a row of units
 * @param written both in their own letter case, which tells mW from MW
 */
record Heading(String name, String unit, String written) {
    static final Heading NONE = of("", "");

    private static final String DEGREE_WORDS = "(phase|phi)?(degs?|degrees?)|degrés?|grad|grados?";
    private static final Pattern DEGREES = Pattern.compile(Role.word(DEGREE_WORDS) + "|[°º˚]");
    private static final Pattern RADIANS = Pattern.compile(Role.word("rads?|radians?"));
    private static final Pattern OTHER_ANGLES = Pattern.compile(Role.word("pi|π|mrad|cycles?|turns?|waves|gon"));
    private static final Pattern LOGARITHM = Pattern.compile(Role.word("db[mwc]?|decibels?|log|ln|lg"));
    private static final Pattern WATTS = Pattern.compile("[(\\[/_ ]([kmµμunpgt]?w|watts?)(?![\\p{L}^*½])");
    private static final Pattern ROOT = Pattern.compile("sqrt|√|root");
    private static final Pattern PLAIN_PHASE = Pattern.compile(
            Role.word("[pf]h?ase(rad)?|phases|arg|angle|phi|ph|theta|rads?|radians?|(un)?wrapped|temporal|measured"
                            + "|retrieved|of|in|psi|[aeutxψφϕθ]")
                    + "|[\\p{Punct}\\s]");

    static Heading of(String name, String unit) {
        return new Heading(name.toLowerCase(Locale.ROOT), unit.toLowerCase(Locale.ROOT), (name + " " + unit).strip());
    }

    Role role() {
        Role role = Role.of(name);
        return role == Role.INTENSITY && ROOT.matcher(name).find() ? Role.MODULUS : role;
    }

    /** Returns the role that the name has in a table of a modulus and a phase. */
    Role polarRole() {
        if (role() != Role.UNKNOWN) {
            return role();
        }
        if (startsWith("phi|phideg|phirad|ph|theta|[φϕθ]")) {
            return Role.PHASE;
        }
        if (startsWith("a|r|env|envelope") || has(ROOT)) {
            return Role.MODULUS;
        }
        if (inWatts() || startsWith("i|int|p|pow|pwr")) {
            return Role.INTENSITY;
        }
        return hasAngleUnit() ? Role.PHASE : Role.UNKNOWN;
    }

    /** Returns whether the first word of the name is one of these. */
    boolean startsWith(String choices) {
        return name.matches("(?s)(" + choices + ")(?!\\p{L}).*");
    }

    boolean inDegrees() {
        return has(DEGREES);
    }

    boolean hasAngleUnit() {
        return has(DEGREES) || has(RADIANS);
    }

    /** Returns whether an angle is in neither radians nor degrees. */
    boolean inOtherAngles() {
        return has(OTHER_ANGLES);
    }

    /** Returns whether a phase has no word or sign in its heading that could be an unknown unit. */
    boolean isPlainPhase() {
        return hasAngleUnit() || PLAIN_PHASE.matcher(text()).replaceAll("").isEmpty();
    }

    boolean inWatts() {
        return has(WATTS) && !has(ROOT);
    }

    boolean isLogarithmic() {
        return has(LOGARITHM);
    }

    String quoted() {
        return Quoting.quoted(text());
    }

    private boolean has(Pattern words) {
        return words.matcher(text()).find();
    }

    private String text() {
        return (name + " " + unit).strip();
    }
}
