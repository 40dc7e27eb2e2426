package org.cldg.io.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.cldg.formula.FormulaException;

/**
 * The value of a key or parameter as the user wrote it.
 *
 * @param text the value; the items of a list have commas between them
 * @param origin where it was written, such as "a.toml, line 3, dt" or "--dt"
 */
public record Setting(String text, String origin) {
    /** Characters shown on either side of a fault in a formula. */
    private static final int CONTEXT = 40;

    public BadInputException fault(String causeAndMend) {
        return new BadInputException(origin + ": " + causeAndMend);
    }

    /** Applies {@code reader} to the text, and shows where in it a formula is at fault. */
    public <T> T read(Function<String, T> reader) {
        try {
            return reader.apply(text);
        } catch (FormulaException e) {
            int column = e.column();
            String place = column == 0 ? "" : " (column " + column + " of the formula)" + pointer(column - 1);
            throw new BadInputException(origin + ": " + e.getMessage() + place, e);
        }
    }

    private String pointer(int at) {
        int from = Math.max(0, at - CONTEXT);
        int to = Math.min(text.length(), at + CONTEXT);
        String before = (from > 0 ? "..." : "") + text.substring(from, at);
        String line = before + text.substring(at, to) + (to < text.length() ? "..." : "");
        return "\n    " + Quoting.printable(line) + "\n    " + " ".repeat(before.length()) + "^";
    }

    /** Splits a list, with or without its square brackets, at the commas that no round bracket encloses. */
    public List<Setting> items() {
        String list = text.startsWith("[") && text.endsWith("]") ? text.substring(1, text.length() - 1) : text;
        List<Setting> items = new ArrayList<>();
        int from = 0;
        int depth = 0;
        for (int at = 0; at <= list.length() && !list.isBlank(); at++) {
            if (at == list.length() || (list.charAt(at) == ',' && depth == 0)) {
                items.add(new Setting(unquoted(list.substring(from, at).strip()), origin));
                from = at + 1;
            } else {
                depth += list.charAt(at) == '(' ? 1 : list.charAt(at) == ')' ? -1 : 0;
            }
        }
        return items;
    }

    /** A flag may give a list as a case file has it: [0, "2*pi"]. */
    private static String unquoted(String item) {
        return item.length() > 1 && item.startsWith("\"") && item.endsWith("\"")
                ? item.substring(1, item.length() - 1)
                : item;
    }
}
