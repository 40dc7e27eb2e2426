package org.cldg.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cldg.Backend;
import org.jspecify.annotations.Nullable;

/** Where and on what a run took place. */
final class Machine {

    private Machine() {}

    static Map<String, String> describe(Path checkout, @Nullable String otherJava) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("date", LocalDate.now(ZoneOffset.UTC).toString());
        facts.put("commit", firstLine(checkout, "git", "describe", "--always", "--dirty"));
        facts.put("processor", processor());
        facts.put("cores", Integer.toString(Runtime.getRuntime().availableProcessors()));
        long bytes = ((com.sun.management.OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
                .getTotalMemorySize();
        facts.put("memory", Math.round(bytes / 0x1p30) + " GiB");
        facts.put("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
        facts.put("jdk", System.getProperty("java.vm.name") + " " + System.getProperty("java.version"));
        if (otherJava != null) {
            facts.put("other_jdk", firstLine(checkout, otherJava, "--version"));
        }
        facts.put("vector_bits", Integer.toString(Backend.vectorBits()));
        return facts;
    }

    private static String firstLine(Path folder, String... command) {
        try {
            return Programs.run(folder, command).lines().findFirst().orElse("unknown");
        } catch (IOException missing) {
            return "unknown";
        }
    }

    private static String processor() {
        try {
            String info = Files.readString(Path.of("/proc/cpuinfo"));
            return entry(info, "model name") + ", family " + entry(info, "cpu family") + ", model "
                    + entry(info, "model");
        } catch (IOException notLinux) {
            return "unknown";
        }
    }

    private static String entry(String info, String name) {
        Matcher found = Pattern.compile("(?m)^" + name + "\\s*: (.*)$").matcher(info);
        return found.find() ? found.group(1) : "unknown";
    }
}
