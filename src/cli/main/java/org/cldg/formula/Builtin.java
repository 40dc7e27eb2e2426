package org.cldg.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The operators and functions of the formula language. */
enum Builtin {
    PLUS(2, "+"),
    MINUS(2, "-"),
    TIMES(2, "*"),
    OVER(2, "/"),
    POWER(2, "^", "**"),
    LESS(2, "<"),
    AT_MOST(2, "<="),
    GREATER(2, ">"),
    AT_LEAST(2, ">="),
    EQUAL(2, "=="),
    UNEQUAL(2, "!="),
    SQRT(1, "sqrt"),
    EXP(1, "exp"),
    LOG(1, "log", "ln"),
    LOG10(1, "log10"),
    LOG2(1, "log2"),
    SIN(1, "sin"),
    COS(1, "cos"),
    TAN(1, "tan"),
    SEC(1, "sec"),
    CSC(1, "csc"),
    COT(1, "cot"),
    SINH(1, "sinh"),
    COSH(1, "cosh"),
    TANH(1, "tanh"),
    SECH(1, "sech"),
    CSCH(1, "csch"),
    COTH(1, "coth"),
    ASIN(1, "asin", "arcsin"),
    ACOS(1, "acos", "arccos"),
    ATAN(1, "atan", "arctan"),
    ASINH(1, "asinh", "arcsinh"),
    ACOSH(1, "acosh", "arccosh"),
    ATANH(1, "atanh", "arctanh"),
    ATAN2(2, "atan2", "arctan2"),
    ABS(1, "abs"),
    ARG(1, "arg", "angle"),
    RE(1, "re", "real"),
    IM(1, "im", "imag"),
    CONJ(1, "conj"),
    SIGN(1, "sign"),
    FLOOR(1, "floor"),
    CEIL(1, "ceil"),
    MOD(2, "mod"),
    MIN(2, "min"),
    MAX(2, "max"),
    ERF(1, "erf"),
    ERFC(1, "erfc"),
    SN(2, "sn"),
    CN(2, "cn"),
    DN(2, "dn"),
    ELLIPK(1, "ellipk", "K"),
    /** It has no spelling here, since a table or a field may bear its name. {@link Deltas} takes it out of a potential. */
    DELTA(1);

    final int arity;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> spellings;

    Builtin(int arity, String... spellings) {
        this.arity = arity;
        this.spellings = List.of(spellings);
    }

    static Optional<Builtin> spelt(String text) {
        for (Builtin builtin : values()) {
            if (builtin.spellings.contains(text)) {
                return Optional.of(builtin);
            }
        }
        return Optional.empty();
    }

    static List<String> functionNames() {
        return Arrays.stream(values())
                .flatMap(builtin -> builtin.spellings.stream())
                .filter(name -> Character.isLetter(name.charAt(0)))
                .toList();
    }

    boolean jumps() {
        return switch (this) {
            case LESS, AT_MOST, GREATER, AT_LEAST, SIGN, FLOOR, CEIL, MOD, DELTA -> true;
            default -> false;
        };
    }

    String spelling() {
        return spellings.get(0);
    }

    /** Returns how a call is written. */
    String usage() {
        return spelling()
                + switch (this) {
                    case SN, CN, DN -> "(x, m)";
                    case ELLIPK -> "(m)";
                    case ATAN2 -> "(y, x)";
                    default -> arity == 1 ? "(x)" : "(a, b)";
                };
    }
}
