package org.cldg.io.samples;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The numbers of a data file and the words round them, with no meaning yet. Columns count from 0. */
public final class NumberTable {
    private final Columns columns;
    private final String settings;

    NumberTable(Columns columns, String settings) {
        this.columns = columns;
        this.settings = settings;
    }

    /** Returns the lines outside the marks of an instrument, such as [TRACE DATA], or nothing without such marks. */
    public String settings() {
        return settings;
    }

    public int width() {
        return columns.all().size();
    }

    public int rows() {
        return columns.rows();
    }

    /** Returns the table on its side, or without its row numbers, if only that gives it this many columns. */
    public NumberTable withWidth(int width) {
        return new NumberTable(columns.withWidth(width), settings);
    }

    /** Returns each column's name and unit as written, from the nearest line above the numbers that passes a test. */
    public Optional<List<String>> header(Predicate<List<String>> isHeader) {
        Optional<List<Heading>> header = columns.clues().header().apply(headings -> isHeader.test(written(headings)));
        if (header.stream()
                .flatMap(List::stream)
                .anyMatch(heading -> heading.unit().matches("[-+]?\\d[\\d.,e+-]+"))) {
            throw columns.fault(
                    "the line below the header is neither units nor a whole row of numbers; correct it, or remove it");
        }
        return header.map(NumberTable::written);
    }

    /** A dash stands for no unit. */
    private static List<String> written(List<Heading> headings) {
        return headings.stream()
                .map(heading -> heading.written().replaceFirst(" -+$", ""))
                .toList();
    }

    /** Returns the real parts, in the order of the file. */
    public double[] column(int column) {
        return columns.all().get(column).re;
    }

    public boolean isReal(int column) {
        return columns.all().get(column).isReal();
    }

    /** Returns a column's values over the positions in another, which must rise or fall throughout. */
    public Samples over(int positions, int column) {
        int[] rows = columns.risingOrder(columns.all().get(positions));
        Columns.Column values = columns.all().get(column);
        return new Samples(
                columns.all().get(positions).re(rows),
                values.re(rows),
                Arrays.stream(rows).mapToDouble(values::im).toArray());
    }
}
