package org.cldg.io.samples;

import java.util.List;
import java.util.regex.Pattern;

/** What the name of a column says about its numbers. A name has the first role that it matches. */
public enum Role {
    IMAGINARY(word("im|imu|impsi|(u|psi)_?(i|im|imag)|imag\\p{L}*")),
    REAL(word("re|reu|repsi|(u|psi)_?(r|re|real)|real\\p{L}*|réel\\p{L}*")),
    INTENSITY(
            word("inten[sz]i[td]\\p{L}*|power|density|irradiance|leistung|puissance")
                    + "|(\\||\\)|abs|amp|amplitude|mod|modulus|mag|magnitude)(\\^2|\\*\\*2|²|[ _]?(sq|squared)(?!\\p{L}))|abs2"),
    PHASE(word("phase(s|deg|rad)?|fase|arg|angle")),
    MODULUS(word("abs|amp|ampl|amplitude?|betrag|mod|modulus|mag|magnitude") + "|\\|.+\\|"),
    POSITION("^(x|t|tau|time|delay|pos|position|faces?)(?!\\p{L})"),
    UNKNOWN("");

    private final Pattern names;

    Role(String names) {
        this.names = Pattern.compile(names);
    }

    /** Returns a pattern for any of these as a whole word. */
    public static String word(String choices) {
        return "(?<!\\p{L})(" + choices + ")(?!\\p{L})";
    }

    /** Takes a name in lower case. */
    static Role of(String name) {
        for (Role role : values()) {
            if (role.names.matcher(name).find()) {
                return role;
            }
        }
        return UNKNOWN;
    }

    /** Returns the role of a name where short ones such as I and phi count. */
    public static Role hinted(String name) {
        return Heading.of(name, "").polarRole();
    }

    /** A row of units, such as "ps a.u. rad", is no header. */
    private static boolean hintsAtAModulusAndAPhase(List<String> names) {
        List<Role> hints = names.stream().map(Role::hinted).toList();
        return (hints.equals(List.of(UNKNOWN, INTENSITY, PHASE)) || hints.equals(List.of(UNKNOWN, MODULUS, PHASE)))
                && !names.get(2).matches("\\W*(g?rad|deg)\\p{L}*\\W*|[°º˚]");
    }

    /** Words with only spaces between them may be a title, so they must show more than delimited ones. */
    static boolean isHeader(List<String> names, boolean delimited) {
        List<Role> roles = names.stream().map(Role::of).toList();
        if (hintsAtAModulusAndAPhase(names)) {
            return true;
        }
        if (delimited && names.stream().filter(name -> !name.isEmpty()).count() >= names.size() - 1) {
            return roles.stream().anyMatch(role -> role != UNKNOWN)
                    || (names.get(0).isEmpty() && names.size() > 2);
        }
        return roles.contains(POSITION)
                || (roles.contains(REAL) && roles.contains(IMAGINARY))
                || (roles.contains(MODULUS) && roles.contains(PHASE));
    }
}
