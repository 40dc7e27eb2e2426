package org.cldg.io.text;

/** Input that the user must correct. The message is complete, with the file, line and key, the cause and what to do. */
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
