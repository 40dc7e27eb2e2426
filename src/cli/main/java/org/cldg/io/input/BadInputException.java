package org.cldg.io.input;

/** Input that the user must mend. The message is complete: it names the file, line and key, the cause and the mend. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Takes the whole message. */
    public BadInputException(String message) {
        super(message);
    }

    /** Takes the whole message, and the fault behind it. */
    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
