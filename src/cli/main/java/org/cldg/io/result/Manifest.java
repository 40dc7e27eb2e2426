package org.cldg.io.result;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cldg.io.text.BadInputException;
import org.jspecify.annotations.Nullable;

/** cldg-result.json, which marks a result folder: its format version, and the files in it that are cldg's. */
final class Manifest {
    static final String FILE = "cldg-result.json";

    private Manifest() {}

    static boolean exists(Path folder) {
        return Files.isRegularFile(folder.resolve(FILE));
    }

    static void write(Path folder, FolderKind kind, Collection<String> files) throws IOException {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("format", kind.format());
        fields.put("cldg", Release.version());
        if (kind.format() > 1) {
            fields.put("tolerance", kind.adapts());
            fields.put("ground", kind.ground());
            fields.put("fields", kind.fields());
        }
        if (!kind.observed().isEmpty()) {
            fields.put("observed", kind.observed());
        }
        if (kind.radial()) {
            fields.put("radial", true);
        }
        if (kind.passesCharge()) {
            fields.put("passes_charge", true);
        }
        if (kind.link()) {
            fields.put("link", true);
        }
        fields.put("files", files);
        AtomicFiles.write(folder.resolve(FILE), Json.write(fields));
    }

    static FolderKind kind(Path folder) throws IOException {
        Map<String, @Nullable Object> fields = fields(folder);
        if (formatIn(fields) == 1) {
            return FolderKind.FIXED;
        }
        List<String> names = List.copyOf(names(folder, fields, "fields"));
        if (names.isEmpty() || !(fields.get("tolerance") instanceof Boolean adapts)) {
            throw ResultFolder.damaged(folder.resolve(FILE), "is corrupt");
        }
        boolean radial = Boolean.TRUE.equals(fields.get("radial"));
        return new FolderKind(
                adapts,
                Boolean.TRUE.equals(fields.get("ground")),
                formatIn(fields) > 2 && !radial,
                radial,
                Boolean.TRUE.equals(fields.get("passes_charge")),
                Boolean.TRUE.equals(fields.get("link")),
                names,
                fields.containsKey("observed") ? List.copyOf(names(folder, fields, "observed")) : List.of());
    }

    private static long formatIn(Map<String, @Nullable Object> fields) {
        return fields.get("format") instanceof Long format ? format : 0;
    }

    private static Map<String, @Nullable Object> fields(Path folder) throws IOException {
        Path file = folder.resolve(FILE);
        if (!exists(folder)) {
            String fault = Files.isDirectory(folder) ? " has no " + FILE : " is not a folder";
            throw new BadInputException(folder + fault + "; give the folder that 'cldg run' wrote");
        }
        Map<String, @Nullable Object> fields;
        try {
            fields = Json.parse(Files.readString(file));
        } catch (IllegalArgumentException | CharacterCodingException e) {
            throw ResultFolder.damaged(file, "is corrupt");
        }
        ResultFolder.requireFormat(file, formatIn(fields), FolderKind.NEWEST_FORMAT);
        return fields;
    }

    /** Returns the names of the files. None leads out of the folder. */
    static Set<String> read(Path folder) throws IOException {
        return names(folder, fields(folder), "files");
    }

    private static Set<String> names(Path folder, Map<String, @Nullable Object> fields, String list) {
        Path file = folder.resolve(FILE);
        if (!(fields.get(list) instanceof List<?> listed)) {
            throw ResultFolder.damaged(file, "lists no " + list);
        }
        Set<String> names = new LinkedHashSet<>();
        for (Object item : listed) {
            if (!(item instanceof String name) || !name.matches("(?!\\.\\.?$)[^/\\\\:\\x00]+")) {
                throw ResultFolder.damaged(file, "lists " + item + ", which is not a file in its folder");
            }
            names.add(name);
        }
        return names;
    }
}
