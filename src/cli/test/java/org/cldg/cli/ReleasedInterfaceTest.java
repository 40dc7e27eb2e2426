package org.cldg.cli;

import static org.cldg.cli.Releases.cldg;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.cldg.io.result.Json;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every name in a release's interface.json still exists. Names may be added. */
class ReleasedInterfaceTest {
    private static final String RELEASES = "org.cldg.cli.Releases#all";
    private static final Pattern FLAGS = Pattern.compile("(?m)^ {2,6}(-[-\\w]+(?:, -[-\\w]+)*)(=?)");
    private static final Pattern KEY = Pattern.compile("(?m)^([-a-z]+) =");

    @TempDir
    Path folder;

    private static Object released(Path release, String part) throws IOException {
        return Json.read(release.resolve("interface.json")).get(part);
    }

    private static List<String> names(Object list) {
        return List.of(((String) list).split(", "));
    }

    private static void assertNoneLost(Object released, Collection<String> present, String where) {
        List<String> lost = new ArrayList<>(names(released));
        lost.removeAll(present);
        assertEquals(List.of(), lost, "lost from " + where);
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void everyCommandKeepsItsFlags(Path release) throws IOException {
        ((Map<?, ?>) released(release, "flags")).forEach((command, flags) -> {
            List<String> present = new ArrayList<>();
            // A flag that takes a value ends in "=".
            FLAGS.matcher(cldg(0, command + " --help"))
                    .results()
                    .forEach(line -> names(line.group(1)).forEach(flag -> present.add(flag + line.group(2))));
            assertNoneLost(flags, present, "cldg " + command);
        });
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void everyExampleKeepsItsName(Path release) throws IOException {
        for (String example : names(released(release, "examples"))) {
            assertTrue(KEY.matcher(cldg(0, "examples", example)).find(), example);
        }
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void everyCaseKeyKeepsItsMeaning(Path release) throws IOException {
        List<String> used = new ArrayList<>();
        for (Path run : Releases.children(release.resolve("runs"))) {
            Path file = run.resolve("stored/case.toml");
            String summary = cldg(0, "run", file, "--json --out", folder.resolve(run.getFileName()));
            Agreement.of(run).check(Releases.firstSummary(run), Json.parse(summary), "" + file);
            KEY.matcher(Files.readString(file)).results().forEach(key -> used.add(key.group(1)));
        }
        assertNoneLost(released(release, "keys"), used, "the stored cases");
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void everyJsonFieldKeepsItsTypeAndEveryColumnItsName(Path release) throws IOException {
        for (Object item : (List<?>) released(release, "outputs")) {
            Map<?, ?> output = (Map<?, ?>) item;
            Object command = output.get("command");
            Path out = Files.createTempDirectory(folder, "out");
            int status = ((Long) output.get("status")).intValue();
            String printed = cldg(status, command, "--json --out", out);
            for (Map.Entry<?, ?> file : ((Map<?, ?>) output.get("names")).entrySet()) {
                String name = (String) file.getKey();
                String text = Files.readString(out.resolve(name));
                boolean json = name.endsWith(".json");
                assertNoneLost(file.getValue(), json ? fields(text) : columns(text), name + " of " + command);
                // Only a run that fails prints no JSON.
                if (json && (status == 0 || name.equals("rows.json"))) {
                    assertNoneLost(file.getValue(), fields(printed), "the output of " + command);
                }
            }
        }
    }

    private static List<String> columns(String csv) {
        return List.of(csv.lines().findFirst().orElseThrow().split(","));
    }

    /** Returns each path in a JSON object, such as ".probes[].x", both alone and followed by its type. */
    private static List<String> fields(String json) {
        List<String> fields = new ArrayList<>();
        collect(Json.parse(json), "", fields);
        return fields;
    }

    private static void collect(Object value, String path, List<String> fields) {
        fields.add(path);
        if (value instanceof Map<?, ?> object) {
            fields.add(path + " object");
            object.forEach((name, item) -> collect(item, path + "." + name, fields));
        } else if (value instanceof List<?> array) {
            fields.add(path + " array");
            array.forEach(item -> collect(item, path + "[]", fields));
        } else if (value instanceof String) {
            fields.add(path + " string");
        } else if (value instanceof Boolean) {
            fields.add(path + " boolean");
        } else if (value instanceof Number) {
            fields.add(path + (value instanceof Long ? " integer" : " number"));
        }
    }
}
