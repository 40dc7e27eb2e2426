package org.cldg.io.input;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cldg.formula.Spelling;
import org.cldg.io.samples.Samples;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Quoting;
import org.cldg.io.text.Setting;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * A case as text, before it is checked. No map is changed once it is here.
 *
 * @param source the file or example, for messages
 * @param name what the results are named after
 * @param top the keys above the first table
 * @param declared the parameters that the source itself has
 * @param fields the tables under [fields], in their order
 * @param ground the table [ground], if there is one
 * @param tables the entries of [tables]
 * @param observed those of [observe]
 * @param optics [pulse] and each [fibre], by the names of {@link OpticalTables}
 * @param supplied what stands behind the values that a program gave as no text
 */
record CaseKeys(
        String source,
        String name,
        Section top,
        Map<String, Setting> parameters,
        Set<String> declared,
        Map<String, Section> fields,
        @Nullable Section ground,
        Map<String, Section> tables,
        Map<String, Setting> observed,
        Map<String, Section> optics,
        Map<Setting, Supplied> supplied) {
    static final String GROUND = "ground.";
    static final String TABLES = "tables.";
    static final String OBSERVE = "observe.";

    /** Returns the case as one of its tables sees it. */
    CaseKeys within(Section table) {
        return with(table.over(top), tables, optics, supplied);
    }

    /** Returns a copy with these parts. */
    CaseKeys with(
            Section keys, Map<String, Section> entries, Map<String, Section> optical, Map<Setting, Supplied> values) {
        return new CaseKeys(
                source, name, keys, parameters, declared, fields, ground, entries, observed, optical, values);
    }

    /** Returns the fields, any [ground] and its parts, the entries of [tables], and any pulse and fibres, by name. */
    Map<String, Section> sections() {
        Map<String, Section> all = new LinkedHashMap<>(fields);
        if (ground != null) {
            all.put("ground", ground);
            ground.parts().forEach((field, part) -> all.put(GROUND + field, part));
        }
        tables.forEach((table, keys) -> all.put(TABLES + table, keys));
        all.putAll(optics);
        return all;
    }

    /** Returns the names of the fields, of which a case without [fields] has one. */
    List<String> fieldNames() {
        return fields.isEmpty() ? List.of(CaseField.PLAIN) : List.copyOf(fields.keySet());
    }

    /** Returns the case as one of those sees it. */
    CaseKeys ofField(String field) {
        Section own = fields.get(field);
        return own == null ? this : within(own);
    }

    static Key key(String spelling, String origin) {
        return Key.spelt(spelling)
                .orElseThrow(() -> new BadInputException(origin + ": unknown key " + Quoting.quoted(spelling) + "; "
                        + Spelling.suggest(
                                spelling,
                                Key.spellings(),
                                "a value of your own goes under [parameters], and the keys are "
                                        + String.join(", ", Key.spellings()))));
    }

    /** Applies flags. A name with a dot is that of a key in a table. */
    CaseKeys override(Map<String, String> keyValues, Map<String, String> parameterValues) {
        Map<Key, Setting> flags = new EnumMap<>(Key.class);
        keyValues.forEach(
                (spelling, text) -> flags.put(key(spelling, source), new Setting(text.strip(), "--" + spelling)));
        Map<String, Setting> values = new LinkedHashMap<>(parameters);
        Map<String, Section> ofFields = new LinkedHashMap<>(fields);
        Map<String, Section> ofTables = new LinkedHashMap<>(tables);
        Map<String, Setting> observables = new LinkedHashMap<>(observed);
        Map<String, Setting> ofGround = new LinkedHashMap<>();
        Map<String, Setting> optical = new LinkedHashMap<>();
        for (Map.Entry<String, String> entry : parameterValues.entrySet()) {
            String dotted = entry.getKey();
            Setting setting = new Setting(entry.getValue().strip(), "--set " + Quoting.printable(dotted));
            if (dotted.startsWith(GROUND)) {
                ofGround.put(dotted.substring(GROUND.length()), setting);
            } else if (dotted.startsWith(OBSERVE) && !fields.containsKey("observe")) {
                observables.compute(
                        dotted.substring(OBSERVE.length()),
                        (name, old) -> setting.text().isEmpty() ? null : setting);
            } else if (dotted.startsWith(TABLES) && !fields.containsKey("tables")) {
                String[] parts = dotted.substring(TABLES.length()).split("\\.", 2);
                Key key = parts.length > 1 ? Section.key(parts[1], Key.OF_A_TABLE, setting.origin()) : Key.FILE;
                ofTables.put(
                        parts[0],
                        ofTables.getOrDefault(parts[0], Section.empty(setting.origin()))
                                .override(Map.of(key, setting)));
            } else if (OpticalTables.hold(dotted, fields)) {
                optical.put(dotted, setting);
            } else if (dotted.contains(".")) {
                overrideInTable(dotted.replaceFirst("^fields\\.(?=.*\\.)", ""), setting, ofFields);
            } else {
                values.put(dotted, setting);
            }
        }
        return new CaseKeys(
                source,
                name,
                top.override(flags),
                values,
                declared,
                ofFields,
                groundWith(ofGround),
                ofTables,
                observables,
                OpticalTables.override(optics, optical),
                supplied);
    }

    /** Returns [ground] with flags applied, each named by its key, and for one field's own also a dot and that field. */
    private @Nullable Section groundWith(Map<String, Setting> flags) {
        if (flags.isEmpty()) {
            return ground;
        }
        Map<Key, Setting> shared = new EnumMap<>(Key.class);
        flags.forEach((name, flag) -> {
            if (!name.contains(".")) {
                shared.put(Section.key(name, Key.OF_GROUND, flag.origin()), flag);
            }
        });
        Section state =
                (ground == null ? Section.empty(flags.values().iterator().next().origin()) : ground).override(shared);
        for (Map.Entry<String, Setting> flag : flags.entrySet()) {
            String[] parts = flag.getKey().split("\\.", 2);
            if (parts.length > 1) {
                state = state.override(
                        parts[1],
                        Map.of(Section.keyOfAPart(parts[0], flag.getValue().origin()), flag.getValue()));
            }
        }
        return state;
    }

    private static void overrideInTable(String dotted, Setting setting, Map<String, Section> tables) {
        String field = dotted.substring(0, dotted.indexOf('.'));
        Section table = field(tables, field, setting.origin());
        Key key = Section.key(dotted.substring(field.length() + 1), Key.OF_A_FIELD, setting.origin());
        tables.put(field, table.override(Map.of(key, setting)));
    }

    /** Returns the table of a field, and refuses a name that has none. */
    static Section field(Map<String, Section> tables, String name, String origin) {
        Section table = tables.get(name);
        if (table == null) {
            throw new BadInputException(origin + ": the case has no field " + Quoting.quoted(name) + "; "
                    + (name.equals("fiber")
                            ? "did you mean 'fibre'?"
                            : tables.isEmpty()
                                    ? "it has no [fields], so give the key without a dot"
                                    : "its fields are " + String.join(", ", tables.keySet())));
        }
        return table;
    }

    /** Applies values that may each be of a key or a parameter. A parameter wins a name that both have. */
    CaseKeys assign(Map<String, String> values) {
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
        observed.values().forEach(setting -> formulas.add(setting.text()));
        Stream.concat(Stream.of(top), sections().values().stream())
                .forEach(table -> table.keys().forEach((key, setting) -> {
                    if (key.shapeOf(setting.text()) != Key.Shape.FILE && key.shape != Key.Shape.TEXT) {
                        formulas.add(setting.text());
                    }
                }));
        values.forEach((other, text) -> formulas.add(other.endsWith("-file") ? "" : text));
        Pattern use = Pattern.compile("\\b" + name + "\\b");
        return !parameters.containsKey(name) && formulas.stream().noneMatch(use.asPredicate());
    }

    /** Returns whether a parameter bears the name of this key. */
    boolean shadows(Key key) {
        return parameters.containsKey(key.spelling());
    }

    boolean has(Key key) {
        return top.keys().containsKey(key);
    }

    /** Returns whether a key has a formula or no value, and so no function or file. */
    boolean isFormula(Key key) {
        return given(key)
                .filter(setting -> supplied.containsKey(setting) || key.shapeOf(setting.text()) == Key.Shape.FILE)
                .isEmpty();
    }

    boolean hasMesh() {
        return has(Key.CELLS) || has(Key.FACES_FILE);
    }

    /** Returns a key that makes LDG the default method. */
    Optional<Key> keyOfLdg() {
        return Stream.concat(Key.OF_LDG.stream(), Stream.of(Key.CONSERVE))
                .filter(this::has)
                .findFirst();
    }

    /** Returns the function that stands in place of the key's formula, if one does. */
    Optional<SuppliedFunction> function(Key key) {
        return given(key)
                .map(supplied::get)
                .filter(SuppliedFunction.class::isInstance)
                .map(SuppliedFunction.class::cast);
    }

    /** Returns the same for a term in x, whose function may also be one through samples. */
    Optional<SuppliedFunction> term(Key key, Mesh mesh) {
        return given(key)
                .filter(setting -> key.shapeOf(setting.text()) == Key.Shape.FILE)
                .map(setting -> SuppliedFunction.through(
                        samples(key).orElseGet(() -> top.file(key).samples()), key, mesh, setting))
                .or(() -> function(key));
    }

    /** Returns the samples that stand in place of the key's file, if any do. */
    Optional<Samples> samples(Key key) {
        return given(key).map(supplied::get).map(value -> ((SuppliedSamples) value).samples());
    }

    /** Returns the solver's complaint with the file and line, or the flag, of the key behind it. */
    BadInputException blame(InvalidProblemException problem) {
        return blame(problem, fieldNames().stream().map(this::ofField).toList());
    }

    /** The same among some views of a case. Where they have the key from several places, it names each. */
    static BadInputException blame(InvalidProblemException problem, List<CaseKeys> views) {
        Stream<Key> suspects = switch (problem.key()) {
            case "initial" -> Stream.of(Key.INITIAL, Key.INITIAL_FILE, Key.EXACT);
            case "tables" -> Stream.empty();
            case "cells", "domain" -> Stream.concat(Key.spelt(problem.key()).stream(), Stream.of(Key.FACES_FILE));
            case "boundary" -> Stream.of(Key.BOUNDARY, Key.LEFT_BOUNDARY, Key.RIGHT_BOUNDARY);
            case "left-boundary" -> Stream.of(Key.LEFT_BOUNDARY, Key.BOUNDARY, Key.RIGHT_BOUNDARY);
            case "right-boundary" -> Stream.of(Key.RIGHT_BOUNDARY, Key.BOUNDARY, Key.LEFT_BOUNDARY);
            case "source" -> Stream.of(Key.SOURCE, Key.MANUFACTURE);
            default ->
                Stream.concat(Key.OF_A_CASE.stream(), Key.OF_GROUND.stream())
                        .filter(key -> key.spelling().equals(problem.key()));
        };
        String origin = suspects.map(key -> views.stream()
                        .flatMap(view -> view.given(key).stream())
                        .map(Setting::origin)
                        .distinct()
                        .collect(Collectors.joining(" or ")))
                .filter(origins -> !origins.isEmpty())
                .findFirst()
                .orElse(views.get(0).source + ", " + problem.key());
        return new BadInputException(origin + ": " + problem.getMessage(), problem);
    }

    Optional<Setting> given(Key key) {
        return Optional.ofNullable(top.keys().get(key));
    }

    /** Returns the key's value or its default, and refuses a key that has neither. */
    Setting get(Key key) {
        if (!has(key) && key.fallback.isEmpty()) {
            throw new BadInputException(source + ": the key '" + key.spelling() + "' is missing; add a line such as "
                    + key.example()
                    + (!fields.isEmpty() || ground != null || !tables.isEmpty() || !observed.isEmpty()
                            ? " above the first table"
                            : parameters.isEmpty() ? "" : " above [parameters]")
                    + ", or give --"
                    + key.spelling());
        }
        return given(key).orElseGet(() -> new Setting(key.fallback, source + ", " + key.spelling()));
    }

    void refuseRivals() {
        top.keys().forEach((key, setting) -> {
            if (shadows(key)) {
                throw setting.fault("the case has a parameter named " + key.spelling()
                        + ", which hides this key; give the parameter another name");
            }
        });
        top.refuseRivals();
    }
}
