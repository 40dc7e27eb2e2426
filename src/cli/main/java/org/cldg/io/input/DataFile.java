package org.cldg.io.input;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.cldg.io.samples.Quantity;
import org.cldg.io.samples.SampleFile;
import org.cldg.io.samples.Samples;
import org.cldg.io.text.Quoting;
import org.cldg.io.text.Setting;
import org.cldg.io.text.Texts;
import org.cldg.model.Mesh;
import org.jspecify.annotations.Nullable;

/** A file that a case names. It is read once, so that what is solved, stored and fingerprinted are the same bytes. */
final class DataFile {
    private static final int MAX_MEBIBYTES = 256;

    private final Setting setting;
    private final Path folder;
    private final Map<List<Quantity>, Reading> readings = new HashMap<>();
    private byte @Nullable [] bytes;
    private @Nullable Mesh mesh;

    /** Fields and members of a sweep share the file, and each gets the warnings of its own columns. */
    private record Reading(Samples samples, List<String> warnings) {}

    DataFile(Setting setting, Path folder) {
        this.setting = setting;
        this.folder = folder;
    }

    synchronized byte[] bytes() {
        if (bytes == null) {
            bytes = Texts.read(path(), MAX_MEBIBYTES, setting.origin());
        }
        return bytes;
    }

    /** Reads the samples of u, with the columns that the case names, if it does. */
    synchronized Samples samples(Optional<Setting> names, Consumer<String> warn) {
        Reading reading = readings.computeIfAbsent(names.map(Quantity::listed).orElse(List.of()), this::read);
        reading.warnings().forEach(warn);
        return reading.samples();
    }

    /** Reads them by the header, and drops any warning. */
    Samples samples() {
        return samples(Optional.empty(), warning -> {});
    }

    private Reading read(List<Quantity> quantities) {
        List<String> warnings = new ArrayList<>();
        return new Reading(table().samples(quantities, warnings::add), warnings);
    }

    /** Returns the mesh whose faces the file lists. */
    synchronized Mesh mesh() {
        if (mesh == null) {
            mesh = table().faces();
        }
        return mesh;
    }

    private SampleFile table() {
        return new SampleFile(bytes(), setting.origin() + ": " + setting.text());
    }

    /** Returns the name of the copy in a result folder. The table is "" for the keys above them all. */
    String storedName(Key key, String table) {
        String name = setting.text().toLowerCase(Locale.ROOT);
        String ending = name.endsWith(".npy") ? ".npy" : name.endsWith(".csv") ? ".csv" : ".txt";
        if (key == Key.FILE) {
            return table + ending;
        }
        String stem = key.shape == Key.Shape.FILE ? key.spelling() : key.spelling() + "-file";
        return stem + (table.isEmpty() ? "" : "." + table) + ending;
    }

    /** A path written on Windows has backslashes. */
    private Path path() {
        String name = setting.text();
        if (!name.equals(Quoting.printable(name))) {
            throw setting.fault("the path " + Quoting.quoted(name)
                    + " has a control character, as \\n and \\t become between double quotes; write / for each \\");
        }
        try {
            Path literal = folder.resolve(name);
            return Files.exists(literal) ? literal : folder.resolve(name.replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw setting.fault(Quoting.quoted(name) + " is not a path (" + e.getReason() + "); rename the file");
        }
    }
}
