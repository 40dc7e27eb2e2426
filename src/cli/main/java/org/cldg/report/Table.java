package org.cldg.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Rows under named columns, as aligned text, LaTeX or CSV. A cell is a {@link Number}, null for no value, or anything
 * else as text. Text stays text in each form: it cannot become a formula, a macro or a terminal command.
 */
public final class Table {
    private static final Pattern SCIENTIFIC = Pattern.compile("(-?[0-9.]+)[eE]([+-]?[0-9]+)");
    private static final Pattern NUMBER = Pattern.compile("\\(?-?[0-9.]+([eE][+-]?[0-9]{1,3})?\\)?");
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}]*[-=+@＝＋－＠]");
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");
    private static final String MISSING = "-";

    /**
     * One column.
     *
     * @param name its heading
     * @param format how text and LaTeX show a double, such as {@code %.3e}; empty for a column of words
     * @param width its least width as text, which keeps rows aligned that are printed one by one
     * @param latex its heading in LaTeX
     */
    public record Column(String name, String format, int width, String latex) {
        /** Returns a column of words, aligned left. */
        public static Column text(String name) {
            return number(name, "");
        }

        /** Returns a column of numbers, aligned right. Integers are always shown in full. */
        public static Column number(String name, String format) {
            return new Column(name, format, 0, escaped(name));
        }

        /** Returns a column of numbers that are shown in full, aligned right. */
        public static Column number(String name) {
            return number(name, "%s");
        }

        /** Returns a copy that is at least this wide. */
        public Column atLeast(int characters) {
            return new Column(name, format, characters, latex);
        }

        /** Returns a copy with this LaTeX as its heading. Any text of a user's in it must be {@link Table#escaped}. */
        public Column typeset(String heading) {
            return new Column(name, format, width, heading);
        }
    }

    private final List<Column> columns;
    private final int[] widths;

    /** The headings come first. */
    private final List<List<@Nullable Object>> rows = new ArrayList<>();

    /** The rows above which LaTeX draws a line. */
    private final BitSet rules = new BitSet();

    /** Starts an empty table. */
    public Table(List<Column> columns) {
        this.columns = List.copyOf(columns);
        widths = new int[columns.size()];
        addRow(columns.stream().map(Column::name).toList());
    }

    /** Adds a row with one cell for each column. */
    public Table add(@Nullable Object... cells) {
        return addRow(Arrays.<@Nullable Object>asList(cells));
    }

    /** Adds a row with one cell for each column. */
    public Table addRow(List<? extends @Nullable Object> cells) {
        if (cells.size() != columns.size()) {
            throw new IllegalArgumentException(cells.size() + " cells for " + columns.size() + " columns");
        }
        rows.add(new ArrayList<>(cells));
        for (int c = 0; c < widths.length; c++) {
            int least = Math.max(widths[c], columns.get(c).width());
            widths[c] = Math.max(least, shown(c, cells.get(c)).length());
        }
        return this;
    }

    /** Has LaTeX draw a line above the next row. */
    public void rule() {
        rules.set(rows.size());
    }

    /** Returns the headings and every row as aligned text, each line ended by a newline. */
    public String text() {
        StringBuilder text = new StringBuilder();
        for (List<@Nullable Object> row : rows) {
            text.append(line(row)).append('\n');
        }
        return text.toString();
    }

    /** Returns the first line of {@link #text}, without its newline. */
    public String textHeader() {
        return line(rows.get(0));
    }

    /** Returns the last line of {@link #text}, without its newline, to print rows as they come. */
    public String textLastRow() {
        return line(rows.get(rows.size() - 1));
    }

    /** Returns a {@code tabular} environment that needs no package. */
    public String latex() {
        StringBuilder text = new StringBuilder("\\begin{tabular}{");
        for (Column column : columns) {
            text.append(column.format().isEmpty() ? 'l' : 'r');
        }
        text.append("}\n\\hline\n")
                .append(columns.stream().map(Column::latex).collect(Collectors.joining(" & ", "", " \\\\\n")));
        for (int row = 1; row < rows.size(); row++) {
            text.append(row == 1 || rules.get(row) ? "\\hline\n" : "").append(latexLine(rows.get(row)));
        }
        return text.append("\\hline\n\\end{tabular}\n").toString();
    }

    /** Returns CSV with numbers in full precision. Text that a spreadsheet would compute starts with an apostrophe. */
    public String csv() {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            for (List<@Nullable Object> row : rows) {
                csv.writeRecord(csvFields(row));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private String shown(int column, @Nullable Object cell) {
        if (cell == null) {
            return MISSING;
        }
        String format = columns.get(column).format();
        return cell instanceof Double && !format.isEmpty()
                ? String.format(Locale.ROOT, format, cell)
                : CONTROL.matcher(cell.toString()).replaceAll(" ");
    }

    private String line(List<@Nullable Object> row) {
        StringJoiner line = new StringJoiner("  ");
        for (int c = 0; c < widths.length; c++) {
            String cell = shown(c, row.get(c));
            String pad = " ".repeat(widths[c] - cell.length());
            line.add(columns.get(c).format().isEmpty() ? cell + pad : pad + cell);
        }
        return line.toString().stripTrailing();
    }

    private String latexLine(List<@Nullable Object> row) {
        StringJoiner line = new StringJoiner(" & ", "", " \\\\\n");
        for (int c = 0; c < widths.length; c++) {
            Object cell = row.get(c);
            String text = shown(c, cell);
            boolean number = cell instanceof Number
                    || (!columns.get(c).format().isEmpty()
                            && NUMBER.matcher(text).matches());
            line.add(cell == null ? "--" : number ? math(text) : escaped(text));
        }
        return line.toString();
    }

    private static String math(String number) {
        Matcher parts = SCIENTIFIC.matcher(number);
        return parts.matches()
                ? "$" + parts.group(1) + " \\times 10^{" + Integer.parseInt(parts.group(2)) + "}$"
                : "$" + escaped(number) + "$";
    }

    /** Returns LaTeX that sets this text. Brackets and stars are braced too: at the start of a row, the line break before them would take them. */
    public static String escaped(String given) {
        String text = CONTROL.matcher(given).replaceAll(" ");
        StringBuilder safe = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '&', '%', '$', '#', '_', '{', '}' -> safe.append('\\').append(c);
                case '[', ']', '*' -> safe.append('{').append(c).append('}');
                case '\\' -> safe.append("\\textbackslash{}");
                case '^' -> safe.append("\\textasciicircum{}");
                case '~' -> safe.append("\\textasciitilde{}");
                case '<' -> safe.append("\\textless{}");
                case '>' -> safe.append("\\textgreater{}");
                case '|' -> safe.append("\\textbar{}");
                default -> safe.append(c);
            }
        }
        return safe.toString();
    }

    private static List<String> csvFields(List<@Nullable Object> row) {
        List<String> fields = new ArrayList<>();
        for (Object cell : row) {
            String text = cell == null ? "" : cell.toString();
            fields.add(!(cell instanceof Number) && FORMULA.matcher(text).lookingAt() ? "'" + text : text);
        }
        return fields;
    }
}
