package org.cldg.io.samples;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** What stands between the fields of a line. Where several fit a file equally well, the first here is taken. */
enum Separator {
    SEMICOLON(';'),
    TAB('\t'),
    BAR('|'),
    COMMA(','),
    SPACE(' ');

    /** MATLAB displays a complex number with spaces round its sign. */
    private static final Pattern SPACED_SIGN = Pattern.compile("(?<=\\d) ++([-+]) ++(?=[\\d.][^ ]*[ij](?: |$))");

    private final char mark;

    Separator(char mark) {
        this.mark = mark;
    }

    /** Returns the fields without quotes and padding. Marks within quotes or round brackets do not separate. */
    List<String> split(String line) {
        String text =
                this == SPACE ? SPACED_SIGN.matcher(line.replace('\t', ' ')).replaceAll("$1") : line;
        List<String> fields = new ArrayList<>();
        boolean quoted = false;
        boolean bracketed = false;
        int from = 0;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            quoted ^= c == '"';
            bracketed = c == '(' || (bracketed && c != ')');
            if (c == mark && !quoted && !bracketed) {
                add(fields, text.substring(from, at));
                from = at + 1;
            }
        }
        add(fields, text.substring(from));
        return fields;
    }

    private void add(List<String> fields, String raw) {
        String field = raw.strip();
        if (this == SPACE && field.isEmpty()) {
            return;
        }
        for (String quote : List.of("\"", "'")) {
            if (field.length() > 1 && field.startsWith(quote) && field.endsWith(quote)) {
                field = field.substring(1, field.length() - 1).strip();
            }
        }
        fields.add(field);
    }
}
