package org.cldg.batch.sweep;

import static org.cldg.batch.BatchFolder.Format.SWEEP;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.cldg.Backend;
import org.cldg.batch.BatchFolder;
import org.cldg.batch.BatchMember;
import org.cldg.batch.run.CaseRun;
import org.cldg.batch.run.RunListener;
import org.cldg.io.input.Case;
import org.cldg.io.result.Json;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.Summary;
import org.cldg.io.text.BadInputException;
import org.jspecify.annotations.Nullable;

/** One member of a sweep: its case in cases/N, and its result folder members/N. */
final class SweepMember implements BatchMember {
    private record Size(long unknowns, long memory) {}

    private final int number;
    private final String fingerprint;
    private final Path source;
    private final Path results;
    private final @Nullable Backend backend;
    private final RunListener listener;
    private @Nullable Size size;

    SweepMember(Path sweep, int number, String fingerprint, @Nullable Backend backend, RunListener listener) {
        this.number = number;
        this.fingerprint = fingerprint;
        this.backend = backend;
        this.listener = listener;
        source = SWEEP.cases(sweep).resolve(Integer.toString(number));
        results = SWEEP.members(sweep).resolve(Integer.toString(number));
    }

    /** Deletes the files that cldg wrote for the members of a sweep, and their folders if that empties them. */
    static void eraseAll(Path sweep) throws IOException {
        for (Path results : numbered(SWEEP.members(sweep))) {
            ResultFolder.erase(results);
        }
        for (Path source : numbered(SWEEP.cases(sweep))) {
            BatchFolder.eraseCase(source);
        }
    }

    private static List<Path> numbered(Path parent) {
        return Stream.of(Objects.requireNonNullElse(parent.toFile().list(), new String[0]))
                .filter(name -> name.matches("[0-9]{1,9}"))
                .map(parent::resolve)
                .toList();
    }

    @Override
    public int number() {
        return number;
    }

    @Override
    public long unknowns() {
        return size().unknowns();
    }

    @Override
    public long memory() {
        return size().memory();
    }

    /** The scheduler asks many times, and a case may hold a large mesh, so it is read once and not kept. */
    private Size size() {
        if (size == null) {
            Case problem = problem();
            size = new Size(problem.unknowns(), problem.memory());
        }
        return size;
    }

    @Override
    public void run(int threads) throws IOException {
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

    private Case problem() {
        return requireOurs(source);
    }

    /** A member whose solver failed is not: it is tried again from its last good state, perhaps with more memory. */
    @Override
    public boolean isFinished() {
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
            if (problem().output.checkpointEvery() == problem.output.checkpointEvery()) {
                return;
            }
        } catch (BadInputException missingOrDamaged) {
            Files.createDirectories(source);
        }
        problem.writeTo(source);
    }
}
