package org.cldg.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.lang.module.ModuleFinder;
import java.util.ArrayList;
import java.util.List;

/** What this JVM can do fast, found once. */
public final class Platform {
    /** Whether Math.fma is one instruction. Where it is not, it is thousands of times slower than a · b + c. */
    static final boolean FMA = option("UseFMA").equals("true");

    private static final String OBSTACLE = findObstacle();

    private Platform() {}

    /** Returns whether the vector kernels compile to vector instructions. */
    public static boolean hasVectors() {
        return OBSTACLE.isEmpty();
    }

    /** Returns why vectors are or are not used, and what to do. */
    public static String reason() {
        return hasVectors() ? "jdk.incubator.vector, the C2 compiler and fused multiply-add are available" : OBSTACLE;
    }

    /** Returns the width of the vector kernels, or 0 without them. */
    public static int vectorBits() {
        return hasVectors() ? VectorLoop.LENGTH * Double.SIZE : 0;
    }

    private static String findObstacle() {
        List<String> absent = new ArrayList<>();
        for (String module : List.of("jdk.incubator.vector", "jdk.management")) {
            if (ModuleLayer.boot().findModule(module).isEmpty()) {
                absent.add(module);
            }
        }
        if (!absent.isEmpty()) {
            return withoutModules(absent);
        }
        String mode = System.getProperty("java.vm.info", "");
        boolean stopsEarly = option("TieredCompilation").equals("true")
                && !option("TieredStopAtLevel").equals("4");
        if (option("MaxVectorSize").isEmpty()
                || stopsEarly
                || mode.contains("interpreted")
                || mode.contains("emulated-client")) {
            return "the C2 compiler is off; use a HotSpot server JVM without -Xint or -XX:TieredStopAtLevel";
        }
        if (option("EnableVectorSupport").equals("false")) {
            return "the JVM does not compile the Vector API; start Java without -XX:-EnableVectorSupport";
        }
        if (!FMA) {
            return "the JVM has no fused multiply-add; use a processor that has it, without -XX:-UseFMA";
        }
        if (Integer.parseInt(option("MaxVectorSize")) < 2 * Double.BYTES) {
            return "the JVM has no vector unit for doubles; use a processor that has one, without -XX:MaxVectorSize";
        }
        return "";
    }

    /** Only jdk.management can tell what the compiler does, so the vector kernels need it too. */
    private static String withoutModules(List<String> absent) {
        String names = String.join(",", absent);
        if (absent.stream()
                .anyMatch(module -> ModuleFinder.ofSystem().find(module).isEmpty())) {
            return "this Java runtime was made without a module of the vector backend; use a full JDK, or give jlink"
                    + " --add-modules " + names;
        }
        return (absent.contains("jdk.incubator.vector") ? "the Vector API" : "Java's management module")
                + " is not loaded; start Java with --add-modules " + names;
    }

    /** Returns a HotSpot option, or "" on a JVM that lacks it. */
    private static String option(String name) {
        try {
            HotSpotDiagnosticMXBean options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return options == null ? "" : options.getVMOption(name).getValue();
        } catch (IllegalArgumentException | LinkageError | SecurityException unknown) {
            return "";
        }
    }
}
