package org.cldg.io.input;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cldg.formula.Spelling;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Quoting;
import org.cldg.io.text.Setting;
import org.cldg.io.text.Texts;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads the TOML of a case into its keys. */
final class CaseFile {
    /** The newest format that this program reads. A case is written in the oldest that can hold it. */
    private static final int VERSION = 3;

    /** What may stand at the top of a case besides the keys. */
    static final Set<String> OWN_NAMES = Set.of("version", "parameters", "fields", "ground");

    private static final int MAX_MEBIBYTES = 1;

    private final String source;
    private final Path folder;
    private final Section top;
    private @Nullable Section ground;
    private final Map<String, Section> fields = new LinkedHashMap<>();
    private final Map<String, Setting> parameters = new LinkedHashMap<>();
    private final Map<String, Section> tables = new LinkedHashMap<>();
    private final Map<String, Setting> observed = new LinkedHashMap<>();
    private final Map<String, Section> optics = new LinkedHashMap<>();

    private CaseFile(String source, Path folder) {
        this.source = source;
        this.folder = folder;
        top = Section.empty(source);
    }

    /** A file comes before an example of its name, and an example before a folder of its name. */
    static CaseKeys load(String fileOrExample) {
        String shown = Quoting.printable(fileOrExample);
        Path file = path(fileOrExample);
        if (!Files.isRegularFile(file) && Examples.names().contains(fileOrExample)) {
            return parse(Examples.text(fileOrExample), "example " + shown, shown, Path.of(""));
        }
        if (fileOrExample.isEmpty() || Files.notExists(file)) {
            String advice = Files.exists(path(fileOrExample + ".toml"))
                    ? "did you mean '" + shown + ".toml'?"
                    : Spelling.suggest(
                            shown, Examples.names(), "check the path, or list the examples with 'cldg examples'");
            throw new BadInputException("there is no case file or example '" + shown + "'; " + advice);
        }
        String text = Texts.decode(Texts.read(file, MAX_MEBIBYTES, shown), shown);
        return parse(text, shown, stem(file), Objects.requireNonNullElse(file.getParent(), Path.of("")));
    }

