package org.cldg.batch.run;

import java.util.Optional;
import org.cldg.Backend;
import org.cldg.GroundState;
import org.cldg.Solver;
import org.cldg.io.input.Case;
import org.cldg.model.InvalidProblemException;

/** Makes the solver and the record with which a case begins, wherever its results go. */
public record Launch(Case problem, int threads, Backend backend) {
    /**
     * Finds any stationary state, and returns the settings of the solver.
     *
     * @throws java.util.concurrent.CancellationException if the thread is interrupted in that search
     */
    public Solver.Builder prepareSolver() {
        Optional<GroundState> unused =
                problem.findGround(settings -> settings.threads(threads).backend(backend));
        return problem.withGradient(problem.prepareSolver()).threads(threads).backend(backend);
    }

    /** Returns the record of a first attempt. The first pass of a verified run is not meant to be the last. */
    RunRecord newRecord() {
        RunRecord record = new RunRecord();
        record.adapts = problem.scheme.adapts();
        record.end = problem.end();
        record.firstShownPass = problem.scheme.verify() ? 2 : 1;
        record.scalarChosen = backend == Backend.SCALAR;
        return record;
    }

    /**
     * Returns the record for a second attempt, if one is due: a pass that failed with no snapshots is made again with
     * them, so that the results show what led there.
     */
    Optional<RunRecord> recordToShowTheWay(RunEnding ending, RunRecord first) {
        boolean missedOne =
                Math.abs(ending.summary().time() - problem.start()) > problem.output.every() || first.snapshots == 1;
        if (ending.failure() == null || !first.adapts || first.pass >= first.firstShownPass || !missedOne) {
            return Optional.empty();
        }
        RunRecord again = newRecord();
        again.name = first.name;
        again.firstShownPass = 1;
        again.seconds = first.seconds;
        return Optional.of(again);
    }

    /** Returns a solver that holds the initial data. The choice of its mesh counts among the record's seconds. */
    Solver newSolver(RunRecord record) {
        try {
            Solver.Builder builder = prepareSolver();
            Stopwatch choiceOfMesh = new Stopwatch(0);
            Solver solver = builder.startFields(problem.initials());
            record.seconds += problem.scheme.adapts() ? choiceOfMesh.elapsed() : 0;
            return solver;
        } catch (InvalidProblemException e) {
            throw problem.blame(e);
        }
    }
}
