package org.cldg.io.input;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.cldg.formula.Definitions;
import org.cldg.formula.Formula;
import org.cldg.formula.FormulaException;
import org.cldg.formula.Given;
import org.cldg.formula.Spelling;
import org.cldg.formula.Tracking;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Quoting;
import org.cldg.io.text.Setting;
import org.cldg.model.Complex;
import org.cldg.model.InvalidProblemException;
import org.jspecify.annotations.Nullable;

/** The named constants of a case. Each is a number or a formula in the others, in any order. */
final class Parameters {
    private static final int MAX_COUNT = 500;
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?\\d{1,20}(\\.\\d{1,30})?(e[-+]?\\d{1,2})?");

    private final CaseKeys keys;
    /** Each after those that it is defined by. */
    final Map<String, Complex> values = new LinkedHashMap<>();

    private final Set<String> used = new HashSet<>();
    private final List<String> pending = new ArrayList<>();

    final Tables tables;

    /** The names in each text that has been read. Copies of a case share most of their texts. */
    private final Map<String, Set<String>> mentioned = new HashMap<>();

    private final Map<String, Set<String>> earlier;

    Parameters(CaseKeys keys, Tables tables, @Nullable Parameters original) {
        this.keys = keys;
        this.tables = tables;
        earlier = original == null ? Map.of() : original.mentioned;
        if (keys.parameters().size() > MAX_COUNT) {
            throw new BadInputException(keys.source() + ": there are "
                    + keys.parameters().size() + " parameters; use at most " + MAX_COUNT);
        }
        keys.parameters().forEach(Parameters::checkName);
        keys.parameters().keySet().forEach(this::resolve);
    }

    private static void checkName(String name, Setting setting) {
        if (Key.reserves(name) || name.equals("version")) {
            throw misplacedKey(name, setting);
        }
        if (!Formula.isName(name)) {
            throw setting.fault(
                    Quoting.quoted(name) + " cannot name a parameter; use letters, digits and _, a letter first");
        }
        if (Formula.isReserved(name)) {
            throw setting.fault("'" + name + "' has its own meaning in formulas; give the parameter another name");
        }
    }

    private static BadInputException misplacedKey(String name, Setting setting) {
        return setting.fault("'" + name + "' is a key, not a parameter; "
                + (setting.origin().startsWith("--set ")
                        ? "give --" + name
                        : "move the line above [parameters], or give the parameter another name"));
    }

    private void resolve(String name) {
        if (values.containsKey(name)) {
            return;
        }
        Setting setting = Objects.requireNonNull(keys.parameters().get(name));
        if (PLAIN_NUMBER.matcher(setting.text()).matches()) {
            values.put(name, constant(setting));
            return;
        }
        if (pending.contains(name)) {
            String cycle = String.join(" needs ", pending.subList(pending.indexOf(name), pending.size()));
            throw setting.fault(cycle + " needs " + name + "; give one of them a number");
        }
        pending.add(name);
        for (String other : setting.read(Formula::names)) {
            if (keys.parameters().containsKey(other)) {
                resolve(other);
            }
        }
        pending.remove(name);
        values.put(name, constant(setting));
    }

    /** Reads a formula without variables. */
    Complex constant(Setting setting) {
        if (PLAIN_NUMBER.matcher(setting.text()).matches()) {
            return new Complex(Double.parseDouble(setting.text()) + 0.0, 0);
        }
        try {
            return setting.read(text ->
                    Formula.parse(text, definitionsFor(text, null, null)).constant());
        } catch (InvalidProblemException outsideATable) {
            throw setting.fault(String.valueOf(outsideATable.getMessage()));
        }
    }

    /** Returns what a formula may use, and notes the names in it as used. */
    Definitions definitionsFor(String text, @Nullable Given ground, @Nullable Tracking tracking) {
        used.addAll(mentions(text));
        Map<String, List<Given>> functions = new HashMap<>();
        tables.all.forEach((name, table) -> functions.put(name, table.parts()));
        if (ground != null) {
            functions.put(Definitions.GROUND, List.of(ground));
        }
        return new Definitions(values, functions, tracking);
    }

    /** Notes as used what the case that this one was translated from has used. */
    void noteUses(Parameters stated) {
        used.addAll(stated.used);
    }

    /** Returns the parameters and functions that a text names. It has none if it is no formula. */
    Set<String> mentions(String text) {
        return mentioned.computeIfAbsent(text, key -> {
            try {
                return earlier.containsKey(key) ? earlier.get(key) : Formula.mentions(key);
            } catch (FormulaException reportedByItsReader) {
                return Set.of();
            }
        });
    }

    /** Returns a text's names, and those of the parameters among them, and so on. */
    Set<String> allBehind(Setting setting) {
        Set<String> names = new LinkedHashSet<>();
        for (Deque<Setting> open = new ArrayDeque<>(List.of(setting)); !open.isEmpty(); ) {
            open.pop()
                    .items()
                    .forEach(item -> mentions(item.text()).stream()
                            .filter(names::add)
                            .map(keys.parameters()::get)
                            .filter(Objects::nonNull)
                            .forEach(open::add));
        }
        return names;
    }

    /** Returns all that decides the meaning of a text, and notes its names as used. */
    List<Object> inputsOf(Setting setting) {
        List<Object> inputs = new ArrayList<>(List.of(setting));
        for (Setting item : setting.items()) {
            for (String name : mentions(item.text())) {
                used.add(name);
                inputs.add(values.containsKey(name) ? values.get(name) : Optional.ofNullable(tables.all.get(name)));
            }
        }
        return inputs;
    }

    /** Returns a warning for each parameter and table of the file that nothing uses. One from a flag alone is a fault. */
    List<String> unused() {
        List<String> warnings = new ArrayList<>();
        keys.parameters().forEach((name, setting) -> {
            if (used.contains(name)) {
                return;
            }
            boolean isKey = Key.spelt(name).isPresent();
            if (!keys.declared().contains(name)) {
                if (isKey) {
                    throw misplacedKey(name, setting);
                }
                List<String> known = new ArrayList<>(new TreeSet<>(keys.declared()));
                String listed =
                        known.isEmpty() ? "it has no parameters" : "its parameters are " + String.join(", ", known);
                known.addAll(Key.spellings());
                throw new BadInputException(keys.source() + " has no key or parameter '" + name
                        + "', and no formula uses that name; " + Spelling.suggest(name, known, listed));
            }
            warnings.add(setting.origin() + ": no formula uses this parameter, so it has no effect"
                    + (isKey ? "; for the key of that name, move the line above [parameters]" : ""));
        });
        keys.tables().forEach((name, table) -> {
            if (!used.contains(name) && table.origin().startsWith("--set ")) {
                throw new BadInputException(
                        keys.source() + " has no table '" + name + "', and no formula calls that name; "
                                + Spelling.suggest(
                                        name,
                                        tables.all.keySet().stream()
                                                .filter(used::contains)
                                                .toList(),
                                        "call it as " + name + "(x), or drop it"));
            }
            if (!used.contains(name)) {
                warnings.add(table.origin() + ": no formula calls the table " + name + ", so it has no effect");
            }
        });
        return warnings;
    }
}
