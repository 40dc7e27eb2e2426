package org.cldg.io.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The lines above a table's first row: titles, comments and a header, and perhaps a row that is mistyped. */
final class Preamble {
    private static final int MAX_LINES = 10_000;

    /** What starts as a number does, and is not a date or a time. */
    private static final Pattern NUMBER_LIKE =
            Pattern.compile("(?U)(?!\\d++(?::|[-/.]\\d++[-/.]\\d))[-+–—(~<>]*+\\.?\\d.*");

    private final String origin;
    private final List<Line> lines = new ArrayList<>();

    Preamble(String origin) {
        this.origin = origin;
    }

    void add(Line line) {
        if (lines.size() == MAX_LINES) {
            throw withoutRows();
        }
        lines.add(line);
    }

    /** Explains why no row was found. */
    BadInputException withoutRows() {
        return lines.stream()
                .filter(line -> !line.isSkipped() && line.values().stream().anyMatch(NUMBER_LIKE.asMatchPredicate()))
                .findFirst()
                .map(line -> line.notANumber(origin))
                .orElseGet(() -> new BadInputException(origin + ": there is no row of numbers"
                        + (lines.size() < MAX_LINES ? "" : " in the first " + MAX_LINES + " lines")
                        + "; give plain numbers in columns, with commas, semicolons, tabs or"
                        + " spaces between them"));
    }

    /** Refuses a line that was meant as a row of this width, so that it is not taken for a title. */
    void refuseDamagedRows(int width) {
        boolean belowHeader = false;
        List<Line> texts = lines.stream().filter(line -> !line.isSkipped()).toList();
        for (Line line : texts) {
            // Higher up, or in a wider table, such a mark is an empty row or stands for no unit.
            boolean lost = width == 1 && line.isMissing() && line.equals(texts.get(texts.size() - 1));
            if (lost || isLikeARow(line, width) || (belowHeader && line.text().matches(".*\\d\\W*"))) {
                throw line.notANumber(origin);
            }
            // In a single column, a word before a number would look like a title.
            belowHeader = width == 1 && line.text().matches("(?i)\\W*(x|faces?|positions?)(\\W+\\p{L}+)?\\W*");
        }
    }

    private static boolean isLikeARow(Line line, int width) {
        List<String> values = line.values();
        long likeNumbers =
                values.stream().filter(NUMBER_LIKE.asMatchPredicate()).count();
        if (values.size() == width) {
            return 2 * likeNumbers > width || values.get(0).matches("[-+]?[\\d.,]+");
        }
        // A title such as "800 nm" is not a row, but numbers with another separator are.
        return likeNumbers == values.size() && (likeNumbers > 1 || line.text().matches("[-+\\d.,;eE\\s]+"));
    }

    /**
     * Returns the nearest line that names each column of {@code row}, with at least one name that has a meaning.
     * NumPy writes a header as a comment, with whatever separator its user typed.
     */
    Optional<List<String>> header(Line row) {
        List<Integer> columns = row.filled();
        for (int k = lines.size() - 1; k >= 0; k--) {
            String text = lines.get(k).text().toLowerCase(Locale.ROOT).replaceFirst("^ *(#+|%+|//)(?![,;])", "");
            for (Separator separator : List.of(row.separator(), Separator.COMMA, Separator.SPACE)) {
                List<String> fields = separator.split(text);
                // A unit in brackets belongs to the name before it.
                List<String> all = fields.stream()
                        .filter(field -> !field.matches("|\\(.*\\)|\\[.*]"))
                        .toList();
                boolean delimited = separator != Separator.SPACE;
                boolean aligned =
                        delimited && separator == row.separator() && fields.size() > columns.get(columns.size() - 1);
                List<String> names = aligned && all.size() != columns.size()
                        ? columns.stream().map(fields::get).toList()
                        : all;
                if (names.size() == columns.size() && Role.isHeader(names, delimited)) {
                    refuseEmptyParts(all, names, row);
                    return Optional.of(names);
                }
            }
        }
        return Optional.empty();
    }

    private void refuseEmptyParts(List<String> all, List<String> withNumbers, Line row) {
        for (String name : all) {
            if (!withNumbers.contains(name) && (Role.of(name) == Role.REAL || Role.of(name) == Role.IMAGINARY)) {
                throw row.fault(
                        origin,
                        "the column " + Quoting.quoted(name) + " has no numbers; fill it in, or remove its name");
            }
        }
    }
}
