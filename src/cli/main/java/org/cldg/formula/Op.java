package org.cldg.formula;

import org.hipparchus.special.Erf;
import org.hipparchus.util.FastMath;

/** The real operations that formulas are lowered to. All but DEFINED, and SELECT's other branch, pass NaN on. */
enum Op {
    CONSTANT,
    VARIABLE,
    COPY,
    ADD,
    SUB,
    MUL,
    DIV,
    /** A division that gives NaN where the divisor has overflowed or underflowed. */
    CHECKED_DIV,
    NEG,
    ABS,
    SIGN,
    FLOOR,
    MIN,
    MAX,
    LESS,
    AT_MOST,
    EQUAL,
    /** 1 for a number, 0 for NaN. */
    DEFINED,
    /** The second operand where the first is 1, the third where it is 0. */
    SELECT,
    SQRT,
    HYPOT,
    EXP,
    LOG,
    POW,
    SIN,
    COS,
    TAN,
    SINH,
    COSH,
    TANH,
    SECH,
    ASIN,
    ACOS,
    ATAN,
    ATAN2,
    ASINH,
    ACOSH,
    ATANH,
    ERF,
    ERFC,
    SN,
    CN,
    DN,
    ELLIPK,
    /** A constant that is an entry of a gradient. */
    PARAMETER,
    /** A function from outside the language. */
    GIVEN;

    /** Returns the value for these operands; those beyond the operation's own are ignored. */
    double apply(double a, double b, double c) {
        return switch (this) {
            case CONSTANT, VARIABLE, COPY -> a;
            case ADD -> a + b;
            case SUB -> a - b;
            case MUL -> a * b;
            case DIV -> a / b;
            case CHECKED_DIV -> Special.isNormal(b) ? a / b : Double.NaN;
            case NEG -> -a;
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case FLOOR -> Math.floor(a);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case LESS -> a < b ? 1 : a >= b ? 0 : Double.NaN;
            case AT_MOST -> a <= b ? 1 : a > b ? 0 : Double.NaN;
            case EQUAL -> a == b ? 1 : a < b || a > b ? 0 : Double.NaN;
            case DEFINED -> Double.isNaN(a) ? 0 : 1;
            case SELECT -> a == 1 ? b : a == 0 ? c : Double.NaN;
            default -> function(a, b);
        };
    }

    private double function(double a, double b) {
        return switch (this) {
            case SQRT -> Math.sqrt(a);
            case HYPOT -> Special.hypot(a, b);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case POW -> Math.pow(a, b);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case SINH -> Special.sinh(a);
            case COSH -> Special.cosh(a);
            case TANH -> Special.tanh(a);
            case SECH -> Special.sech(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            // Adding 0 turns -0 into 0, so that a negative number always has the angle pi.
            case ATAN2 -> Math.atan2(a + 0.0, b + 0.0);
            case ASINH -> FastMath.asinh(a);
            case ACOSH -> a >= 1 ? FastMath.acosh(a) : Double.NaN;
            case ATANH -> FastMath.atanh(a);
            case ERF -> Double.isNaN(a) ? a : Erf.erf(a);
            case ERFC -> Double.isNaN(a) ? a : Erf.erfc(a);
            case SN, CN, DN -> Elliptic.jacobi(this, a, b);
            case ELLIPK -> Elliptic.quarterPeriod(a);
            default -> throw new IllegalStateException(name());
        };
    }

    /** Returns whether ordinary operands can take the result out of the range of a double. */
    boolean isExponential() {
        return this == EXP || this == SINH || this == COSH || this == SECH || this == POW;
    }

    /** Returns whether some real operands have a complex result, for which this gives NaN. */
    boolean canTurnComplex() {
        return switch (this) {
            case SQRT, LOG, POW, ASIN, ACOS, ACOSH, ATANH -> true;
            default -> false;
        };
    }
}
