package org.cldg.io.input;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.cldg.formula.Formula;
import org.cldg.formula.Given;
import org.cldg.io.samples.Samples;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Quoting;

/** The entries of [tables], as functions that formulas may call. */
final class Tables {
    private static final int MOST = 100;

    /**
     * One of them.
     *
     * @param parts the real one, and any imaginary one
     * @param firstSlot the entry of its first value in a gradient, or −1
     */
    record Table(Samples samples, List<Given> parts, int firstSlot) {}

    final Map<String, Table> all = new LinkedHashMap<>();

    /** The entries that they take in a gradient. */
    int slots;

    Tables(CaseKeys keys, Reuse reuse) {
        keys.tables().forEach((name, section) -> {
            checkName(name, keys, section.origin());
            CaseKeys own = keys.within(section);
            int slot = keys.has(Key.GRADIENT) ? slots : -1;
            Table table = reuse.of(
                    CaseKeys.TABLES + name,
                    Table.class,
                    List.of(section, own.samples(Key.FILE), slot),
                    warn -> read(name, own, slot, warn));
            slots += table.firstSlot < 0 ? 0 : table.samples.count();
            all.put(name, table);
        });
    }

    private static void checkName(String name, CaseKeys keys, String origin) {
        String fault = !Formula.isName(name) || name.length() > 40
                ? "cannot name a table; use up to 40 letters, digits and _, a letter first"
                : Formula.isFunction(name)
                                || Formula.isReserved(name)
                                || keys.parameters().containsKey(name)
                                || keys.tables().keySet().stream()
                                                .filter(name::equalsIgnoreCase)
                                                .count()
                                        > 1
                        ? "is taken by a function, a parameter or another table; give the table another name"
                        : keys.tables().size() > MOST ? "is one of over " + MOST + " tables; use fewer" : "";
        if (!fault.isEmpty()) {
            throw new BadInputException(origin + ": " + Quoting.quoted(name) + " " + fault);
        }
    }

    private static Table read(String name, CaseKeys keys, int slot, Consumer<String> warn) {
        if (!keys.has(Key.FILE)) {
            throw new BadInputException(keys.top().origin() + ": the table " + name
                    + " has no samples; give them as in " + name + " = { " + Key.FILE.example() + " }");
        }
        TableFunction.Between between = Values.word(keys, Key.BETWEEN, TableFunction.Between.values());
        Samples samples = keys.samples(Key.FILE).orElseGet(() -> inOwnWords(keys, warn));
        if (!Double.isFinite(samples.x()[samples.count() - 1] - samples.x()[0])) {
            throw keys.get(Key.FILE).fault("the positions span more than any number; scale them down");
        }
        boolean isReal = Arrays.stream(samples.im()).allMatch(part -> part == 0);
        Given re = new TableFunction(name, samples.x(), samples.re(), between, isReal ? slot : -1);
        return isReal
                ? new Table(samples, List.of(re), slot)
                : new Table(samples, List.of(re, new TableFunction(name, samples.x(), samples.im(), between, -1)), -1);
    }

    /** The reader knows the key by its name for initial data. */
    private static Samples inOwnWords(CaseKeys keys, Consumer<String> warn) {
        UnaryOperator<String> reword = text -> text.replaceAll("(--)?initial-columns", Key.COLUMNS.spelling());
        try {
            return keys.top().file(Key.FILE).samples(keys.given(Key.COLUMNS), text -> warn.accept(reword.apply(text)));
        } catch (BadInputException e) {
            throw new BadInputException(reword.apply(String.valueOf(e.getMessage())), e);
        }
    }
}
