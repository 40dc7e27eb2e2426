package org.cldg.model;

/** A setting that the solver cannot work with. The message names the cause and what to do. */
public final class InvalidProblemException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** The setting at fault. */
    private final String key;

    /** Blames the setting {@code key}. */
    public InvalidProblemException(String key, String message) {
        super(message);
        this.key = key;
    }

    /** Returns the setting at fault by its name in a case file, such as {@code cells} or {@code potential}. */
    public String key() {
        return key;
    }
}
