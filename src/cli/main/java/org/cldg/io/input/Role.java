package org.cldg.io.input;

import java.util.List;
import java.util.regex.Pattern;

/** What the name of a column says about its numbers. A name has the first role that it matches. */
enum Role {
    IMAGINARY(word("im|imu|impsi|(u|psi)_?(i|im|imag)|imag\\p{L}*")),
    REAL(word("re|reu|repsi|(u|psi)_?(r|re|real)|real\\p{L}*|réel\\p{L}*")),
    INTENSITY(word("intensit\\p{L}*|power|density") + "|(\\||\\))(\\^2|\\*\\*2|²)|abs2"),
    PHASE(word("phase|arg|angle")),
    MODULUS(word("abs|amp|amplitude|mod|modulus|mag|magnitude") + "|\\|.+\\|"),
    POSITION("^(x|t|tau|time|delay|pos|position|faces?)(?!\\p{L})"),
    UNKNOWN("");

    private final Pattern names;

    Role(String names) {
        this.names = Pattern.compile(names);
    }

    private static String word(String choices) {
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

    /** Words with only spaces between them may be a title, so they must show more than delimited ones. */
    static boolean isHeader(List<String> names, boolean delimited) {
        List<Role> roles = names.stream().map(Role::of).toList();
        if (delimited && names.stream().filter(name -> !name.isEmpty()).count() >= names.size() - 1) {
            return roles.stream().anyMatch(role -> role != UNKNOWN)
                    || (names.get(0).isEmpty() && names.size() > 2);
        }
        return roles.contains(POSITION)
                || (roles.contains(REAL) && roles.contains(IMAGINARY))
                || (roles.contains(MODULUS) && roles.contains(PHASE));
    }
}
