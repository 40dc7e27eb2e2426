package org.cldg.formula;

/** A formula that cannot be used. The message names the cause and what to do. */
public final class FormulaException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int column;

    FormulaException(int column, String message) {
        super(message);
        this.column = column;
    }

    FormulaException(String message) {
        this(0, message);
    }

    /** Returns where in the text the fault lies, counted from 1, or 0 for a fault of the whole formula. */
    public int column() {
        return column;
    }
}
