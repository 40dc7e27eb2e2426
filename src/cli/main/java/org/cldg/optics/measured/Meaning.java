package org.cldg.optics.measured;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cldg.io.samples.Role;

/** What a column of a measured file holds. A name has the first meaning that it matches. */
enum Meaning {
    SKIPPED("_", "^_$|" + Role.word("group|n_?g|slope|loss|error|std|sigma")),
    WAVELENGTH("wavelength", Role.word("wave ?lengths?|lambda|lam|wl|wvl|λ|wellenlänge|longueur")),
    WAVENUMBER("wavenumber", Role.word("wave ?numbers?")),
    OMEGA("omega", Role.word("omega|ω|angular")),
    FREQUENCY("frequency", Role.word("frequen\\p{L}+|fréquence|freq|nu|ν") + "|^f$"),
    TIME("time", Role.word("time|delay|tau|zeit|temps") + "|^t$"),
    BETA2("beta2", "(beta|β|^b)[ _]?[2₂]|" + Role.word("gvd")),
    D("D", "^d$|" + Role.word("dispersion|cd")),
    INDEX("neff", "^n$|" + Role.word("n[ _]?eff|(effective|refractive|mode)[ _]?index")),
    POWER("power"),
    AMPLITUDE("amplitude"),
    PHASE("phase", "^degrees$"),
    RE("re"),
    IM("im"),
    FIELD("u", "^(u|e|field)$"),
    UNKNOWN("_", "");

    /** As the key columns has it. */
    final String word;

    private final Pattern names;

    /** Takes one whose names {@link Role} knows. */
    Meaning(String word) {
        this(word, "(?!)");
    }

    Meaning(String word, String names) {
        this.word = word;
        this.names = Pattern.compile(names);
    }

    static Meaning of(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        Meaning own = Stream.of(values())
                .filter(meaning -> meaning.names.matcher(lower).find())
                .findFirst()
                .orElseThrow();
        return own != UNKNOWN
                ? own
                : switch (Role.hinted(lower)) {
                    case INTENSITY -> POWER;
                    case MODULUS -> AMPLITUDE;
                    case PHASE -> PHASE;
                    case REAL -> RE;
                    case IMAGINARY -> IM;
                    case POSITION, UNKNOWN ->
                        lower.matches("(level|counts?|spectrum|spectral density|psd|signal|s)(?!\\p{L}).*")
                                ? POWER
                                : UNKNOWN;
                };
    }

    boolean isSpectral() {
        return this == WAVELENGTH || this == WAVENUMBER || this == OMEGA || this == FREQUENCY;
    }

    boolean isAxis() {
        return this == TIME || isSpectral();
    }
}
