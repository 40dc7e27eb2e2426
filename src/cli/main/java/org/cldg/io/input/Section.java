package org.cldg.io.input;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cldg.formula.Spelling;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Quoting;
import org.cldg.io.text.Setting;

/**
 * A table of a case that has keys of its own: one of [fields], or [ground].
 *
 * @param origin where it begins, for messages
 */
record Section(String origin, EnumMap<Key, Setting> keys, EnumMap<Key, DataFile> files) {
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
        return new Section(origin, merged, read);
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

    /** Returns the key of this spelling if a table of this kind may have it. */
    static Key key(String spelling, List<Key> allowed, String origin) {
        List<String> known = allowed.stream().map(Key::spelling).toList();
        if (!known.contains(spelling)) {
            String listed = "this table takes " + String.join(", ", known);
            throw new BadInputException(origin + ": "
                    + (Key.spelt(spelling).isPresent()
                            ? "'" + spelling + "' holds for the whole case; give it above the first table, or as --"
                                    + spelling
                            : "unknown key " + Quoting.quoted(spelling) + "; "
                                    + Spelling.suggest(spelling, known, listed)));
        }
        return allowed.get(known.indexOf(spelling));
    }
}
