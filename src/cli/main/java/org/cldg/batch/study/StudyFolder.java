package org.cldg.batch.study;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.cldg.io.input.BadInputException;
import org.cldg.io.input.Case;
import org.cldg.io.result.AtomicFiles;
import org.cldg.io.result.FolderLock;
import org.cldg.io.result.Json;
import org.cldg.io.result.Release;
import org.cldg.io.result.ResultFolder;
import org.cldg.report.FigureException;
import org.cldg.report.Table;
import org.jspecify.annotations.Nullable;

/** The files of a study. cldg-study.json says which study they belong to; without it, none of them is ours. */
public final class StudyFolder {
    static final String JSON = "rows.json";
    static final String CSV = "rows.csv";
    static final String TEXT = "table.txt";
    static final String LATEX = "table.tex";
    static final String FIGURE = "convergence.png";
    static final String MEMBERS = "members";

    private static final String MANIFEST = "cldg-study.json";
    private static final String CASE = "case";
    private static final List<String> OUTPUTS = List.of(JSON, CSV, TEXT, LATEX, FIGURE);
    private static final int FORMAT = 1;

    private StudyFolder() {}

    /** Returns whether a study has been started in this folder. */
    public static boolean holdsStudy(Path folder) {
        return Files.isRegularFile(folder.resolve(MANIFEST));
    }

    /**
     * Makes a folder ready for a study, and locks it against other commands. What the same study has finished stays.
     *
     * @throws BadInputException if it holds something else, unless that is cldg's and {@code overwrite} is set
     */
    public static FolderLock prepare(Path folder, StudyPlan plan, boolean overwrite) throws IOException {
        requireUsable(folder, overwrite);
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        FolderLock lock = FolderLock.acquire(folder);
        try {
            if (holdsStudy(folder) && !overwrite) {
                requireSame(folder, plan);
            } else {
                replace(folder, plan);
            }
            Files.createDirectories(folder.resolve(MEMBERS));
            if (!Files.exists(caseFile(folder))) {
                plan.problem().writeTo(Files.createDirectories(folder.resolve(CASE)));
            }
            return lock;
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** Writes the text, the LaTeX and the figure of a study whose members are a sweep's. */
    static void writeTable(
            Path folder, List<String> lines, Table table, Supplier<byte[]> figure, StudyListener listener)
            throws IOException {
        AtomicFiles.write(folder.resolve(TEXT), String.join("\n", lines) + "\n");
        AtomicFiles.write(folder.resolve(LATEX), table.latex());
        try {
            AtomicFiles.write(folder.resolve(FIGURE), figure.get());
        } catch (FigureException e) {
            listener.warning(String.valueOf(e.getMessage()));
        }
    }

    /** Reads the study of a prepared folder, as a process that runs one of its members does. */
    public static StudyPlan planIn(Path folder) throws IOException {
        if (!holdsStudy(folder)) {
            throw new BadInputException(folder + " has no " + MANIFEST + "; give a folder that 'cldg converge' wrote");
        }
        Case problem = Case.load(caseFile(folder).toString(), Map.of(), Map.of());
        StudyPlan plan = StudyPlan.stored(problem, manifest(folder));
        requireSame(folder, plan);
        return plan;
    }

    private static Path caseFile(Path folder) {
        return folder.resolve(CASE).resolve(ResultFolder.CASE);
    }

    private static void requireUsable(Path folder, boolean overwrite) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException(folder + " is a file; give --out a folder");
        }
        if (holdsStudy(folder)) {
            return;
        }
        if (ResultFolder.holdsRun(folder) && !overwrite) {
            throw new BadInputException(folder + " holds the results of a run; give another --out, or add the study"
                    + " beside them with --overwrite");
        }
        List<String> names = new ArrayList<>(OUTPUTS);
        names.addAll(List.of(MEMBERS, CASE));
        for (String name : names) {
            if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                throw new BadInputException(folder.resolve(name) + " is in the way, and no study wrote it, so not even"
                        + " --overwrite replaces it; move it, or give another --out");
            }
        }
    }

    private static void requireSame(Path folder, StudyPlan plan) throws IOException {
        Map<String, @Nullable Object> stored = manifest(folder);
        Map<String, @Nullable Object> wanted = Json.parse(Json.write(plan.identity()));
        List<String> changed = new ArrayList<>(wanted.keySet());
        changed.removeIf(name -> Json.write(wanted.get(name)).equals(Json.write(stored.get(name))));
        if (!changed.isEmpty()) {
            throw new BadInputException(folder + " holds another study, which differs in " + String.join(", ", changed)
                    + "; give another --out, or replace it with --overwrite");
        }
    }

    private static Map<String, @Nullable Object> manifest(Path folder) throws IOException {
        Path file = folder.resolve(MANIFEST);
        Map<String, @Nullable Object> fields;
        try {
            fields = Json.parse(Files.readString(file));
        } catch (IllegalArgumentException | CharacterCodingException e) {
            fields = Map.of();
        }
        if (!(fields.get("format") instanceof Long format) || format < 1) {
            throw new BadInputException(file + " is damaged; restore it, or start the study again with --overwrite");
        }
        if (format > FORMAT) {
            throw new BadInputException(file + " has format version " + format + ", and cldg " + Release.version()
                    + " reads up to version " + FORMAT + "; use a newer cldg");
        }
        return fields;
    }

    /** The old rows go before the manifest changes, so that a crash never leaves them under the new study's name. */
    private static void replace(Path folder, StudyPlan plan) throws IOException {
        deleteMatching(folder.resolve(MEMBERS), "{*.row,*.checkpoint,.*.part}");
        deleteMatching(folder.resolve(CASE), "{case.toml,initial-file.*,faces-file.*}");
        for (String name : OUTPUTS) {
            Files.deleteIfExists(folder.resolve(name));
        }
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("format", FORMAT);
        fields.put("cldg", Release.version());
        fields.putAll(plan.identity());
        AtomicFiles.write(folder.resolve(MANIFEST), Json.write(fields));
    }

    private static void deleteMatching(Path folder, String glob) throws IOException {
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, glob)) {
                for (Path file : files) {
                    Files.delete(file);
                }
            }
        }
    }
}
