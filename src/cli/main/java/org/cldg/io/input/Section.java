package org.cldg.io.input;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cldg.formula.Spelling;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Quoting;
import org.cldg.io.text.Setting;

/**
 * A table of a case that has keys of its own: one of [fields], or [ground].
 *
 * @param origin where it begins, for messages
 * @param parts the keys that [ground] gives to single fields, as in {@code charge = { u = 1 }}
 */
record Section(String origin, EnumMap<Key, Setting> keys, EnumMap<Key, DataFile> files, Map<String, Section> parts) {
    Section(String origin, EnumMap<Key, Setting> keys, EnumMap<Key, DataFile> files) {
        this(origin, keys, files, new TreeMap<>());
    }

    /** Returns a table with no keys yet, to which a reader may add. */
    static Section empty(String origin) {
        return new Section(origin, new EnumMap<>(Key.class), new EnumMap<>(Key.class));
    }

    DataFile file(Key key) {
        return Objects.requireNonNull(files.get(key));
    }

    /** Returns a copy with flags applied. One displaces the keys it stands in place of, and an empty one removes its key. */
    Section override(Map<Key, Setting> flags) {
        EnumMap<Key, Setting> merged = new EnumMap<>(keys);
        flags.forEach((key, flag) -> {
            if (!flag.text().isEmpty()) {
                key.rivals(flag).forEach(merged::remove);
            }
        });
        merged.putAll(flags);
        merged.values().removeIf(setting -> setting.text().isEmpty());
        EnumMap<Key, DataFile> read = new EnumMap<>(files);
        read.keySet().retainAll(merged.keySet());
        flags.forEach((key, flag) -> {
            read.remove(key);
            if (key.shapeOf(flag.text()) == Key.Shape.FILE && merged.containsKey(key)) {
                read.put(key, new DataFile(flag, Path.of("")));
            }
        });
        Section changed = new Section(origin, merged, read);
        Map<Key, Setting> removals = new EnumMap<>(Key.class);
        flags.forEach((key, flag) -> Stream.concat(
                        Stream.of(key), flag.text().isEmpty() ? Stream.empty() : key.rivals(flag).stream())
                .forEach(displaced -> removals.put(displaced, new Setting("", flag.origin()))));
        parts.forEach((field, part) -> changed.put(field, part.override(removals)));
        return changed;
    }

    /** Returns a copy with flags applied to the part of one field. */
    Section override(String field, Map<Key, Setting> flags) {
        Section changed = override(Map.of());
        changed.put(field, part(field).override(flags));
        return changed;
    }

    Section part(String field) {
        return parts.getOrDefault(field, empty(origin));
    }

    private void put(String field, Section part) {
        parts.compute(field, (name, old) -> part.keys.isEmpty() ? null : part);
    }

    /** Returns its keys, and those of the case that it neither has nor stands in place of. */
    Section over(Section outer) {
        EnumMap<Key, Setting> merged = new EnumMap<>(outer.keys);
        keys.forEach((key, value) -> key.rivals(value).forEach(merged::remove));
        merged.putAll(keys);
        EnumMap<Key, DataFile> read = new EnumMap<>(outer.files);
        read.putAll(files);
        return new Section(origin, merged, read);
    }

    /** Refuses two ways of giving one thing. */
    void refuseRivals() {
        keys.forEach((key, setting) -> {
            for (Key rival : key.rivals(setting)) {
                Setting other = keys.get(rival);
                if (other != null) {
                    throw other.fault(key.spelling() + " (" + setting.origin() + ") stands in place of "
                            + rival.spelling() + "; give only one of the two");
                }
            }
        });
    }

    /** Returns a key of [ground] that may have one value for each field. */
    static Key keyOfAPart(String spelling, String origin) {
        Key key = key(spelling, Key.OF_GROUND, origin);
        if (!Key.OF_A_PART.contains(key)) {
            throw new BadInputException(
                    origin + ": " + spelling + " is for a state of one field; give one value, as in " + key.example());
        }
        return key;
    }

    /** Returns the key of this spelling if a table of this kind may have it. */
    static Key key(String spelling, List<Key> allowed, String origin) {
        List<String> known = allowed.stream().map(Key::spelling).toList();
        if (!known.contains(spelling)) {
            boolean isOptical = allowed.equals(Key.OF_A_PULSE) || allowed.equals(Key.OF_A_FIBRE);
            String listed = "this table takes " + String.join(", ", known)
                    + (isOptical ? ". The manual's fibres.md gets them from a data sheet" : "");
            throw new BadInputException(origin + ": "
                    + (Key.spelt(spelling)
                                    .filter(key -> !isOptical || Key.BESIDE_A_PULSE.contains(key))
                                    .isPresent()
                            ? "'" + spelling + "' holds for the whole case; give it above the first table, or as --"
                                    + spelling
                            : "unknown key " + Quoting.quoted(spelling) + "; "
                                    + Spelling.suggest(spelling, known, listed)));
        }
        return allowed.get(known.indexOf(spelling));
    }
}
