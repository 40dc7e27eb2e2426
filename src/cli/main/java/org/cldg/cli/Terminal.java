package org.cldg.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A writer that a person watches, so that a line can be drawn again in place. */
final class Terminal extends PrintWriter {
    Terminal(OutputStream out) {
        super(out, true, StandardCharsets.UTF_8);
    }

    /** Returns standard error in UTF-8: a {@code Terminal} if it is one, and a plain writer for a file or pipe. */
    static PrintWriter standardError() {
        OutputStream err = new FileOutputStream(FileDescriptor.err);
        return isWatched() ? new Terminal(err) : new PrintWriter(err, true, StandardCharsets.UTF_8);
    }

    private static boolean isWatched() {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException e) {
            return hasConsole();
        }
    }

    /** Speaks for standard input and output, which is the best guess on a system without /proc. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        return System.console() != null;
    }
}
