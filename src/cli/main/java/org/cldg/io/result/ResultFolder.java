package org.cldg.io.result;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cldg.io.text.BadInputException;

/** A run's folder, locked for writing. It never replaces or deletes a file that its {@link Manifest} does not list. */
public final class ResultFolder implements Closeable {
    public static final String CASE = "case.toml";
    public static final String PLAIN_CASE = "plain.toml";
    public static final String CHECKPOINT = "checkpoint";
    public static final String SUMMARY = "summary.json";
    public static final String REPORT = "report.html";
    public static final String SPACE_TIME_FIGURE = "space-time.png";
    public static final String PROFILES_FIGURE = "profiles.png";
    public static final String LOG_PROFILES_FIGURE = "log-profiles.png";
    public static final String PHASE_FIGURE = "phase.png";
    public static final String SPECTRUM_FIGURE = "spectrum.png";
    public static final String DRIFT_FIGURE = "drift.png";
    public static final String EFFORT_FIGURE = "effort.png";
    public static final String CELLS_FIGURE = "cells.png";
    public static final String STEPS_FIGURE = "steps.png";
    public static final String ERROR_FIGURE = "error.png";
    public static final String GROUND_FIGURE = "ground.png";
    public static final String OBSERVED_FIGURE = "observed.png";
    public static final String SPECTRA_FIGURE = "in-out-spectrum.png";
    public static final String POWER_FIGURE = "in-out-power.png";
    public static final String ALONG_FIGURE = "along-fibre.png";
    public static final String SPECTROGRAM_FIGURE = "spectrogram.png";
    static final String OBSERVED = "observed.csv";
    static final String RESOLUTION = "resolution.csv";
    static final String INVARIANTS = "invariants.csv";
    static final String POSITIONS = "x.npy";
    static final String TIMES = "t.npy";
    static final String SPECTRA = "cldg-spectra.bin";

    private static final String REPEAT = "cldg-repeat";
    private static final String STAGING = ".case.part";
    private static final int MAX_NAME = 80;

    public final Path path;
    private final FolderLock lock;

    private ResultFolder(Path path) throws IOException {
        this.path = path;
        this.lock = FolderLock.acquire(path);
    }

