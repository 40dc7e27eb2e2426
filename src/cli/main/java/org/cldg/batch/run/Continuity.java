package org.cldg.batch.run;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.cldg.Backend;
import org.cldg.Solver;
import org.cldg.io.input.BadInputException;
import org.cldg.io.input.Case;
import org.cldg.io.result.ResultFolder;

/** Whether a case may go on from a checkpoint, and what the user should know if it goes on differently. */
final class Continuity {
    private Continuity() {}

    /** Returns a digest of all that a resumed run must leave as it is. */
    static String fingerprint(Case problem) {
        return problem.fingerprint("end", "dt", "every", "probes");
    }

    static void check(Case problem, RunRecord record, Path folder) {
        if (!fingerprint(problem).equals(record.fingerprint)) {
            throw new BadInputException("the checkpoint in " + folder + " belongs to another case: of "
                    + ResultFolder.CASE + " only end, dt, every, probes and checkpoint-every may change, and none of"
                    + " its data files. Undo the change, or start a new run with 'cldg run'");
        }
        double done = record.time - problem.start();
        double left = problem.end() - record.time;
        if (Math.signum(done) * left < -Schedule.WHOLE * problem.dt()) {
            throw new BadInputException("the run in " + folder + " has reached t = " + record.time
                    + ", which is past the end " + problem.end() + "; give --end a time further on");
        }
        OutputLimits.check(problem, record.time);
    }

    /** Brings the record up to date with the solver, and warns of each change that a rerun would not repeat. */
    static void noteChanges(RunRecord record, Solver solver, Consumer<String> warn) {
        String arithmetic = solver.backend() == Backend.VECTOR ? Backend.vectorBits() + "-bit vector" : "scalar";
        String when = " at t = " + SummaryText.brief(solver.solution().time());
        if (solver.solution().steps() > 0 && record.dt != solver.dt()) {
            warn.accept("dt changed from " + SummaryText.brief(record.dt) + " to " + SummaryText.brief(solver.dt())
                    + when + ", so running case.toml again does not repeat this run");
        }
        if (solver.solution().steps() > 0 && !record.arithmetic.equals(arithmetic)) {
            warn.accept("the backend changed from " + record.arithmetic + " to " + arithmetic + when
                    + ", so this run may differ from an uninterrupted one by round-off");
        }
        record.dt = solver.dt();
        record.arithmetic = arithmetic;
    }
}
