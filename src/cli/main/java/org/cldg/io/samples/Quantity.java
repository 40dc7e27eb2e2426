package org.cldg.io.samples;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.cldg.formula.Spelling;
import org.cldg.io.text.Quoting;
import org.cldg.io.text.Setting;

/** What a column of samples holds: the words of initial-columns. */
public enum Quantity {
    X,
    RE,
    IM,
    U,
    AMPLITUDE,
    INTENSITY,
    PHASE,
    DEGREES,
    SKIPPED;

    static final String EXAMPLE = "initial-columns = \"x, intensity, phase\"";

    /** The sets of columns that give u, and give it once. */
    private static final Set<Set<Quantity>> FORMS = Set.of(
            Set.of(U),
            Set.of(RE),
            Set.of(IM),
            Set.of(RE, IM),
            Set.of(AMPLITUDE),
            Set.of(AMPLITUDE, PHASE),
            Set.of(AMPLITUDE, DEGREES),
            Set.of(INTENSITY),
            Set.of(INTENSITY, PHASE),
            Set.of(INTENSITY, DEGREES));

    String word() {
        return this == SKIPPED ? "_" : name().toLowerCase(Locale.ROOT);
    }

    /** Reads initial-columns. The list has x once, and one form of u. */
    public static List<Quantity> listed(Setting names) {
        List<Quantity> quantities = names.items().stream()
                .flatMap(item -> Arrays.stream(item.text().split("(?U)\\s*;\\s*|\\s+", -1)))
                .map(word -> of(word, names))
                .toList();
        Set<Quantity> used = EnumSet.noneOf(Quantity.class);
        for (Quantity quantity : quantities) {
            if (quantity != SKIPPED && !used.add(quantity)) {
                throw names.fault("'" + quantity.word() + "' is named twice; write _ for a column to skip");
            }
        }
        if (!used.remove(X)) {
            throw names.fault("no column is named x; name the positions too, as in " + EXAMPLE);
        }
        if (!FORMS.contains(used)) {
            throw names.fault(
                    Quoting.quoted(names.text()) + " does not give u in exactly one way; beside x, name u, or"
                            + " re and im, or amplitude or intensity with or without phase or degrees, and write _ for the rest");
        }
        return quantities;
    }

    /** In optics the position is a time. */
    private static Quantity of(String text, Setting names) {
        List<String> words = Arrays.stream(values()).map(Quantity::word).toList();
        int index = words.indexOf(text.toLowerCase(Locale.ROOT).replaceFirst("^(t|time)$", "x"));
        if (index < 0) {
            String all = "the words are " + String.join(", ", words) + " (to skip a column)";
            throw names.fault(Quoting.quoted(text) + " does not name a column; "
                    + (text.length() > 2 ? Spelling.suggest(text, words, all) : all));
        }
        return values()[index];
    }
}