    /** Makes {@code parent/name}, or else name-2, name-3 and so on. Only the harmless characters of the name stay. */
    public static Path newFolder(Path parent, String name) throws IOException {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9._-]+", "-")
                .replaceAll("^[.-]+|[.-]+$", "");
        String stem = plain.isEmpty() ? "case" : plain.substring(0, Math.min(MAX_NAME, plain.length()));
        makeFolders(parent);
        int number = 1;
        while (true) {
            try {
                return Files.createDirectory(parent.resolve(number == 1 ? stem : stem + "-" + number));
            } catch (FileAlreadyExistsException e) {
                number++;
            }
        }
    }

    /** Returns whether a run has been started in this folder. */
    public static boolean holdsRun(Path path) {
        return Manifest.exists(path);
    }

    /** Returns the size of the snapshots in a folder: 0 if it has none. */
    public static long snapshotBytes(Path path) throws IOException {
        return Stream.concat(FolderKind.of(path).arrays().stream(), Stream.of(SPECTRA))
                .mapToLong(name -> path.resolve(name).toFile().length())
                .sum();
    }

    /** Fails unless the folder holds a run that this release can read. */
    public static void requireRun(Path path) throws IOException {
        Manifest.read(path);
    }

    /** Fails if a file stands where a folder for results is to be. */
    public static void refuseFile(Path path) {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new BadInputException(path + " is a file; give --out a folder");
        }
    }

    /** Fails if {@link #create} would refuse the folder, and changes nothing. */
    public static void requireFree(Path path, FolderKind kind, boolean overwrite) throws IOException {
        refuseFile(path);
        if (holdsRun(path) && !overwrite) {
            throw new BadInputException(path + " holds the results of another run; give another --out, replace them"
                    + " with --overwrite, or continue that run with 'cldg resume " + path + "'");
        }
        refuseForeign(path, kind.files());
    }

    /**
     * Takes a folder for a new run, and puts the case in it.
     *
     * @param writeCase writes case.toml and its data files to an empty folder. It runs before anything is deleted,
     *     because the case may come from this very folder.
     */
    public static ResultFolder create(Path path, FolderKind kind, boolean overwrite, AtomicFiles.Maker writeCase)
            throws IOException {
        requireFree(path, kind, overwrite);
        makeFolders(path);
        ResultFolder folder = new ResultFolder(path);
        try {
            requireFree(path, kind, overwrite);
            folder.install(kind, writeCase);
            return folder;
        } catch (IOException | RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    /** Takes the folder of an earlier run. */
    public static ResultFolder open(Path path) throws IOException {
        requireRun(path);
        return new ResultFolder(path);
    }

    /** Deletes the files of any run in a folder, and the folder itself unless the user has files there. */
    public static void erase(Path path) throws IOException {
        if (holdsRun(path)) {
            try (ResultFolder folder = open(path)) {
                erase(repeatIn(path));
                folder.delete(ownFiles(path));
                folder.delete(List.of(Manifest.FILE, FolderLock.FILE));
            }
            path.toFile().delete();
        }
    }

    private void install(FolderKind kind, AtomicFiles.Maker writeCase) throws IOException {
        Path staging = path.resolve(STAGING);
        try {
            List<String> staged = stage(staging, writeCase);
            refuseForeign(path, staged);
            erase(repeatIn(path));
            Set<String> stale = ownFiles(path);
            stale.removeAll(staged);
            delete(stale);
            Set<String> files = new LinkedHashSet<>(kind.files());
            files.addAll(staged);
            Manifest.write(path, kind, files);
            moveIn(staging, staged);
        } finally {
            discard(staging);
        }
    }

    /** Replaces case.toml, and any plain case, by those that {@code writeCase} writes. The data files stay as they are. */
    public void updateCase(AtomicFiles.Maker writeCase) throws IOException {
        Path staging = path.resolve(STAGING);
        try {
            List<String> names = new ArrayList<>(List.of(PLAIN_CASE, CASE));
            names.retainAll(stage(staging, writeCase));
            moveIn(staging, names);
        } finally {
            discard(staging);
        }
    }

    /** Writes a case to a folder of its own, and returns the names of its files. */
    private List<String> stage(Path staging, AtomicFiles.Maker writeCase) throws IOException {
        discard(staging);
        try {
            writeCase.make(Files.createDirectory(staging));
        } catch (IOException e) {
            throw AtomicFiles.naming(path.resolve(CASE), e);
        }
        return namesIn(staging);
    }

    private void moveIn(Path staging, List<String> names) throws IOException {
        for (String name : names) {
            AtomicFiles.replace(
                    path.resolve(name),
                    draft -> Files.move(staging.resolve(name), draft, StandardCopyOption.ATOMIC_MOVE));
        }
    }

    /** Returns whether the file system keeps other processes out. */
    public boolean isLocked() {
        return lock.isEnforced();
    }

    /** Deletes the summary, figures and report, which would be out of date once the run goes on. */
    public void clearEnding() throws IOException {
        FolderKind kind = FolderKind.of(path);
        List<String> names = kind.endingFiles();
        names.addAll(kind.optionalFigures());
        names.retainAll(ownFiles(path));
        delete(names);
    }

    /** Returns the folder, inside that of a run, in which the run is repeated until its results can be replaced. */
    public static Path repeatIn(Path path) {
        return path.resolve(REPEAT);
    }

    /**
     * Replaces the results by those of the finished repeat, which has the same data files. The repeat stays whole until
     * the last file is here, so after a crash this can be done again.
     */
    public void adoptRepeat() throws IOException {
        Path repeat = repeatIn(path);
        FolderKind kind = FolderKind.of(repeat);
        List<String> names = new ArrayList<>(kind.files());
        refuseForeign(path, names);
        clearEnding();
        Set<String> files = new LinkedHashSet<>(names);
        files.addAll(ownFiles(path));
        Manifest.write(path, kind, files);
        names.addAll(1, claimFree(path, kind.optionalFigures()));
        Collections.reverse(names);
        for (String name : names) {
            if (Files.exists(repeat.resolve(name))) {
                AtomicFiles.replace(path.resolve(name), draft -> Files.copy(repeat.resolve(name), draft));
            }
        }
        erase(repeat);
    }

    /** Returns the path for a further file of cldg's, unless the user has one of that name. */
    Path claim(String name) throws IOException {
        refuseForeign(path, List.of(name));
        return path.resolve(claimFree(path, List.of(name)).get(0));
    }

    /** Returns those of the names that no file of the user's has, and lists them as cldg's. The caller has the lock. */
    public static List<String> claimFree(Path path, List<String> names) throws IOException {
        Set<String> files = ownFiles(path);
        List<String> free = names.stream()
                .filter(name -> files.contains(name) || !Files.exists(path.resolve(name), LinkOption.NOFOLLOW_LINKS))
                .toList();
        if (files.addAll(free)) {
            Manifest.write(path, FolderKind.of(path), files);
        }
        return free;
    }

    private void delete(Collection<String> names) throws IOException {
        for (String name : names) {
            Files.deleteIfExists(path.resolve(name));
            Files.deleteIfExists(AtomicFiles.draftOf(path.resolve(name)));
        }
    }

    private static Set<String> ownFiles(Path path) throws IOException {
        return holdsRun(path) ? Manifest.read(path) : new LinkedHashSet<>();
    }

    private static void refuseForeign(Path path, List<String> names) throws IOException {
        List<String> foreign = new ArrayList<>(names);
        foreign.removeAll(ownFiles(path));
        for (String name : foreign) {
            if (Files.exists(path.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                throw new BadInputException(path.resolve(name) + " is in the way, and no cldg run wrote it, so not even"
                        + " --overwrite replaces it; move it, or give another --out");
            }
        }
    }

    /** Unlike {@code createDirectories} in JDK 17, accepts a symbolic link to a folder. */
    public static void makeFolders(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            Files.createDirectories(path);
        }
    }

    private static List<String> namesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    private static void discard(Path staging) throws IOException {
        if (Files.isDirectory(staging, LinkOption.NOFOLLOW_LINKS)) {
            for (String name : namesIn(staging)) {
                Files.delete(staging.resolve(name));
            }
        }
        Files.deleteIfExists(staging);
    }

    /** Returns the error for a file of a result folder that cannot be used. {@code fault} is a predicate. */
    public static BadInputException damaged(Path file, String fault) {
        Path folder = file.getParent() == null ? Path.of(".") : file.getParent();
        return new BadInputException(file + " " + fault + ". Nothing was changed. Restore it from a copy, or run the"
                + " case again with 'cldg run " + folder.resolve(CASE) + "'");
    }

    static Path existing(Path file) {
        if (!Files.isRegularFile(file)) {
            throw damaged(file, "is missing");
        }
        return file;
    }

    static FileChannel channel(Path file, boolean writable) throws IOException {
        return writable
                ? FileChannel.open(existing(file), StandardOpenOption.READ, StandardOpenOption.WRITE)
                : FileChannel.open(existing(file));
    }

    /** Fails unless this release can read that version of a file's format. */
    public static void requireFormat(Path file, long found, int newest) {
        if (found > newest) {
            throw new BadInputException(file + " has format version " + found + ", and cldg " + Release.version()
                    + " reads up to version " + newest + "; use a newer cldg");
        }
        if (found < 1) {
            throw damaged(file, "has no valid format version");
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
