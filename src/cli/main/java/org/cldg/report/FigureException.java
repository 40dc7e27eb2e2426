package org.cldg.report;

/** This Java installation cannot draw. Numbers are unaffected, so callers warn and carry on. */
public final class FigureException extends RuntimeException {
    private static final long serialVersionUID = 1;

    FigureException(Throwable cause) {
        super(
                "figures cannot be drawn (" + cause + "); install a full Java runtime and a font, on Debian"
                        + " with: apt install default-jre fontconfig fonts-dejavu-core",
                cause);
    }
}
