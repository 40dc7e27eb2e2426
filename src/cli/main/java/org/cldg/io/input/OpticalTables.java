package org.cldg.io.input;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cldg.io.text.Setting;

/** The tables of a case in the units of optics, which are named pulse, fibre.1, fibre.2 and so on. */
final class OpticalTables {
    static final String PULSE = "pulse";
    static final String FIBRE = "fibre";

    private static final Pattern DOTTED = Pattern.compile("(pulse|fibre(?:\\.\\d{1,4})?)\\.(.*)");

    private OpticalTables() {}

    /** Returns the name of a fibre, counted from 1. */
    static String fibre(int number) {
        return FIBRE + "." + number;
    }

    /** Returns the names of the fibres, in their order. */
    static List<String> fibres(Map<String, Section> tables) {
        return tables.keySet().stream().filter(name -> !name.equals(PULSE)).toList();
    }

    /** Returns the keys that a table may have. */
    static List<Key> keysOf(String name) {
        return name.equals(PULSE) ? Key.OF_A_PULSE : Key.OF_A_FIBRE;
    }

    /** Returns whether a name is that of a key in one of these tables, and not in a field's. */
    static boolean hold(String dotted, Map<String, Section> fields) {
        return DOTTED.matcher(dotted).matches() && fields.isEmpty();
    }

    /** Applies flags with such names. Without a number a flag is for every fibre, and the next number adds one. */
    static Map<String, Section> override(Map<String, Section> tables, Map<String, Setting> flags) {
        Map<String, Map<Key, Setting>> changes = new LinkedHashMap<>();
        tables.keySet().forEach(name -> changes.put(name, new EnumMap<>(Key.class)));
        flags.forEach((dotted, flag) -> {
            Matcher parts = DOTTED.matcher(dotted);
            String table = parts.matches() ? parts.group(1) : "";
            Key key = Section.key(parts.group(2), keysOf(table), flag.origin());
            long fibres = changes.keySet().stream()
                    .filter(name -> !name.equals(PULSE))
                    .count();
            if (table.startsWith(FIBRE + ".")
                    && !changes.containsKey(table)
                    && !table.equals(fibre((int) fibres + 1))) {
                throw flag.fault("the case has " + fibres + " of [fibre], counted from 1; give one of their numbers");
            }
            List<String> names = table.equals(FIBRE)
                    ? IntStream.rangeClosed(1, (int) Math.max(1, fibres))
                            .mapToObj(OpticalTables::fibre)
                            .toList()
                    : List.of(table);
            names.forEach(name -> changes.computeIfAbsent(name, added -> new EnumMap<>(Key.class))
                    .put(key, flag));
        });
        Map<String, Section> changed = new LinkedHashMap<>();
        changes.forEach((name, keys) -> changed.put(
                name, tables.getOrDefault(name, Section.empty("--set " + name)).override(keys)));
        return changed;
    }
}
