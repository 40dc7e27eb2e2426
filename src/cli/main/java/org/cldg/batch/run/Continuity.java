package org.cldg.batch.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.cldg.Backend;
import org.cldg.Solver;
import org.cldg.io.input.Case;
import org.cldg.io.result.FolderKind;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.Summary;
import org.cldg.io.text.BadInputException;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.cldg.warning.Numbers;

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
        return problem.scheme.adapts()
                && !record.adapts
                && record.time == problem.start()
                && (problem.fingerprint("end", "dt", "every", "probes", "tolerance")
                                .equals(record.fingerprint)
                        || problem.fingerprint("end", "dt", "every", "probes", "tolerance", "verify")
                                .equals(record.fingerprint));
    }

    /** Returns whether the run must begin again: a tolerance chooses every step with the end and the longest in view. */
    static boolean needsRepeat(Case problem, RunRecord record) {
        return problem.scheme.adapts()
                && !(record.adapts && record.end == problem.end() && Double.compare(record.dt, problem.dt()) == 0);
    }

    /** Brings the record up to date with the solver, and warns of each change that a rerun would not repeat. */
    static void noteChanges(Case problem, RunRecord record, Solver solver, Consumer<Warning> warn) {
        String arithmetic = solver.backend() == Backend.VECTOR ? Backend.vectorBits() + "-bit vector" : "scalar";
        String when = " at t = " + Numbers.brief(solver.solution().time());
        boolean begun = solver.solution().steps() > 0 || record.pass > 1;
        if (begun && Double.compare(record.dt, problem.dt()) != 0) {
            warn.accept(new Warning(
                    Kind.RESUMED,
                    "dt changed from " + Numbers.brief(record.dt) + " to " + Numbers.brief(solver.dt()) + when
                            + ", so running case.toml again does not repeat this run"));
        }
        if (begun && !record.arithmetic.equals(arithmetic)) {
            warn.accept(new Warning(
                    Kind.RESUMED,
                    "the backend changed from " + record.arithmetic + " to " + arithmetic + when
                            + ", so this run may differ from an uninterrupted one by round-off"));
        }
        record.dt = problem.dt();
        record.arithmetic = arithmetic;
    }

    /**
     * Returns what a run said after its checkpoint, and would not find again. From a checkpoint of version 1 the solver lacks the
     * first values to compare with. And in a folder of release 1.1.0 the samples stay the source of the spectrum.
     */
    static List<Warning> closingWarnings(Path folder, int version) {
        try {
            boolean holdsSpectra = FolderKind.of(folder).spectra();
            return Summary.read(folder.resolve(ResultFolder.SUMMARY)).warningDetails().stream()
                    .filter(warning -> warning.kind() == Kind.ALIASED
                            ? !holdsSpectra
                            : version == 1 && (SolverReports.explainsAnError(warning) || warning.kind() == Kind.EDGE))
                    .toList();
        } catch (IOException missingOrDamaged) {
            return List.of();
        }
    }
}
