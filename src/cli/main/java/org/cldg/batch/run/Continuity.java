package org.cldg.batch.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.cldg.Backend;
import org.cldg.Solver;
import org.cldg.io.input.BadInputException;
import org.cldg.io.input.Case;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.Summary;

/** Whether a case may go on from a checkpoint, and what the user should know if it goes on differently. */
final class Continuity {
    private Continuity() {}

    /** Returns a digest of all that a resumed run must leave as it is. */
    static String fingerprint(Case problem) {
        return problem.fingerprint("end", "dt", "every", "probes");
    }

    static void check(Case problem, RunRecord record, Path folder) {
        if (!fingerprint(problem).equals(record.fingerprint) && !takesItsFirstSteps(problem, record)) {
            throw new BadInputException("the checkpoint in " + folder + " belongs to another case: of "
                    + ResultFolder.CASE + " only end, dt, every, probes and checkpoint-every may change, and none of"
                    + " its data files. Undo the change, or start a new run with 'cldg run'");
        }
        double done = record.time - problem.start();
        double left = problem.end() - record.time;
        if (Math.signum(done) * left < -Schedule.WHOLE * Schedule.of(problem).dt()) {
            throw new BadInputException("the run in " + folder + " has reached t = " + record.time
                    + ", which is past the end " + problem.end() + "; give --end a time further on");
        }
        OutputLimits.check(problem, record.time);
    }

    /** A case with no dt and no step to take gains the default tolerance when it is extended. */
    private static boolean takesItsFirstSteps(Case problem, RunRecord record) {
        return problem.adapts()
                && !record.adapts
                && record.time == problem.start()
                && (problem.fingerprint("end", "dt", "every", "probes", "tolerance")
                                .equals(record.fingerprint)
                        || problem.fingerprint("end", "dt", "every", "probes", "tolerance", "verify")
                                .equals(record.fingerprint));
    }

    /** Returns whether the run must begin again: a tolerance chooses every step with the end and the longest in view. */
    static boolean needsRepeat(Case problem, RunRecord record) {
        return problem.adapts()
                && !(record.adapts && record.end == problem.end() && Double.compare(record.dt, problem.dt()) == 0);
    }

    /** Brings the record up to date with the solver, and warns of each change that a rerun would not repeat. */
    static void noteChanges(Case problem, RunRecord record, Solver solver, Consumer<String> warn) {
        String arithmetic = solver.backend() == Backend.VECTOR ? Backend.vectorBits() + "-bit vector" : "scalar";
        String when = " at t = " + SummaryText.brief(solver.solution().time());
        boolean begun = solver.solution().steps() > 0 || record.pass > 1;
        if (begun && !problem.adapts() && record.dt != solver.dt()) {
            warn.accept("dt changed from " + SummaryText.brief(record.dt) + " to " + SummaryText.brief(solver.dt())
                    + when + ", so running case.toml again does not repeat this run");
        }
        if (begun && !record.arithmetic.equals(arithmetic)) {
            warn.accept("the backend changed from " + record.arithmetic + " to " + arithmetic + when
                    + ", so this run may differ from an uninterrupted one by round-off");
        }
        record.dt = problem.adapts() ? problem.dt() : solver.dt();
        record.arithmetic = arithmetic;
    }

    /**
     * Returns what a run said of its last state, after its checkpoint. From a checkpoint of version 1 the solver cannot
     * find that again, as it lacks the first values to compare with.
     */
    static List<String> closingWarnings(Path folder) throws IOException {
        Path summary = folder.resolve(ResultFolder.SUMMARY);
        return Files.isRegularFile(summary)
                ? Summary.read(summary).warnings().stream()
                        .filter(SolverReports::isOfTheSolution)
                        .toList()
                : List.of();
    }

    /** Returns what release 1.1.0 found of aliasing in a folder's samples, which stay the source of its spectrum. */
    static List<String> aliasWarnings(Path folder) {
        try {
            return Summary.read(folder.resolve(ResultFolder.SUMMARY)).warnings().stream()
                    .filter(text -> text.startsWith("the samples are too few for the spectrum"))
                    .toList();
        } catch (IOException missingOrDamaged) {
            return List.of();
        }
    }
}
