package org.cldg.io.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.cldg.formula.Definitions;
import org.cldg.formula.Formula;
import org.cldg.formula.Spelling;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Quoting;
import org.cldg.io.text.Setting;
import org.cldg.model.Complex;
import org.cldg.model.RealFunction;
import org.jspecify.annotations.Nullable;

/** The named constants of a case. Each is a number or a formula in the others, in any order. */
final class Parameters {
    private static final int MAX_COUNT = 500;

    private final CaseKeys keys;
    private final Map<String, Complex> values = new HashMap<>();
    private final Set<String> used = new HashSet<>();
    private final List<String> pending = new ArrayList<>();

    Parameters(CaseKeys keys) {
        this.keys = keys;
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
        return setting.read(
                text -> Formula.parse(text, definitionsFor(text, null)).constant());
    }

    /** Returns what a formula may use, and notes the parameters in it as used. */
    Definitions definitionsFor(String text, @Nullable RealFunction ground) {
        used.addAll(Formula.names(text));
        return new Definitions(values, ground);
    }

    /** Returns a warning for each parameter of the file that nothing uses. One from a flag alone is a fault. */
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
        return warnings;
    }
}
