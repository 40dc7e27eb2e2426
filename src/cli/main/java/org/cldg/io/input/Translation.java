package org.cldg.io.input;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Setting;
import org.cldg.optics.Link;
import org.cldg.optics.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * A case with [pulse] and [fibre], and the plain one that it stands for.
 *
 * @param stated the case in its own units, with all that was chosen for it
 * @param parameters those that the translation has read
 */
record Translation(Link link, CaseKeys stated, CaseKeys plain, Parameters parameters) {
    /** The name of the plain case in a result folder. */
    static final String FILE = "plain.toml";

    /** What another seed leaves as it is. */
    private record Reading(Link link, Parameters parameters) {}

    /** Returns null for a case that is plain already. */
    static @Nullable Translation of(CaseKeys keys, Reuse reuse) {
        check(keys);
        if (keys.optics().isEmpty()) {
            return null;
        }
        Section top = keys.top().override(Map.of(Key.SEED, new Setting("", "")));
        Reading read = reuse.of(
                "link",
                Reading.class,
                List.of(top, keys.optics(), keys.parameters(), keys.tables(), keys.supplied()),
                warn -> {
                    Parameters parameters = new Parameters(keys, new Tables(keys, new Reuse(null, text -> {})), null);
                    return new Reading(link(keys, parameters, warn), parameters);
                });
        return new Translation(read.link, stated(keys, read.link), plain(keys, read.link), read.parameters);
    }

    private static void check(CaseKeys keys) {
        boolean isOptical = !keys.optics().isEmpty();
        keys.top().keys().forEach((key, setting) -> {
            if (isOptical && !Key.BESIDE_A_PULSE.contains(key)) {
                throw setting.fault("a case with [pulse] and [fibre] "
                        + (key == Key.END
                                ? "ends with its last fibre; change length or repeat"
                                : "cannot have this key; drop it, or go on from the " + FILE
                                        + " of its result folder"));
            }
            if (!isOptical && (key == Key.WINDOW || key == Key.REPEAT)) {
                throw setting.fault("this key is for a case with [pulse] and [fibre]; drop it");
            }
        });
        if (isOptical
                && (!keys.optics().containsKey(OpticalTables.PULSE)
                        || keys.optics().size() == 1
                        || !keys.fields().isEmpty()
                        || keys.ground() != null)) {
            throw new BadInputException(
                    keys.source()
                            + ": a case in the units of optics has [pulse] and [fibre], and no [fields] or [ground]; see 'cldg examples supercontinuum'");
        }
        keys.optics().values().forEach(Section::refuseRivals);
    }

    private static Link link(CaseKeys keys, Parameters parameters, Consumer<String> warn) {
        Function<Section, Sheet> sheet = table -> {
            Map<String, Sheet.Entry> entries = new HashMap<>();
            table.keys()
                    .forEach((key, setting) -> entries.put(
                            key.spelling(),
                            new Sheet.Entry(setting, () -> table.file(key).bytes())));
            return new Sheet(
                    table.origin(), entries, Key::exampleInOptics, text -> parameters.definitionsFor(text, null, null));
        };
        return new Link(
                sheet.apply(keys.top()),
                sheet.apply(Objects.requireNonNull(keys.optics().get(OpticalTables.PULSE))),
                OpticalTables.fibres(keys.optics()).stream()
                        .map(keys.optics()::get)
                        .map(sheet)
                        .toList(),
                warn);
    }

    private static CaseKeys stated(CaseKeys keys, Link link) {
        Map<Key, Setting> chosen = new EnumMap<>(Key.class);
        link.chosen().forEach((key, text) -> chosen.put(CaseKeys.key(key, ""), new Setting(text, "")));
        return keys.with(keys.top().override(chosen), keys.tables(), keys.optics(), keys.supplied());
    }

    private static CaseKeys plain(CaseKeys keys, Link link) {
        Map<Key, Setting> top = new EnumMap<>(Map.of(Key.WINDOW, new Setting("", ""), Key.REPEAT, new Setting("", "")));
        link.plainKeys().forEach((key, setting) -> top.put(CaseKeys.key(key, ""), setting));
        Map<String, Section> tables = new LinkedHashMap<>(keys.tables());
        Map<Setting, Supplied> supplied = new HashMap<>(keys.supplied());
        link.plainTables().forEach((name, samples) -> {
            Setting file = new Setting(SuppliedSamples.NAME, keys.source() + ", " + name);
            tables.put(name, Section.empty(file.origin()).override(Map.of(Key.FILE, file)));
            supplied.put(file, new SuppliedSamples(samples));
        });
        return keys.with(keys.top().override(top), tables, Map.of(), supplied);
    }
}
