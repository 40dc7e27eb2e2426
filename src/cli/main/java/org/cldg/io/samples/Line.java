package org.cldg.io.samples;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Quoting;

/** A line of a text table, cut into fields. {@code number} counts from 1. */
record Line(int number, String text, Separator separator, List<String> fields) {
    /** A spreadsheet's #N/A or #DIV/0! is a damaged value, not a comment. */
    private static final Pattern COMMENT = Pattern.compile("\\s*+\"?(?:#(?![A-Z][A-Z/0]++[!?]?(?:$|[,;\t]))|%|//)");

    /** Writers of CSV put "" for a missing value in a single column, to tell it from an empty row. */
    private static final Pattern EMPTY = Pattern.compile("(?!\"\"$)[\\s,;|\"]*+");

    private static final Pattern MISSING = Pattern.compile("(?i)n/?a|null|none|missing|-++|\\?++|#.*");
    private static final Pattern NOTE = Pattern.compile("[^\\d#]*+|\\p{L}{2}.*");

    static Line of(int number, String text, Separator separator) {
        int remark = text.indexOf(" # ");
        return new Line(number, text, separator, separator.split(remark < 0 ? text : text.substring(0, remark)));
    }

    boolean isSkipped() {
        return COMMENT.matcher(text).lookingAt() || EMPTY.matcher(text).matches();
    }

    boolean hasDigit() {
        return text.chars().anyMatch(Character::isDigit);
    }

    /** Returns whether all it has are marks for missing values. Rules such as ----- are not. */
    boolean isMissing() {
        return !text.contains("---") && values().stream().allMatch(MISSING.asMatchPredicate());
    }

    /** Returns the places of the fields that are not empty. */
    List<Integer> filled() {
        return IntStream.range(0, fields.size())
                .filter(k -> !fields.get(k).isEmpty())
                .boxed()
                .toList();
    }

    List<String> values() {
        return fields.stream().filter(field -> !field.isEmpty()).toList();
    }

    long numbers() {
        return fields.stream()
                .filter(field -> Numerals.parse(field).isPresent())
                .count();
    }

    /** Returns whether it has numbers, and then only notes. The header "i" or "j" reads as a number, and is no row. */
    boolean isRow() {
        Line bare = withoutNotes(1);
        List<String> values = bare.values();
        return bare.numbers() == values.size()
                && values.stream().anyMatch(value -> value.length() > 1 || Character.isDigit(value.charAt(0)));
    }

    /** Drops words at the right, but keeps the first {@code keep} fields. After a space, a word may be a unit. */
    Line withoutNotes(int keep) {
        int size = fields.size();
        while (separator != Separator.SPACE && size > keep && isNote(fields.get(size - 1))) {
            size--;
        }
        return new Line(number, text, separator, fields.subList(0, size));
    }

    private static boolean isNote(String field) {
        return NOTE.matcher(field).matches() && Numerals.parse(field).isEmpty();
    }

    BadInputException fault(String origin, String causeAndMend) {
        return new BadInputException(origin + ", line " + number + ": " + causeAndMend);
    }

    BadInputException notANumber(String origin) {
        String field = values().stream()
                .filter(value -> Numerals.parse(value).isEmpty())
                .findFirst()
                .orElse(text);
        return fault(
                origin,
                Quoting.quoted(field) + " is not a number; write plain numbers such as -1234.5, with one"
                        + " separator throughout, or put # before a line that is not data");
    }
}
