package org.cldg.io.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cldg.io.text.Quoting;
import org.cldg.model.Complex;

/**
 * Reads a text table. Titles and a header may come before the numbers and words after them; comments and empty rows
 * may be anywhere. Every other line must be a whole row, so that a mistyped one is never skipped.
 */
final class TextColumns {
    /** The separator is chosen by this many lines, and by this many characters of each. */
    private static final int SNIFFED = 200;

    private final String origin;
    private final Line first;
    private final List<Integer> columns;
    private final DecimalMarks marks;
    private final DoubleStream.Builder re = DoubleStream.builder();
    private final DoubleStream.Builder im = DoubleStream.builder();
    private final IntStream.Builder lineOfRow = IntStream.builder();

    /** A line of words, which is a footer unless another row follows. */
    private Optional<Line> words = Optional.empty();

    private TextColumns(String origin, Line first) {
        this.origin = origin;
        this.first = first;
        this.columns = first.withoutNotes(1).filled();
        this.marks = new DecimalMarks(origin);
    }

    /** {@code width} is the fewest columns wanted: it tells whether 1,5 is one number or two. */
    static Columns read(String text, int width, String origin) {
        String plain = plain(text);
        Separator separator = sniff(plain, width);
        Preamble preamble = new Preamble(origin);
        Iterator<String> lines = plain.lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            Line line = Line.of(number, lines.next(), separator);
            if (!line.isSkipped() && line.isRow()) {
                return new TextColumns(origin, line).read(preamble, lines);
            }
            preamble.add(line);
        }
        throw preamble.withoutRows();
    }

    /** Replaces the typographic and full-width forms of ASCII characters. */
    private static String plain(String text) {
        char[] chars = text.replace("\u200B", "").toCharArray();
        for (int at = 0; at < chars.length; at++) {
            char c = chars[at];
            if (c >= '！' && c <= '～') {
                chars[at] = (char) (c - '！' + '!');
            } else if (c == '−' || Character.isSpaceChar(c)) {
                chars[at] = c == '−' ? '-' : ' ';
            }
        }
        return new String(chars);
    }

    private static Separator sniff(String text, int width) {
        List<String> lines = text.lines()
                .map(line -> Line.of(0, line.substring(0, Math.min(SNIFFED, line.length())), Separator.SEMICOLON))
                .filter(line -> !line.isSkipped() && line.hasDigit())
                .limit(SNIFFED)
                .map(Line::text)
                .toList();
        // One line, or a header such as "j,x", shows that a comma between digits separates.
        List<String> top =
                Separator.COMMA.split(text.lines().findFirst().orElse("").toLowerCase(Locale.ROOT));
        boolean counted = top.size() == 2
                && Columns.COUNTER_NAMES.contains(top.get(0))
                && !top.get(1).isEmpty();
        int wanted = lines.size() == 1 || counted ? 2 : width;
        // Whole rows count first; failing those, the most numbers give the most telling message.
        Comparator<Separator> byRows = Comparator.comparingLong(separator -> split(lines, separator)
                .filter(line -> line.isRow() && line.numbers() >= wanted)
                .count());
        return Stream.of(Separator.values())
                .max(byRows.thenComparingLong(separator -> wanted == 1
                                ? 0
                                : split(lines, separator)
                                        .mapToLong(Line::numbers)
                                        .sum())
                        .thenComparing(Comparator.reverseOrder()))
                .orElseThrow();
    }

    private static Stream<Line> split(List<String> lines, Separator separator) {
        return lines.stream().map(line -> Line.of(0, line, separator));
    }

    private Columns read(Preamble preamble, Iterator<String> rest) {
        preamble.refuseDamagedRows(columns.size());
        accept(first);
        for (int number = first.number() + 1; rest.hasNext(); number++) {
            Line line = Line.of(number, rest.next(), first.separator());
            if (!line.isSkipped()) {
                accept(line);
            }
        }
        marks.check();
        Optional<List<Heading>> names = preamble.header(first.withoutNotes(1));
        double[] realParts = re.build().toArray();
        double[] imaginaryParts = im.build().toArray();
        List<Columns.Column> table = new ArrayList<>();
        for (int k = 0; k < columns.size(); k++) {
            Heading heading = names.isPresent() ? names.get().get(k) : Heading.NONE;
            table.add(new Columns.Column(heading, column(realParts, k), column(imaginaryParts, k)));
        }
        int[] lines = lineOfRow.build().toArray();
        Columns.Clues clues = new Columns.Clues(
                names.isPresent(),
                names.isPresent() ? Optional.empty() : preamble.caption(first.withoutNotes(1)),
                first.separator() == Separator.COMMA && !first.text().contains("."),
                test -> preamble.header(first.withoutNotes(1), (headings, delimited) -> test.test(headings)));
        return new Columns(origin, table, clues, row -> "line " + lines[row]);
    }

    private double[] column(double[] rowByRow, int k) {
        double[] column = new double[rowByRow.length / columns.size()];
        Arrays.setAll(column, row -> rowByRow[row * columns.size() + k]);
        return column;
    }

    private void accept(Line whole) {
        Line line = whole.withoutNotes(columns.get(columns.size() - 1) + 1);
        List<Integer> filled = line.filled();
        List<Complex> values = new ArrayList<>();
        line.fields().forEach(field -> Numerals.parse(field).ifPresent(values::add));
        if (values.isEmpty() || values.size() < filled.size()) {
            if (line.hasDigit() || line.isMissing()) {
                throw line.notANumber(origin);
            }
            words = words.or(() -> Optional.of(line));
            return;
        }
        if (words.isPresent()) {
            throw words.get().notANumber(origin);
        }
        // Tabs that line numbers up may be doubled, which changes the count of fields.
        boolean realigned = line.separator() == Separator.TAB
                && whole.fields().size() != first.fields().size();
        if (realigned ? filled.size() != columns.size() : !filled.equals(columns)) {
            throw line.fault(
                    origin,
                    "this row has values in the columns " + shown(filled) + ", but line " + first.number() + " in "
                            + shown(columns) + "; fill in the missing value, or put # before a line that is not data");
        }
        for (int k = 0; k < values.size(); k++) {
            store(values.get(k), line.fields().get(filled.get(k)), line);
        }
        lineOfRow.add(line.number());
    }

    private void store(Complex value, String field, Line line) {
        if (!Double.isFinite(value.re()) || !Double.isFinite(value.im())) {
            throw line.fault(origin, Quoting.quoted(field) + " is not a finite number; correct it, or remove the row");
        }
        marks.note(field, line.number());
        re.add(value.re());
        im.add(value.im());
    }

    private static String shown(List<Integer> columns) {
        return columns.size() > 6
                ? "up to " + (columns.get(columns.size() - 1) + 1) + " (" + columns.size() + " of them)"
                : String.join(
                        ", ", columns.stream().map(k -> String.valueOf(k + 1)).toList());
    }
}
