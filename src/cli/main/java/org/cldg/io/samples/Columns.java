package org.cldg.io.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Quoting;

/**
 * The finite numbers of a data file, as columns of one length.
 *
 * @param origin starts each message
 * @param place says where a row is, as in "line 7"
 */
record Columns(String origin, List<Column> all, Clues clues, IntFunction<String> place) {
    static final Set<String> COUNTER_NAMES = Set.of(
            "", "#", "index", "idx", "id", "row", "no", "no.", "nr", "nr.", "n", "i", "j", "k", "sample", "face");

    /** One column. {@code im} is empty where the file has it as real. */
    static final class Column {
        final Heading heading;
        final double[] re;
        final double[] im;

        Column(Heading heading, double[] re, double[] im) {
            this.heading = heading;
            this.re = re;
            this.im = im;
        }

        boolean isReal() {
            return Arrays.stream(im).allMatch(part -> part == 0);
        }

        double[] re(int[] rows) {
            return Arrays.stream(rows).mapToDouble(row -> re[row]).toArray();
        }

        double im(int row) {
            return im.length == 0 ? 0 : im[row];
        }
    }

    /**
     * What the text round the numbers shows.
     *
     * @param named whether a header names the columns
     * @param caption else a line that may be a header in unknown words
     * @param cutAtCommas whether the columns may be numbers cut at their decimal commas
     * @param header finds the nearest line of names that passes a test
     */
    record Clues(
            boolean named,
            Optional<String> caption,
            boolean cutAtCommas,
            Function<Predicate<List<Heading>>, Optional<List<Heading>>> header) {
        static final Clues NONE = new Clues(false, Optional.empty(), false, test -> Optional.empty());
    }

    int rows() {
        return all.get(0).re.length;
    }

    /** Returns a sentence to append where there are more columns than expected, or nothing. */
    String commaAdvice() {
        return clues.cutAtCommas() ? ". Decimal commas need another separator than the comma" : "";
    }

    /** Returns a message with the file in front. */
    String about(String message) {
        return origin + ": " + message;
    }

    BadInputException fault(String causeAndMend) {
        return new BadInputException(about(causeAndMend));
    }

    private BadInputException fault(int row, String causeAndMend) {
        return new BadInputException(origin + ", " + place.apply(row) + ": " + causeAndMend);
    }

    /** Returns the table turned on its side if it has no header, at most {@code width} rows and more columns. */
    Columns upright(int width) {
        return clues.named() || rows() > width || all.size() <= width ? this : turned();
    }

    /** Returns the table on its side, or without its row numbers, if only that gives it this many columns. */
    Columns withWidth(int width) {
        if (all.size() == width) {
            return this;
        }
        Columns other = clues.named() ? withoutCounter() : rows() == width ? turned() : this;
        return other.all.size() == width ? other : this;
    }

    private Columns turned() {
        List<Column> turned = new ArrayList<>();
        for (int row = 0; row < rows(); row++) {
            int r = row;
            turned.add(new Column(
                    Heading.NONE,
                    all.stream().mapToDouble(column -> column.re[r]).toArray(),
                    all.stream().mapToDouble(column -> column.im(r)).toArray()));
        }
        return new Columns(origin, turned, Clues.NONE, row -> "column " + (row + 1));
    }

    /** Drops the row numbers that pandas and R put first. The header must show that they are not positions. */
    Columns withoutCounter() {
        Column first = all.get(0);
        boolean counts = clues.named()
                && all.size() > 1
                && COUNTER_NAMES.contains(first.heading.name())
                && (first.re[0] == 0 || first.re[0] == 1)
                && IntStream.range(0, rows()).allMatch(row -> first.re[row] == first.re[0] + row);
        return counts ? new Columns(origin, all.subList(1, all.size()), clues, place) : this;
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
