package org.cldg.io.input;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.jspecify.annotations.Nullable;

/** A file that a case names. It is read once, so that what is solved, stored and fingerprinted are the same bytes. */
final class DataFile {
    static final int MAX_MEBIBYTES = 256;

    /** The first bytes of files that users may take for tables, and what to do about each. */
    private static final Map<String, String> OTHER_FORMATS = Map.of(
            "PK\3\4",
                    "a workbook or an archive (.xlsx, .ods, .npz); save the sheet as CSV, or the array with numpy.save",
            "\u00D0\u00CF\u0011\u00E0", "an Excel workbook; save the sheet as CSV",
            "MATLAB 5.0 MAT", "a MAT-file; save the numbers with writematrix",
            "MATLAB 7.3 MAT", "a MAT-file; save the numbers with writematrix",
            "\u0089HDF", "an HDF5 file; save the numbers as text or with numpy.save",
            "\u001F\u008B", "compressed; unpack it with gunzip");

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
        Layout layout = quantities.isEmpty()
                ? HeaderLayout.of(columns(2), warnings::add)
                : Layout.listed(columns(2), quantities, warnings::add);
        return new Reading(layout.samples(warnings::add), warnings);
    }

    /** Returns the mesh whose faces the file lists, in one column or one row. */
    synchronized Mesh mesh() {
        if (mesh == null) {
            Columns table = columns(1).upright(1).withoutCounter();
            if (table.all().size() > 1) {
                throw table.fault("there are " + table.all().size() + " columns; give one, of face positions");
            }
            Columns.Column faces = table.all().get(0);
            try {
                mesh = Mesh.ofFaces(Arrays.stream(table.risingOrder(faces))
                        .mapToDouble(row -> faces.re[row])
                        .toArray());
            } catch (InvalidProblemException e) {
                throw table.fault(String.valueOf(e.getMessage()));
            }
        }
        return mesh;
    }

    /** The contents, not the name, tell the format. */
    private Columns columns(int width) {
        byte[] contents = bytes();
        String origin = setting.origin() + ": " + setting.text();
        String start = new String(contents, 0, Math.min(16, contents.length), StandardCharsets.ISO_8859_1);
        OTHER_FORMATS.forEach((magic, causeAndMend) -> {
            if (start.startsWith(magic)) {
                throw new BadInputException(origin + " is " + causeAndMend);
            }
        });
        return start.startsWith(NpyColumns.MAGIC)
                ? NpyColumns.read(contents, origin)
                : TextColumns.read(Texts.decode(contents, origin), width, origin);
    }

    /** Returns the name of the copy in a result folder. The table is "" for the keys above them all. */
    String storedName(Key key, String table) {
        String name = setting.text().toLowerCase(Locale.ROOT);
        String ending = name.endsWith(".npy") ? ".npy" : name.endsWith(".csv") ? ".csv" : ".txt";
        String stem = key.shape() == Key.Shape.FILE ? key.spelling() : key.spelling() + "-file";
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
