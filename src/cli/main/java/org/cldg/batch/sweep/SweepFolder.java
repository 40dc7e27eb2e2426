package org.cldg.batch.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cldg.batch.sweep.SweepPlan.Point;
import org.cldg.io.input.BadInputException;
import org.cldg.io.result.AtomicFiles;
import org.cldg.io.result.FolderLock;
import org.cldg.io.result.Json;
import org.cldg.io.result.Release;
import org.cldg.io.result.ResultFolder;
import org.jspecify.annotations.Nullable;

/**
 * The files of a sweep, locked for writing. cldg-sweep.json lists the fingerprints of the members' cases, and a member's
 * number is its place in that list. The list only grows, so values can be added to a sweep, dropped or reordered.
 */
public final class SweepFolder implements Closeable {
    static final String JSON = "rows.json";
    static final String CSV = "rows.csv";
    static final String TEXT = "table.txt";
    static final String MEMBERS = "members";
    static final String CASES = "cases";

    private static final String MANIFEST = "cldg-sweep.json";
    private static final List<String> OUTPUTS = List.of(JSON, CSV, TEXT);
    private static final int FORMAT = 1;

    private final Path path;
    private final FolderLock lock;
    private final Map<String, Integer> numbers = new LinkedHashMap<>();

    private SweepFolder(Path path) throws IOException {
        this.path = path;
        this.lock = FolderLock.acquire(path);
    }

    /** Returns whether a sweep has been started in this folder. */
    public static boolean holdsSweep(Path folder) {
        return Files.isRegularFile(folder.resolve(MANIFEST));
    }

    /**
     * Makes a folder ready for a sweep. What it has finished stays, unless {@code overwrite} is set.
     *
     * @throws BadInputException if it holds something else, or a sweep that shares no member with this one
     */
    public static SweepFolder prepare(Path path, SweepPlan plan, boolean overwrite) throws IOException {
        requireUsable(path);
        if (!Files.isDirectory(path)) {
            Files.createDirectories(path);
        }
        SweepFolder folder = new SweepFolder(path);
        try {
            if (holdsSweep(path) && overwrite) {
                folder.erase();
            } else if (holdsSweep(path)) {
                folder.continueWith(plan);
            }
            folder.enrol(plan);
            return folder;
        } catch (IOException | RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    /** Returns one member of a prepared folder, as a process that runs only that one needs it. */
    public static SweepMember memberIn(Path folder, int number) throws IOException {
        List<String> fingerprints = fingerprints(folder);
        if (number < 0 || number >= fingerprints.size()) {
            throw new BadInputException(folder + " has no member " + number + "; submit the sweep again");
        }
        return new SweepMember(folder, number, fingerprints.get(number));
    }

    SweepMember member(Point point) {
        return new SweepMember(path, Objects.requireNonNull(numbers.get(point.fingerprint())), point.fingerprint());
    }

    Path path() {
        return path;
    }

    private static void requireUsable(Path path) {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new BadInputException(path + " is a file; give --out a folder");
        }
        if (holdsSweep(path)) {
            return;
        }
        if (ResultFolder.holdsRun(path)) {
            throw new BadInputException(path + " holds the results of a run; give another --out");
        }
        for (String name : List.of(JSON, CSV, TEXT, MEMBERS, CASES)) {
            if (Files.exists(path.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                throw new BadInputException(path.resolve(name) + " is in the way, and no sweep wrote it, so not even"
                        + " --overwrite replaces it; move it, or give another --out");
            }
        }
    }

    private void continueWith(SweepPlan plan) throws IOException {
        for (String fingerprint : fingerprints(path)) {
            numbers.put(fingerprint, numbers.size());
        }
        if (plan.validPoints().stream().noneMatch(point -> numbers.containsKey(point.fingerprint()))) {
            throw new BadInputException(path + " holds another sweep, which has no member in common with this one;"
                    + " give another --out, or replace it with --overwrite");
        }
    }

    private static List<String> fingerprints(Path folder) throws IOException {
        Path file = folder.resolve(MANIFEST);
        Map<String, @Nullable Object> fields;
        try {
            fields = Json.parse(Files.readString(file));
        } catch (IllegalArgumentException | CharacterCodingException e) {
            fields = Map.of();
        }
        long format = fields.get("format") instanceof Long stated ? stated : 0;
        if (format > FORMAT) {
            throw new BadInputException(file + " has format version " + format + ", and cldg " + Release.version()
                    + " reads up to version " + FORMAT + "; use a newer cldg");
        }
        if (format < 1 || !(fields.get("members") instanceof List<?> members)) {
            throw new BadInputException(file + " is damaged; restore it, or start the sweep again with --overwrite");
        }
        return members.stream().map(String::valueOf).toList();
    }

    /** The old members go before the manifest changes, so that a crash never leaves them under new numbers. */
    private void erase() throws IOException {
        for (String parent : List.of(MEMBERS, CASES)) {
            for (String name :
                    Objects.requireNonNullElse(path.resolve(parent).toFile().list(), new String[0])) {
                if (name.matches("[0-9]{1,9}")) {
                    new SweepMember(path, Integer.parseInt(name), "").erase();
                }
            }
        }
        for (String name : OUTPUTS) {
            Files.deleteIfExists(path.resolve(name));
        }
    }

    private void enrol(SweepPlan plan) throws IOException {
        for (Point point : plan.validPoints()) {
            numbers.putIfAbsent(point.fingerprint(), numbers.size());
        }
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("format", FORMAT);
        fields.put("cldg", Release.version());
        fields.put("members", numbers.keySet());
        AtomicFiles.write(path.resolve(MANIFEST), Json.write(fields));
        for (Point point : plan.validPoints()) {
            member(point).store(plan.caseOf(point));
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
