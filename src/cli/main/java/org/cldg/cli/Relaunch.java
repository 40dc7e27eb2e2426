package org.cldg.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;

/**
 * Gives {@code java -jar} the vector backend. A manifest cannot add a module, so the program starts itself once more
 * with the flags of {@link Jvm} and then its own options, and stands in for that child: streams, signals and exit status.
 */
final class Relaunch {
    private static final String PARENT = "cldg.parent";
    private static final long POLL_NANOS = 200_000_000;

    /** The JVM lists what these hold among its arguments, so the child must not read them again. */
    private static final List<String> OPTION_VARIABLES =
            List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private Relaunch() {}

    /** Returns the child's exit status, or nothing if this JVM is to do the work. */
    static OptionalInt withVectorModule(String[] args) {
        Long parent = Long.getLong(PARENT);
        if (parent != null) {
            exitWith(parent);
            return OptionalInt.empty();
        }
        // An argument that the locale could not decode would reach the child as question marks, and pass for a name.
        if (!wouldHelp() || String.join("", args).indexOf(0xFFFD) >= 0) {
            return OptionalInt.empty();
        }
        List<String> options = ManagementFactory.getRuntimeMXBean().getInputArguments();
        if (options.stream().anyMatch(Relaunch::bindsToThisJvm)) {
            return OptionalInt.empty();
        }
        try {
            return OptionalInt.of(standInFor(child(options, args).start()));
        } catch (IOException e) {
            // The run goes on here, and warns that it has the scalar backend.
            return OptionalInt.empty();
        }
    }

    private static boolean wouldHelp() {
        return !"false".equalsIgnoreCase(System.getProperty("cldg.relaunch"))
                && ModuleLayer.boot().findModule(Jvm.VECTOR_MODULE).isEmpty()
                && ModuleLayer.boot().findModule("java.management").isPresent()
                && Jvm.hasVectorModule();
    }

    /** The user has chosen the modules, or a debugger holds a port that the child could not have. */
    private static boolean bindsToThisJvm(String option) {
        return option.startsWith("--limit-modules") || option.startsWith("-agentlib:jdwp");
    }

    private static ProcessBuilder child(List<String> options, String[] args) {
        List<String> command = new ArrayList<>(Jvm.command());
        command.addAll(options);
        command.add("-D" + PARENT + "=" + ProcessHandle.current().pid());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
        OPTION_VARIABLES.forEach(builder.environment()::remove);
        return builder;
    }

    private static int standInFor(Process child) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> letEnd(child)));
        return child.onExit().join().exitValue();
    }

    /**
     * Passes on the signal that ends this JVM as SIGTERM, and gives the child the time to write its checkpoint. Windows
     * has no such signal: there {@code destroy} kills at once, and the console sends Ctrl-C to the child itself.
     */
    static void letEnd(Process child) {
        if (child.supportsNormalTermination()) {
            child.destroy();
        }
        child.onExit().join();
    }

    /** SIGKILL cannot be passed on, so the child looks for itself whether its parent is still there. */
    private static void exitWith(long parent) {
        Thread watch = new Thread(
                () -> {
                    while (ProcessHandle.current()
                            .parent()
                            .filter(process -> process.pid() == parent)
                            .isPresent()) {
                        LockSupport.parkNanos(POLL_NANOS);
                    }
                    System.exit(Failure.OTHER);
                },
                "cldg-parent");
        watch.setDaemon(true);
        watch.start();
    }
}
