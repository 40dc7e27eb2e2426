package org.cldg.batch;

import java.io.Closeable;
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
import org.cldg.io.result.AtomicFiles;
import org.cldg.io.result.FolderLock;
import org.cldg.io.result.Json;
import org.cldg.io.result.Release;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.text.BadInputException;
import org.jspecify.annotations.Nullable;

/** The folder of a batch, locked for writing. Its manifest says which batch it holds; without one, no file is ours. */
public final class BatchFolder implements Closeable {
    private static final String MEMBERS = "members";
    private static final int VERSION = 1;

    /** The layouts. */
    public enum Format {
        /** One case in case/, and for each member a row. */
        STUDY("study", "case", "a study of fixed runs"),
        /** For each member a case in cases/, and a result folder. */
        SWEEP("sweep", "cases", "a sweep, or a study of tolerances or of a stationary state"),
        /** One case in case/, the sums of its runs, and those of each job until they are added to them. */
        ENSEMBLE("ensemble", "case", "an ensemble");

        final String noun;
        private final String cases;
        private final String content;

        Format(String noun, String cases, String content) {
            this.noun = noun;
            this.cases = cases;
            this.content = content;
        }

        /** Returns whether such a batch has been started in a folder. */
        public boolean isIn(Path folder) {
            return Files.isRegularFile(manifestFile(folder));
        }

        /** Returns where the input of the members lies. */
        public Path cases(Path folder) {
            return folder.resolve(cases);
        }

        /** Returns where their results lie. */
        public Path members(Path folder) {
            return folder.resolve(MEMBERS);
        }

        /** Reads the manifest of a folder. It needs no lock. */
        public Map<String, @Nullable Object> manifest(Path folder) throws IOException {
            Map<String, @Nullable Object> fields;
            try {
                fields = Json.parse(Files.readString(manifestFile(folder)));
            } catch (IllegalArgumentException | CharacterCodingException e) {
                throw damaged(folder);
            }
            if (!(fields.get("format") instanceof Long version) || version < 1) {
                throw damaged(folder);
            }
            ResultFolder.requireFormat(manifestFile(folder), version, VERSION);
            return fields;
        }

        /** Returns the refusal of a manifest that makes no sense. */
        public BadInputException damaged(Path folder) {
            return new BadInputException(
                    manifestFile(folder) + " is damaged; restore it, or start the " + noun + " again with --overwrite");
        }

        /** Returns the refusal of a batch that differs from the folder's in this way. */
        public BadInputException another(Path folder, String difference) {
            return new BadInputException(folder + " holds another " + noun + ", which " + difference
                    + "; give another --out, or replace it with --overwrite");
        }

        private Path manifestFile(Path folder) {
            return folder.resolve("cldg-" + noun + ".json");
        }
    }

    public final Path path;
    private final Format format;
    private final List<String> outputs;
    private final FolderLock lock;

    /** Whether it holds a batch that is to be kept. */
    public final boolean continues;

    /** Makes and locks the folder of a batch whose table writes these files. */
    BatchFolder(Path path, Format format, List<String> outputs, boolean overwrite) throws IOException {
        this.path = path;
        this.format = format;
        this.outputs = outputs;
        if (!format.isIn(path)) {
            requireRoom(overwrite);
        }
        ResultFolder.makeFolders(path);
        lock = FolderLock.acquire(path);
        continues = format.isIn(path) && !overwrite;
    }

    private void requireRoom(boolean overwrite) {
        ResultFolder.refuseFile(path);
        for (Format other : Format.values()) {
            if (other.isIn(path)) {
                throw new BadInputException(path + " holds " + other.content + "; give another --out");
            }
        }
        List<String> names = new ArrayList<>(outputs);
        names.addAll(List.of(MEMBERS, format.cases));
        for (String name : names) {
            if (Files.exists(path.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                throw new BadInputException(path.resolve(name) + " is in the way, and no " + format.noun
                        + " wrote it, so not even --overwrite replaces it; move it, or give another --out");
            }
        }
        if (ResultFolder.holdsRun(path) && !overwrite) {
            throw new BadInputException(path + " holds the results of a run; give another --out, or add the "
                    + format.noun + " beside them with --overwrite");
        }
    }

    /**
     * Says which batch the folder holds from now on. Unless it {@link #continues}, erase the old members first, so that
     * a crash never leaves them under the new batch's name.
     */
    public void writeManifest(Map<String, ?> identity) throws IOException {
        if (!continues) {
            for (String name : outputs) {
                Files.deleteIfExists(path.resolve(name));
            }
        }
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("format", VERSION);
        fields.put("cldg", Release.version());
        fields.putAll(identity);
        AtomicFiles.write(format.manifestFile(path), Json.write(fields));
    }

    /** Deletes a stored case with its data files, and its folder if that empties it. */
    public static void eraseCase(Path folder) throws IOException {
        erase(
                folder,
                "{case.toml,plain.toml,initial-file*,faces-file*,tables.*,*-file*.npy,pulse.*,spectrum-file.*,dispersion-file.*}");
    }

    /** Deletes the files that match a glob, and their folder if that empties it. */
    public static void erase(Path folder, String glob) throws IOException {
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, glob)) {
                for (Path file : files) {
                    Files.delete(file);
                }
            }
            if (!Files.isSymbolicLink(folder)) {
                folder.toFile().delete();
            }
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
