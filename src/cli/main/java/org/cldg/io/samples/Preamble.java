package org.cldg.io.samples;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Quoting;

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
    Optional<List<Heading>> header(Line row) {
        return header(
                row,
                (headings, delimited) ->
                        Role.isHeader(headings.stream().map(Heading::name).toList(), delimited));
    }

    /** Returns the nearest that passes a test, which also learns whether more than spaces stand between the names. */
    Optional<List<Heading>> header(Line row, BiPredicate<List<Heading>, Boolean> isHeader) {
        List<Integer> columns = row.filled();
        for (int k = lines.size() - 1; k >= 0; k--) {
            String text = words(k);
            for (Separator separator : List.of(row.separator(), Separator.COMMA, Separator.SPACE)) {
                List<String> fields = separator.split(text);
                List<String> all = names(fields);
                boolean delimited = separator != Separator.SPACE;
                boolean aligned =
                        delimited && separator == row.separator() && fields.size() > columns.get(columns.size() - 1);
                List<Integer> places = aligned && all.size() != columns.size()
                        ? columns
                        : IntStream.range(0, fields.size())
                                .filter(at -> isName(fields.get(at)))
                                .boxed()
                                .toList();
                if (places.size() != columns.size()) {
                    continue;
                }
                List<Heading> headings = headings(fields, places, units(k, row));
                if (isHeader.test(headings, delimited)) {
                    refuseEmptyParts(all, places.stream().map(fields::get).toList(), row);
                    return Optional.of(headings);
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the line above the numbers if it has a word for each column, or speaks of an intensity or a phase. */
    Optional<String> caption(Line row) {
        int width = row.filled().size();
        return IntStream.range(0, lines.size())
                .mapToObj(k -> words(k).strip().toLowerCase(Locale.ROOT))
                .filter(text -> text.chars().anyMatch(Character::isLetter))
                .reduce((above, below) -> below)
                .filter(text -> Role.of(text) == Role.INTENSITY
                        || Role.of(text) == Role.PHASE
                        || (!text.matches(".*[:=].*")
                                && Stream.of(row.separator(), Separator.COMMA, Separator.SPACE)
                                        .anyMatch(separator ->
                                                names(separator.split(text)).size() == width)));
    }

    /** Returns a line without the mark of a comment. */
    private String words(int k) {
        return lines.get(k).text().replaceFirst("^ *(#+|%+|//)(?![,;])", "");
    }

    /** A unit in brackets belongs to the name before it. */
    private static boolean isUnit(String field) {
        return field.matches("\\(.*\\)|\\[.*]");
    }

    private static boolean isName(String field) {
        return !field.isEmpty() && !isUnit(field);
    }

    private static List<String> names(List<String> fields) {
        return fields.stream().filter(Preamble::isName).toList();
    }

    private static List<Heading> headings(List<String> fields, List<Integer> places, List<String> units) {
        List<Heading> headings = new ArrayList<>();
        for (int at : places) {
            String beside = at + 1 < fields.size() && isUnit(fields.get(at + 1)) ? fields.get(at + 1) : "";
            headings.add(Heading.of(fields.get(at), (beside + " " + units.get(headings.size())).strip()));
        }
        return headings;
    }

    /** Returns a unit for each column of {@code row}, from the first line below the header that has any. */
    private List<String> units(int header, Line row) {
        List<Integer> columns = row.filled();
        for (int k = header + 1; k < lines.size(); k++) {
            // A comment holds units only below a header that is a comment too.
            if (lines.get(k).isSkipped() && !lines.get(header).isSkipped()) {
                continue;
            }
            for (Separator separator : List.of(row.separator(), Separator.COMMA, Separator.SPACE)) {
                Line units = Line.of(0, words(k), separator);
                if (units.values().size() == columns.size()) {
                    return units.values();
                }
                if (separator != Separator.SPACE
                        && !units.values().isEmpty()
                        && units.fields().size() > columns.get(columns.size() - 1)) {
                    return columns.stream().map(units.fields()::get).toList();
                }
            }
            // Between spaces, a column without a unit leaves no gap, so the units cannot be told apart.
            Line loose = Line.of(0, words(k), Separator.SPACE);
            if (!loose.isSkipped() && !loose.hasDigit() && loose.values().size() < columns.size()) {
                return Collections.nCopies(columns.size(), loose.text().strip());
            }
        }
        return Collections.nCopies(columns.size(), "");
    }

    private void refuseEmptyParts(List<String> all, List<String> withNumbers, Line row) {
        List<Role> filled = withNumbers.stream().map(Role::hinted).toList();
        for (String name : all) {
            boolean needed = switch (Role.hinted(name)) {
                case REAL, IMAGINARY -> true;
                case INTENSITY, MODULUS -> filled.contains(Role.PHASE) && filled.size() == 2;
                case PHASE -> filled.contains(Role.INTENSITY) && filled.size() == 2;
                case POSITION, UNKNOWN -> false;
            };
            if (needed && !withNumbers.contains(name)) {
                throw row.fault(
                        origin,
                        "the column " + Quoting.quoted(name) + " has no numbers; fill it in, or remove its name");
            }
        }
    }
}
