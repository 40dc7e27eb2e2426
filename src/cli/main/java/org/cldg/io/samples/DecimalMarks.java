package org.cldg.io.samples;

import java.util.regex.Pattern;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Quoting;

/** Makes sure that in a file whose numbers have commas, no comma or point is a mark between thousands. */
final class DecimalMarks {
    private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[,.]\\d{3}");

    private final String origin;
    private String firstComma = "";
    private String firstPoint = "";
    private boolean decimalForSure;

    DecimalMarks(String origin) {
        this.origin = origin;
    }

    void note(String field, int line) {
        if (Numerals.hasDecimalComma(field)) {
            firstComma = firstComma.isEmpty() ? "line " + line + ": " + Quoting.quoted(field) : firstComma;
            decimalForSure = decimalForSure || !THOUSANDS.matcher(field).matches();
        }
        if (firstPoint.isEmpty()
                && field.indexOf('.') >= 0
                && THOUSANDS.matcher(field).matches()) {
            firstPoint = Quoting.quoted(field) + " in line " + line;
        }
    }

    void check() {
        if (!firstComma.isEmpty() && !firstPoint.isEmpty()) {
            throw new BadInputException(origin + ", " + firstComma + " has a comma, but " + firstPoint
                    + " has a point; use one decimal mark throughout, and no mark between thousands");
        }
        if (!firstComma.isEmpty() && !decimalForSure) {
            throw new BadInputException(origin + ", " + firstComma
                    + " may have a decimal comma or a mark between thousands; save the file with decimal points,"
                    + " and no mark between thousands");
        }
    }
}
