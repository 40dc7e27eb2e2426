package org.cldg.batch.ensemble;

import static org.cldg.batch.BatchFolder.Format.ENSEMBLE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cldg.Backend;
import org.cldg.batch.BatchFolder;
import org.cldg.io.input.Case;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.text.BadInputException;
import org.jspecify.annotations.Nullable;

/** What an ensemble's folder holds besides its results: the manifest, the case, and the tally so far. */
final class EnsembleFolder {
    private static final String CASE = "case";
    private static final String RUNS = "runs";
    private static final String FILES = "files";

    static final String SUMS = "sums";

    private EnsembleFolder() {}

    /** Stores the plan, and returns the runs that the folder has added up already. */
    static Tally prepare(BatchFolder folder, Case problem, int runs, List<String> files) throws IOException {
        Path path = folder.path;
        Path stored = ENSEMBLE.cases(path);
        if (folder.continues
                && !identity(problem).equals(ENSEMBLE.manifest(path).get(CASE))) {
            throw ENSEMBLE.another(path, "has another case or first seed");
        }
        if (!folder.continues) {
            erase(path);
        }
        Tally tally = Tally.read(path.resolve(SUMS));
        if (tally.runs() > runs) {
            throw ENSEMBLE.another(path, "has " + tally.runs() + " runs already");
        }
        folder.writeManifest(new TreeMap<>(Map.of(CASE, identity(problem), RUNS, runs, FILES, files)));
        // A job may be reading the case.
        Path file = stored.resolve(ResultFolder.CASE);
        if (!Files.exists(file) || !Files.readString(file).equals(problem.toToml())) {
            Files.createDirectories(stored);
            problem.writeTo(stored);
        }
        return tally;
    }

    private static String identity(Case problem) {
        return problem.fingerprint(SeededRuns.SEED) + "-" + problem.seed();
    }

    /** The results of the earlier case may have other names. */
    private static void erase(Path path) throws IOException {
        Files.deleteIfExists(path.resolve(SUMS));
        JobMember.eraseAll(path);
        BatchFolder.eraseCase(ENSEMBLE.cases(path));
        try {
            if (ENSEMBLE.isIn(path) && ENSEMBLE.manifest(path).get(FILES) instanceof List<?> files) {
                for (Object file : files) {
                    if (file instanceof String name && name.matches("\\w[-\\w.]*")) {
                        Files.deleteIfExists(path.resolve(name));
                    }
                }
            }
        } catch (BadInputException damaged) {
            // It is about to be replaced.
        }
    }

    /** Returns one job of a prepared folder. */
    static JobMember jobIn(Path path, int first, Backend backend) throws IOException {
        Map<String, @Nullable Object> manifest = ENSEMBLE.manifest(path);
        Case problem = Case.load(ENSEMBLE.cases(path).resolve(ResultFolder.CASE).toString(), Map.of(), Map.of());
        if (!(manifest.get(RUNS) instanceof Long runs)
                || first < 0
                || first >= runs
                || !identity(problem).equals(manifest.get(CASE))) {
            throw new BadInputException(
                    path + " has no member " + first + ", or its case has been changed; submit the ensemble again");
        }
        return JobMember.from(first, runs.intValue(), new SeededRuns(problem, backend), path);
    }
}
