package org.cldg.io.input;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Quoting;
import org.cldg.io.text.Setting;
import org.cldg.model.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * A case that a program puts together, from nothing or over a file or example. Its values act as flags do. A table is
 * named by "" for the keys above the tables, or by the result of {@link #ground}
 * or {@link #field}. Faults are {@link BadInputException}s.
 */
public final class CaseDraft {
    /** The keys above the tables. */
    static final String TOP = "";

    private static final String GROUND = CaseKeys.GROUND;
    private static final String FIELDS = "fields.";
    /** An interval that no run reaches. */
    private static final String NEVER = "1e300";

    private static final String FUNCTION = "<function>";

    private final @Nullable String fileOrExample;
    private @Nullable Case original;
    private final Map<String, Map<Key, Setting>> tables = new LinkedHashMap<>();
    private final Map<String, String> parameters = new LinkedHashMap<>();
    private final Map<Setting, Supplied> supplied = new HashMap<>();
    private boolean endless;
    private boolean brief;

    /** Starts from a file or an example, or from nothing. */
    public CaseDraft(@Nullable String fileOrExample) {
        this.fileOrExample = fileOrExample;
    }

    /** Starts from a case that has been built, and shares with it all that is not changed. */
    public static CaseDraft over(Case original) {
        CaseDraft draft = new CaseDraft(null);
        draft.original = original;
        return draft;
    }

    /** Returns the name of an entry of [tables], and gives the case that entry. */
    public String table(String name) {
        return open(CaseKeys.TABLES + name + ".");
    }

    /** Sets an observable. An empty text takes it out of the case. */
    public void observe(String name, String text) {
        parameters.put(CaseKeys.OBSERVE + name, text);
    }

    /** Returns the positions of a table that the original has. */
    public double[] positionsOf(String table) {
        Tables.Table known = original == null ? null : original.parameters.tables.all.get(table);
        if (known == null) {
            throw new BadInputException(origin(CaseKeys.TABLES, table)
                    + ": there is no such table yet; give its positions too, as a pair (x, y)");
        }
        return known.samples().x();
    }

    /** Lets the case keep only its first and last snapshot, unless it says otherwise. */
    public void keepEndsOnly() {
        brief = true;
    }

    /** Returns the name of a field's table. A case with no [fields] gains the fields in the order of these calls. */
    public String field(String name) {
        return open(FIELDS + name + ".");
    }

    /** Returns the name of [ground], and gives the case that table. */
    public String ground() {
        return open(GROUND);
    }

    /** Returns the name of the keys that [ground] gives to one field. */
    public String groundOf(String field) {
        return open(ground() + field + ".");
    }

    private static boolean isOfAPart(String table) {
        return table.startsWith(GROUND) && !table.equals(GROUND);
    }

    private String open(String table) {
        tables.putIfAbsent(table, new EnumMap<>(Key.class));
        return table;
    }

    /** Sets a parameter. */
    public void parameter(String name, String text) {
        parameters.put(name, text);
    }

    /** Sets a key of [pulse] or [fibre], by a name such as pulse.width or fibre.2.length. */
    public void optical(String dotted, String text) {
        parameters.put(dotted, text);
    }

    /** Sets a key. An empty text takes it out of the case. */
    public void set(String table, String spelling, String text) {
        put(table, key(table, spelling), new Setting(text.strip(), origin(table, spelling)));
    }

    /** Sets a key that holds several values. */
    public void setList(String table, String spelling, String[] items) {
        Key key = key(table, spelling);
        if (key.shape != Key.Shape.LIST && key != Key.INITIAL_COLUMNS && key != Key.COLUMNS) {
            throw new BadInputException(origin(table, spelling) + ": an array cannot stand here; give "
                    + (SuppliedFunction.KEYS.contains(key) ? "a function, or a formula" : "one value") + " as in "
                    + key.example());
        }
        set(table, spelling, String.join(", ", items));
    }

    /** Returns whether this value of the key is the path of a file. */
    public boolean namesFile(String table, String spelling, String text) {
        return key(table, spelling).shapeOf(text) == Key.Shape.FILE;
    }

    /** Gives a function in place of a key's formula. */
    public void setFunction(String table, String spelling, ArrayFunction function) {
        Key key = key(table, spelling);
        Setting setting = new Setting(FUNCTION, origin(table, spelling));
        if (!SuppliedFunction.KEYS.contains(key)) {
            throw setting.fault("a function cannot stand here; write "
                    + (key == Key.NONLINEARITY ? "a formula in s = |u|^2," : "a value") + " as in " + key.example());
        }
        put(table, key, setting);
        supplied.put(setting, new SuppliedFunction(key, function));
    }

    /** Gives the initial data, or an entry of [tables], as samples with re and im in turn. */
    public void setSamples(String table, double[] x, double[] pairs) {
        boolean isEntry = table.startsWith(CaseKeys.TABLES);
        Setting setting = new Setting(
                SuppliedSamples.NAME,
                isEntry ? origin("", "set " + table.substring(0, table.length() - 1)) : origin(table, "initial"));
        Key unused = key(table, isEntry ? "file" : "initial"); // [ground] has no such key.
        put(table, isEntry ? Key.FILE : Key.INITIAL_FILE, setting);
        supplied.put(setting, SuppliedSamples.of(x, pairs, setting));
    }

    /** Lets the case lack an end, which is then its start. */
    public void needNoEnd() {
        endless = true;
    }

    private void put(String table, Key key, Setting setting) {
        Map<Key, Setting> keys = tables.computeIfAbsent(table, name -> new EnumMap<>(Key.class));
        Setting kept = keys.merge(key, setting, (first, second) -> first.text().isEmpty() ? second : first);
        if (!kept.equals(setting) && !setting.text().isEmpty()) {
            throw setting.fault(kept.origin() + " stands in place of this; give only one of the two");
        }
    }

    private static Key key(String table, String spelling) {
        String origin = table.isEmpty() ? "the keywords" : origin(table, spelling);
        if (isOfAPart(table)) {
            return Section.keyOfAPart(spelling, origin);
        }
        return table.isEmpty()
                ? CaseKeys.key(spelling, origin)
                : Section.key(
                        spelling,
                        table.equals(GROUND)
                                ? Key.OF_GROUND
                                : table.startsWith(CaseKeys.TABLES) ? Key.OF_A_TABLE : Key.OF_A_FIELD,
                        origin);
    }

    private static String origin(String table, String spelling) {
        String name = isOfAPart(table)
                ? GROUND + spelling + table.substring(GROUND.length() - 1, table.length() - 1)
                : table + spelling;
        return (table.isEmpty() ? "--" : "--set ") + Quoting.printable(name);
    }

    /** Returns the checked case. It can be stored only if it has no function. */
    public Case build() {
        Case built = new Case(caseKeys(), original);
        forEachFunction((table, function) -> function.requirePointwise(
                built.mesh(),
                built.start(),
                new Setting(FUNCTION, origin(table, function.key().spelling()))));
        return built;
    }

    /** Returns the checked case with samples in place of each function of x, and refuses one of x and t. */
    public Case buildToStore(Consumer<String> warn) {
        Mesh mesh = build().mesh();
        forEachFunction((table, function) -> {
            Key key = function.key();
            Setting setting = new Setting(SuppliedSamples.NAME, origin(table, key.spelling()));
            if (key == Key.EXACT) {
                throw setting.fault("a result folder cannot store a function of x and t; give a formula, as in "
                        + key.example() + ", or run without --out");
            }
            tables.getOrDefault(table, new HashMap<>()).remove(key);
            put(table, key == Key.INITIAL ? Key.INITIAL_FILE : key, setting);
            supplied.put(setting, new SuppliedSamples(Tabulation.of(function.profile(), key, mesh, setting, warn)));
        });
        return build();
    }

    private void forEachFunction(BiConsumer<String, SuppliedFunction> action) {
        tables.forEach((table, keys) -> keys.values().stream().toList().forEach(setting -> {
            if (supplied.get(setting) instanceof SuppliedFunction function) {
                action.accept(table, function);
            }
        }));
    }

    private CaseKeys caseKeys() {
        CaseKeys base = original != null
                ? original.given
                : fileOrExample == null
                        ? new CaseKeys(
                                "the case",
                                "case",
                                Section.empty("the case"),
                                Map.of(),
                                Set.of(),
                                Map.of(),
                                null,
                                Map.of(),
                                Map.of(),
                                Map.of(),
                                Map.of())
                        : CaseFile.load(fileOrExample);
        Section top = base.top().override(tables.getOrDefault(TOP, Map.of()));
        boolean lacksEnd = endless
                && base.optics().isEmpty()
                && parameters.keySet().stream().noneMatch(name -> OpticalTables.hold(name, base.fields()));
        if (lacksEnd && !top.keys().containsKey(Key.END)) {
            top = top.override(Map.of(Key.END, top.keys().getOrDefault(Key.START, new Setting("0", "--end"))));
        }
        if (lacksEnd
                && !top.keys().containsKey(Key.DT)
                && !top.keys().containsKey(Key.TOLERANCE)
                && !parameters.containsKey(Key.TOLERANCE.spelling())) {
            top = top.override(
                    Map.of(Key.TOLERANCE, new Setting(Double.toString(Scheme.DEFAULT_TOLERANCE), "--tolerance")));
        }
        if (brief && !top.keys().containsKey(Key.EVERY) && !parameters.containsKey(Key.EVERY.spelling())) {
            top = top.override(Map.of(Key.EVERY, new Setting(NEVER, "--every")));
        }
        Map<String, Section> entries = new LinkedHashMap<>(base.tables());
        forEachUnder(
                CaseKeys.TABLES,
                (name, keys) -> entries.put(
                        name,
                        entries.getOrDefault(name, Section.empty(origin(CaseKeys.TABLES, name)))
                                .override(keys)));
        Map<Setting, Supplied> allSupplied = new HashMap<>(base.supplied());
        allSupplied.putAll(supplied);
        Section ground = base.ground();
        Map<Key, Setting> ofGround = tables.get(GROUND);
        if (ofGround != null) {
            ground = (ground == null ? Section.empty("--set ground") : ground).override(ofGround);
            for (String table : tables.keySet()) {
                if (isOfAPart(table)) {
                    ground = ground.override(table.substring(GROUND.length(), table.length() - 1), tables.get(table));
                }
            }
        }
        return new CaseKeys(
                        base.source(),
                        base.name(),
                        top,
                        base.parameters(),
                        original == null ? base.declared() : base.parameters().keySet(),
                        fieldsOver(base.fields()),
                        ground,
                        entries,
                        base.observed(),
                        base.optics(),
                        allSupplied)
                .override(Map.of(), parameters);
    }

    private Map<String, Section> fieldsOver(Map<String, Section> base) {
        Map<String, Section> fields = new LinkedHashMap<>(base);
        forEachUnder(FIELDS, (name, keys) -> {
            String origin = origin(FIELDS, name);
            fields.put(
                    name, (base.isEmpty() ? Section.empty(origin) : CaseKeys.field(base, name, origin)).override(keys));
        });
        return fields;
    }

    private void forEachUnder(String prefix, BiConsumer<String, Map<Key, Setting>> action) {
        tables.forEach((table, keys) -> {
            if (table.startsWith(prefix)) {
                action.accept(table.substring(prefix.length(), table.length() - 1), keys);
            }
        });
    }
}
