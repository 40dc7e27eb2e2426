package org.cldg.cli;

import java.util.Locale;
import org.cldg.Backend;
import org.cldg.io.result.Release;
import org.cldg.io.result.Sizes;
import picocli.CommandLine.Command;

/** {@code cldg info}. */
@Command(name = "info", description = "Show the version, JVM, backend, vector width, threads and memory.")
final class InfoCommand extends Subcommand {

    @Override
    public Integer call() {
        Backend backend = Backend.preferred();
        out().println("version       cldg " + Release.version());
        out().println("JVM           " + System.getProperty("java.vm.name") + " " + Runtime.version() + " on "
                + System.getProperty("os.name") + " " + System.getProperty("os.arch"));
        out().println("backend       " + backend.name().toLowerCase(Locale.ROOT) + " (" + Backend.reason() + ")");
        out().println("vector width  " + (backend == Backend.VECTOR ? Backend.vectorBits() + " bits" : "none"));
        out().println("threads       " + Runtime.getRuntime().availableProcessors());
        out().println("memory        " + Sizes.of(Runtime.getRuntime().maxMemory()) + " (set with JAVA_OPTS=-Xmx...)");
        return 0;
    }
}
