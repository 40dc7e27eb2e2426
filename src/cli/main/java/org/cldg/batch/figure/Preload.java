package org.cldg.batch.figure;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.cldg.report.LinePlot;
import org.tomlj.Toml;

/** Loads the TOML parser and Java2D on a spare thread. Each takes a cold JVM about a fifth of a second. */
public final class Preload {
    private static final AtomicBoolean STARTED = new AtomicBoolean();
    private static final CompletableFuture<Boolean> ENDED = new CompletableFuture<>();

    private Preload() {}

    /** Starts loading, unless that has been done. */
    public static void start() {
        if (!STARTED.getAndSet(true)) {
            Thread thread = new Thread(Preload::load, "cldg-preload");
            // A failure comes again where the classes are used, and is reported there.
            thread.setUncaughtExceptionHandler((failed, e) -> {});
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void load() {
        try {
            Toml.parse("# A case\ndomain = [-1, 2.5]\nexact = \"x\"\n[parameters]\n");
            LinePlot.warmUp();
        } finally {
            ENDED.complete(true);
        }
    }

    /** Returns once the loading has ended, so that no two threads initialise Java2D's classes at once. */
    public static void await() {
        start();
        ENDED.join();
    }
}
