package org.cldg.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts the text of a formula into numbers, names and symbols. */
final class Lexer {
    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        END
    }

    /** Columns count from 1. */
    record Token(Kind kind, String text, int column) {}

    /** The most characters in a formula. */
    static final int MAX_LENGTH = 10_000;

    static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}0-9_]*+");

    /** The closing i of an imaginary number is part of it, unless it begins a name. */
    private static final Pattern NUMBER =
            Pattern.compile("(?:[0-9]++\\.?+[0-9]*+|\\.[0-9]++)(?:[eE][-+]?[0-9]++)?+(?:i(?![\\p{L}0-9_]))?+");

    private static final Pattern SYMBOL = Pattern.compile("\\*\\*|[<>=!]=|[-+*/^(),<>]");

    private Lexer() {}

    /** Returns the tokens, the last of kind END. */
    static List<Token> tokens(String formula) {
        if (formula.length() > MAX_LENGTH) {
            throw new FormulaException("the formula has " + formula.length() + " characters; the limit is " + MAX_LENGTH
                    + ", so give long data as a file");
        }
        // Text pasted from a paper has the typographic minus sign.
        String text = formula.replace('−', '-');
        List<Token> tokens = new ArrayList<>();
        Matcher matcher = NAME.matcher(text);
        int at = 0;
        while (at < text.length()) {
            if (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at))) {
                at++;
                continue;
            }
            matcher.region(at, text.length());
            Kind kind = kind(matcher, text.codePointAt(at));
            tokens.add(new Token(kind, matcher.group(), at + 1));
            at = matcher.end();
        }
        tokens.add(new Token(Kind.END, "", text.length() + 1));
        return tokens;
    }

    private static Kind kind(Matcher matcher, int first) {
        if (matcher.usePattern(NUMBER).lookingAt()) {
            return Kind.NUMBER;
        }
        if (matcher.usePattern(NAME).lookingAt()) {
            return Kind.NAME;
        }
        if (matcher.usePattern(SYMBOL).lookingAt()) {
            return Kind.SYMBOL;
        }
        throw new FormulaException(
                matcher.regionStart() + 1, shown(first) + " has no meaning in a formula; " + advice(first));
    }

    private static String shown(int character) {
        int type = Character.getType(character);
        return type == Character.CONTROL || type == Character.FORMAT || type == Character.SURROGATE
                ? String.format(Locale.ROOT, "the invisible character U+%04X", character)
                : "'" + Character.toString(character) + "'";
    }

    private static String advice(int character) {
        return switch (character) {
            case '[', ']', '{', '}' -> "use round brackets";
            case '|' -> "write abs(...) for a modulus";
            case '=' -> "give the right-hand side only, or write == to compare";
            case '&' -> "multiply conditions, as in (x > 0)*(x < 1)";
            case '%' -> "write mod(a, b)";
            case '.' -> "write plain * / ^, and function names with no prefix";
            case '×', '·', '⋅' -> "write *";
            case '–', '—' -> "write -";
            case '²', '³' -> "write powers with ^";
            case '√' -> "write sqrt(...)";
            case '≤', '≥' -> "write <= or >=";
            case ';' -> "separate values with commas";
            default -> "remove it";
        };
    }
}
