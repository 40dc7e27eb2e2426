package org.cldg.io.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.cldg.formula.Spelling;

/**
 * A case as text, before it is checked. No map is changed once it is here.
 *
 * @param source the file or example, for messages
 * @param name what the results are named after
 * @param files the contents for each key that names a file
 * @param declared the parameters that the source itself has
 */
record Settings(
        String source,
        String name,
        Map<Key, Setting> keys,
        Map<String, Setting> parameters,
        Map<Key, DataFile> files,
        Set<String> declared) {

    static Key key(String spelling, String origin) {
        return Key.spelt(spelling)
                .orElseThrow(() -> new BadInputException(origin + ": unknown key " + Quoting.quoted(spelling) + "; "
                        + Spelling.suggest(
                                spelling,
                                Key.spellings(),
                                "a value of your own goes under [parameters], and the keys are "
                                        + String.join(", ", Key.spellings()))));
    }

    /** Applies flags. One displaces the keys it stands in place of, and an empty one takes its key out of the case. */
    Settings override(Map<String, String> keyValues, Map<String, String> parameterValues) {
        Map<Key, Setting> flags = new EnumMap<>(Key.class);
        keyValues.forEach(
                (spelling, text) -> flags.put(key(spelling, source), new Setting(text.strip(), "--" + spelling)));
        Map<Key, Setting> merged = new EnumMap<>(Key.class);
        merged.putAll(keys);
        flags.forEach((key, flag) -> {
            if (!flag.text().isEmpty()) {
                key.rivals().forEach(merged::remove);
            }
        });
        merged.putAll(flags);
        merged.values().removeIf(setting -> setting.text().isEmpty());
        Map<Key, DataFile> read = new EnumMap<>(Key.class);
        read.putAll(files);
        read.keySet().retainAll(merged.keySet());
        flags.forEach((key, flag) -> {
            if (key.shape() == Key.Shape.FILE && merged.containsKey(key)) {
                read.put(key, new DataFile(flag, Path.of("")));
            }
        });
        Map<String, Setting> values = new LinkedHashMap<>(parameters);
        parameterValues.forEach((parameter, text) ->
                values.put(parameter, new Setting(text.strip(), "--set " + Quoting.printable(parameter))));
        return new Settings(source, name, merged, values, read, declared);
    }

    /** Applies values that may each be of a key or a parameter. A parameter wins a name that both have. */
    Settings assign(Map<String, String> values) {
        Map<String, String> keyValues = new TreeMap<>();
        Map<String, String> parameterValues = new LinkedHashMap<>();
        values.forEach((name, value) -> (isKey(name, values) ? keyValues : parameterValues).put(name, value));
        return override(keyValues, parameterValues);
    }

    /** A parameter needs no declaration: it is enough that a formula uses it. */
    private boolean isKey(String name, Map<String, String> values) {
        if (Key.spelt(name).isEmpty() || Key.reserves(name)) {
            return Key.reserves(name);
        }
        List<String> formulas = new ArrayList<>();
        parameters.values().forEach(setting -> formulas.add(setting.text()));
        keys.forEach((key, setting) -> formulas.add(key.shape() == Key.Shape.FILE ? "" : setting.text()));
        values.forEach((other, text) -> formulas.add(other.endsWith("-file") ? "" : text));
        Pattern use = Pattern.compile("\\b" + name + "\\b");
        return !parameters.containsKey(name) && formulas.stream().noneMatch(use.asPredicate());
    }

    /** Returns whether a parameter bears the name of this key. */
    boolean shadows(Key key) {
        return parameters.containsKey(key.spelling());
    }

    boolean has(Key key) {
        return keys.containsKey(key);
    }

    Optional<Setting> given(Key key) {
        return Optional.ofNullable(keys.get(key));
    }

    /** Returns the key's value or its default, and refuses a key that has neither. */
    Setting get(Key key) {
        if (!has(key) && key.fallback().isEmpty()) {
            throw new BadInputException(source + ": the key '" + key.spelling() + "' is missing; add a line such as "
                    + key.example() + (parameters.isEmpty() ? "" : " above [parameters]") + ", or give --"
                    + key.spelling());
        }
        return given(key).orElseGet(() -> new Setting(key.fallback(), source + ", " + key.spelling()));
    }

    DataFile file(Key key) {
        return Objects.requireNonNull(files.get(key));
    }

    void refuseRivals() {
        keys.forEach((key, setting) -> {
            if (shadows(key)) {
                throw setting.fault("the case has a parameter named " + key.spelling()
                        + ", which hides this key; give the parameter another name");
            }
            for (Key rival : key.rivals()) {
                if (has(rival)) {
                    throw get(rival)
                            .fault(key.spelling() + " (" + setting.origin() + ") stands in place of " + rival.spelling()
                                    + "; give only one of the two");
                }
            }
        });
    }
}