    private static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new BadInputException(
                    Quoting.quoted(name) + " is not a path (" + e.getReason() + "); rename the file", e);
        }
    }

    private static String stem(Path file) {
        String stem = Quoting.printable(String.valueOf(file.getFileName())).replaceFirst("(?i)\\.toml$", "");
        return stem.matches("[. ]*") ? "case" : stem;
    }

    static CaseKeys parse(String text, String source, String name, Path folder) {
        CaseFile reader = new CaseFile(source, folder);
        TomlTable toml = reader.toml(text);
        reader.checkVersion(toml);
        for (String spelling : toml.keySet()) {
            if (!spelling.equals("version")) {
                reader.read(toml, spelling);
            }
        }
        return new CaseKeys(
                source,
                name,
                reader.top,
                reader.parameters,
                Set.copyOf(reader.parameters.keySet()),
                reader.fields,
                reader.ground,
                reader.tables,
                reader.observed,
                reader.optics,
                Map.of());
    }

    private TomlTable toml(String text) {
        TomlParseResult toml;
        try {
            toml = Toml.parse(text);
        } catch (StackOverflowError | RuntimeException e) {
            throw new BadInputException(source + ": this is not TOML that can be read; check its brackets", e);
        }
        if (toml.hasErrors()) {
            throw TomlFaults.explain(source, text, toml.errors().get(0));
        }
        return toml;
    }

    /** This comes first, because a newer format may have keys that this one does not know. */
    private void checkVersion(TomlTable toml) {
        Object version = toml.get(List.of("version"));
        if (version == null || (version instanceof Long known && known >= 1 && known <= VERSION)) {
            return;
        }
        throw new BadInputException(place(toml, "version") + ", version: "
                + (version instanceof Long number && number > VERSION
                        ? "the case has format version " + number + ", and this cldg reads up to " + VERSION
                                + "; install a newer cldg"
                        : "this is the version of the case format; write version = " + VERSION + ", or leave it out"));
    }

    private void read(TomlTable toml, String spelling) {
        Object value = Objects.requireNonNull(toml.get(List.of(spelling)));
        String place = place(toml, spelling);
        if (spelling.equals("parameters") && value instanceof TomlTable table) {
            readParameters(table);
        } else if (spelling.equals("fields") && value instanceof TomlTable table) {
            readFields(table, place);
        } else if (spelling.equals("ground") && value instanceof TomlTable table) {
            ground = readSection(table, spelling, place, Key.OF_GROUND);
        } else if (spelling.equals(OpticalTables.PULSE) && value instanceof TomlTable table) {
            optics.put(spelling, readSection(table, spelling, place + ", [pulse]", Key.OF_A_PULSE));
        } else if (spelling.equals(OpticalTables.FIBRE) && isTables(value)) {
            readFibres(value, place);
        } else if (spelling.equals("tables") && value instanceof TomlTable table) {
            table.keySet().forEach(name -> tables.put(name, readTable(table, name)));
        } else if (spelling.equals("observe") && value instanceof TomlTable table) {
            for (String name : table.keySet()) {
                String origin = place(table, name) + ", " + CaseKeys.OBSERVE + Quoting.printable(name);
                observed.put(
                        name,
                        new Setting(
                                scalar(Objects.requireNonNull(table.get(List.of(name))), origin, Observables.EXAMPLE),
                                origin));
            }
        } else if (isTables(value)
                || OWN_NAMES.contains(spelling)
                || Set.of("tables", "observe", OpticalTables.PULSE, OpticalTables.FIBRE)
                        .contains(spelling)) {
            throw new BadInputException(place
                    + ": the tables of a case are [parameters], [observe], [tables], [ground], [fields.NAME], [pulse] and [fibre], and  "
                    + Quoting.quoted(spelling)
                    + " is not such a table; put keys above the first table, and your own values under [parameters]");
        } else {
            put(top, CaseKeys.key(spelling, place), value, place + ", " + spelling);
        }
    }

    /** Returns whether a value is a table, or several in double brackets. */
    private static boolean isTables(Object value) {
        return value instanceof TomlTable
                || (value instanceof TomlArray array
                        && !array.isEmpty()
                        && array.toList().stream().allMatch(TomlTable.class::isInstance));
    }

    private void readFibres(Object value, String place) {
        List<Object> all = value instanceof TomlArray array ? array.toList() : List.of(value);
        for (int n = 1; n <= all.size(); n++) {
            String shown = all.size() == 1 ? OpticalTables.FIBRE : OpticalTables.fibre(n);
            String origin = (all.size() == 1 ? place : source) + ", [" + shown + "]";
            optics.put(OpticalTables.fibre(n), readSection((TomlTable) all.get(n - 1), shown, origin, Key.OF_A_FIBRE));
        }
    }

    /** A path alone stands for the key file. */
    private Section readTable(TomlTable all, String name) {
        String shown = CaseKeys.TABLES + Quoting.printable(name);
        Object value = Objects.requireNonNull(all.get(List.of(name)));
        if (value instanceof TomlTable keys) {
            return readSection(keys, shown, place(all, name), Key.OF_A_TABLE);
        }
        Section section = Section.empty(place(all, name));
        put(section, Key.FILE, value, place(all, name) + ", " + shown);
        return section;
    }

    private void readFields(TomlTable all, String place) {
        if (all.isEmpty()) {
            throw new BadInputException(
                    place + ": there is no field under [fields]; begin each with a line such as [fields.u]");
        }
        for (String name : all.keySet()) {
            if (!(all.get(List.of(name)) instanceof TomlTable table)) {
                throw new BadInputException(place(all, name) + ": a field is a table; write [fields."
                        + Quoting.printable(name) + "], and its keys below that line");
            }
            fields.put(name, readSection(table, Quoting.printable(name), place(all, name), Key.OF_A_FIELD));
        }
    }

    private Section readSection(TomlTable table, String name, String place, List<Key> allowed) {
        Section section = Section.empty(place);
        for (String spelling : table.keySet()) {
            String line = place(table, spelling);
            Object value = Objects.requireNonNull(table.get(List.of(spelling)));
            String origin = line + ", " + name + "." + spelling;
            if (allowed.equals(Key.OF_GROUND) && value instanceof TomlTable byField) {
                Key key = Section.keyOfAPart(spelling, line);
                byField.entrySet()
                        .forEach(entry -> put(
                                section.parts().computeIfAbsent(entry.getKey(), field -> Section.empty(place)),
                                key,
                                entry.getValue(),
                                origin + "." + Quoting.printable(entry.getKey())));
            } else {
                put(section, Section.key(spelling, allowed, line), value, origin);
            }
        }
        return section;
    }

    private void put(Section section, Key key, Object value, String origin) {
        boolean isList = key.shape == Key.Shape.LIST && value instanceof TomlArray;
        Object plain = key.shape == Key.Shape.SWITCH && value instanceof Boolean ? value.toString() : value;
        String text = isList ? list((TomlArray) value, origin, key.example()) : scalar(plain, origin, key.example());
        section.keys().put(key, new Setting(text, origin));
        if (key.shapeOf(text) == Key.Shape.FILE) {
            section.files().put(key, new DataFile(new Setting(text, origin), folder));
        }
    }

    private void readParameters(TomlTable table) {
        for (String name : table.keySet()) {
            String origin = place(table, name) + ", " + Quoting.printable(name);
            // A misplaced key is refused by its name later, whatever its value.
            Object value = Key.reserves(name) ? 0L : Objects.requireNonNull(table.get(List.of(name)));
            if (value instanceof Boolean && Key.spelt(name).isPresent()) {
                throw new BadInputException(
                        origin + ": '" + name + "' is a key, not a parameter; move the line above [parameters]");
            }
            parameters.put(name, new Setting(scalar(value, origin, "x0 = 10"), origin));
        }
    }

    private static String list(TomlArray array, String origin, String example) {
        List<String> items = new ArrayList<>();
        for (int k = 0; k < array.size(); k++) {
            Setting item = new Setting(scalar(array.get(k), origin, example), origin);
            if (item.items().size() != 1) {
                throw item.fault(Quoting.quoted(item.text()) + " is not one number; write decimals with a point, as in "
                        + example);
            }
            items.add(item.text());
        }
        return "[" + String.join(", ", items) + "]";
    }

    private static String scalar(Object value, String origin, String example) {
        if (value instanceof String text && !text.isBlank()) {
            return text.strip();
        }
        if (value instanceof Long number) {
            return number.toString();
        }
        if (value instanceof Double number && Double.isFinite(number)) {
            return Quoting.number(number);
        }
        String kind = value instanceof TomlArray
                ? "a list"
                : value instanceof TomlTable ? "a table" : Quoting.quoted(value.toString());
        throw new BadInputException(origin + ": " + kind + " cannot stand here; write a value as in " + example);
    }

    private String place(TomlTable table, String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return position == null ? source : source + ", line " + position.line();
    }
}
