package org.cldg.batch.sweep;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.cldg.Backend;
import org.cldg.batch.run.CaseRun;
import org.cldg.batch.run.RunListener;
import org.cldg.io.input.BadInputException;
import org.cldg.io.input.Case;
import org.cldg.io.result.Json;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.Summary;
import org.jspecify.annotations.Nullable;

/**
 * One member of a sweep: its case in cases/N, and its result folder members/N. It touches no other files, so separate
 * threads or processes may run separate members.
 */
public final class SweepMember {
    private final int number;
    private final String fingerprint;
    private final Path source;
    private final Path results;

    SweepMember(Path sweep, int number, String fingerprint) {
        this.number = number;
        this.fingerprint = fingerprint;
        source = sweep.resolve(SweepFolder.CASES).resolve(Integer.toString(number));
        results = sweep.resolve(SweepFolder.MEMBERS).resolve(Integer.toString(number));
    }

    int number() {
        return number;
    }

    /** Runs from its checkpoint if it has one, and else from the start. It throws what {@link CaseRun} does. */
    public void run(int threads, @Nullable Backend backend, RunListener listener) throws IOException {
        if (Files.exists(results.resolve(ResultFolder.CHECKPOINT))) {
            requireOurs(results);
        }
        new CaseRun(problem())
                .threads(threads)
                .backend(backend)
                .figures(false)
                .listener(listener)
                .startOrResume(results);
    }

    Case problem() {
        return requireOurs(source);
    }

    /** A member whose solver failed is not: it is tried again from its last good state, perhaps with more memory. */
    boolean isFinished() {
        try {
            return !Json.read(results.resolve(ResultFolder.SUMMARY)).containsKey("failure");
        } catch (IOException missingOrDamaged) {
            return false;
        }
    }

    /** Reads the summary of a finished member. */
    Summary summary() throws IOException {
        requireOurs(results);
        return Summary.read(results.resolve(ResultFolder.SUMMARY));
    }

    /** An edit, or {@code cldg resume --end}, makes a folder's numbers those of another case than the row names. */
    private Case requireOurs(Path folder) {
        Case problem = Case.load(folder.resolve(ResultFolder.CASE).toString(), Map.of(), Map.of());
        if (!problem.fingerprint().equals(fingerprint)) {
            throw new BadInputException(
                    folder + " holds another case than the sweep gave it; move it away, and repeat the sweep");
        }
        return problem;
    }

    /** Writes the case, unless it is there: a job may be reading it. */
    void store(Case problem) throws IOException {
        try {
            if (problem().checkpointEvery() == problem.checkpointEvery()) {
                return;
            }
        } catch (BadInputException missingOrDamaged) {
            Files.createDirectories(source);
        }
        problem.writeTo(source);
    }

    /** Deletes the files that cldg wrote, and the folders if that empties them. */
    void erase() throws IOException {
        ResultFolder.erase(results);
        if (Files.isDirectory(source)) {
            try (DirectoryStream<Path> files =
                    Files.newDirectoryStream(source, "{case.toml,initial-file*,faces-file*}")) {
                for (Path file : files) {
                    Files.delete(file);
                }
            }
            source.toFile().delete();
        }
    }
}
