package org.cldg.cli;

import java.util.Objects;
import org.cldg.Backend;
import org.cldg.io.text.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to compute, and leave the answer as it is. */
final class EngineOptions {
    @Option(names = "--threads", paramLabel = "N", description = "Use at most N threads. Default: all cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--backend", paramLabel = "NAME", description = "auto (the default), vector or scalar.")
    private @Nullable String backend;

    int threads() {
        if (threads < 1) {
            throw new BadInputException("--threads is " + threads + "; give 1 or more");
        }
        return threads;
    }

    Backend backendOrAuto() {
        return Objects.requireNonNullElse(backend(), Backend.AUTO);
    }

    /** Returns the backend if the user chose one. */
    @Nullable
    Backend backend() {
        if (backend == null) {
            return null;
        }
        for (Backend known : Backend.values()) {
            if (known.name().equalsIgnoreCase(backend)) {
                return known;
            }
        }
        throw new BadInputException("--backend is '" + backend + "'; give auto, vector or scalar");
    }
}
