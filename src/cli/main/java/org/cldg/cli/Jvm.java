package org.cldg.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How to start another JVM for cldg. The {@code cldg} script gives the same flags. */
final class Jvm {
    static final String VECTOR_MODULE = "jdk.incubator.vector";

    private Jvm() {}

    /** Returns this JVM's program and our flags. Options that follow them win. */
    static List<String> command() {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=" + VECTOR_MODULE,
                // Arrays then start on a cache line, so that no vector straddles two.
                "-XX:ObjectAlignmentInBytes=64",
                "-XX:MaxRAMPercentage=80"));
        if (hasHugePages()) {
            command.add("-XX:+UseTransparentHugePages");
        }
        return command;
    }

    private static boolean hasHugePages() {
        try {
            String modes = Files.readString(Path.of("/sys/kernel/mm/transparent_hugepage/enabled"));
            return modes.contains("[always]") || modes.contains("[madvise]");
        } catch (IOException notLinux) {
            return false;
        }
    }
}
