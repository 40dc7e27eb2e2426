package org.cldg.io.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The finite numbers of a data file, as columns of one length. */
final class Columns {
    static final Set<String> COUNTER_NAMES = Set.of(
            "", "#", "index", "idx", "id", "row", "no", "no.", "nr", "nr.", "n", "i", "j", "k", "sample", "face");

    /** One column. {@code im} is empty where the file has it as real. */
    static final class Column {
        final String name;
        final double[] re;
        final double[] im;

        /** {@code name} is in lower case. */
        Column(String name, double[] re, double[] im) {
            this.name = name;
            this.re = re;
            this.im = im;
        }

        boolean isReal() {
            return Arrays.stream(im).allMatch(part -> part == 0);
        }

        double im(int row) {
            return im.length == 0 ? 0 : im[row];
        }
    }

    private final String origin;
    private final List<Column> columns;
    private final boolean named;
    private final IntFunction<String> place;

    /** {@code origin} starts each message, and {@code place} says where a row is, as in "line 7". */
    Columns(String origin, List<Column> columns, boolean named, IntFunction<String> place) {
        this.origin = origin;
        this.columns = columns;
        this.named = named;
        this.place = place;
    }

    List<Column> all() {
        return columns;
    }

    int rows() {
        return columns.get(0).re.length;
    }

    BadInputException fault(String causeAndMend) {
        return new BadInputException(origin + ": " + causeAndMend);
    }

    private BadInputException fault(int row, String causeAndMend) {
        return new BadInputException(origin + ", " + place.apply(row) + ": " + causeAndMend);
    }

    /** Returns the table turned on its side if it has no header, at most {@code width} rows and more columns. */
    Columns upright(int width) {
        if (named || rows() > width || columns.size() <= width) {
            return this;
        }
        List<Column> turned = new ArrayList<>();
        for (int row = 0; row < rows(); row++) {
            int r = row;
            turned.add(new Column(
                    "",
                    columns.stream().mapToDouble(column -> column.re[r]).toArray(),
                    columns.stream().mapToDouble(column -> column.im(r)).toArray()));
        }
        return new Columns(origin, turned, false, row -> "column " + (row + 1));
    }

    /** Drops the row numbers that pandas and R put first. The header must show that they are not positions. */
    Columns withoutCounter() {
        Column first = columns.get(0);
        boolean counts = named
                && columns.size() > 1
                && COUNTER_NAMES.contains(first.name)
                && (first.re[0] == 0 || first.re[0] == 1)
                && IntStream.range(0, rows()).allMatch(row -> first.re[row] == first.re[0] + row);
        return counts ? new Columns(origin, columns.subList(1, columns.size()), true, place) : this;
    }

    /** Checks that a column holds positions, which rise or fall throughout, and returns the rows in rising order. */
    int[] risingOrder(Column positions) {
        double[] x = positions.re;
        int n = x.length;
        boolean falls = x[n - 1] < x[0];
        for (int row = 0; row < n; row++) {
            if (positions.im(row) != 0) {
                throw fault(row, "a position is complex; put the real positions in the first column");
            }
            if (row > 0 && !(falls ? x[row] < x[row - 1] : x[row] > x[row - 1])) {
                throw fault(
                        row,
                        "the position " + Quoting.number(x[row])
                                + (x[row] == x[row - 1]
                                        ? " repeats the one before it; remove one, or save more digits"
                                        : " is out of order after " + Quoting.number(x[row - 1])
                                                + "; put the positions in the first column, and sort by them"));
            }
        }
        return IntStream.range(0, n).map(row -> falls ? n - 1 - row : row).toArray();
    }
}
