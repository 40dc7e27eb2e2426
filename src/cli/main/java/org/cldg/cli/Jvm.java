package org.cldg.cli;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How to start another JVM for cldg. The scripts cldg and cldg.cmd give the same flags. */
final class Jvm {
    static final String VECTOR_MODULE = "jdk.incubator.vector";

    private Jvm() {}

    /** Returns this JVM's program and our flags. Options that follow them win. */
    static List<String> command() {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // Arrays then start on a cache line, so that no vector straddles two.
                "-XX:ObjectAlignmentInBytes=64",
                "-XX:MaxRAMPercentage=80"));
        if (hasVectorModule()) {
            command.add("--add-modules=" + VECTOR_MODULE);
        }
        if (hasHugePages()) {
            command.add("-XX:+UseTransparentHugePages");
        }
        return command;
    }

    /** A JVM does not start if it is asked for a module that its runtime lacks. */
    static boolean hasVectorModule() {
        return ModuleFinder.ofSystem().find(VECTOR_MODULE).isPresent();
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
