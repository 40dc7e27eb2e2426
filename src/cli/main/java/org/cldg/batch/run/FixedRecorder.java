package org.cldg.batch.run;

import java.io.IOException;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.io.input.Case;

/** Records a run with a fixed step: the step nearest to each multiple of the interval, and each warning as it comes. */
final class FixedRecorder extends Recorder {
    FixedRecorder(Case problem, Solver solver, RunRecord record, RunStore store, RunListener listener) {
        super(problem, solver, record, store, listener);
    }

    @Override
    double begin(Solution u) throws IOException {
        if (record.snapshots == 0) {
            relayWarnings();
            snapshot(u, u.time());
            watchEdges(u);
        } else {
            snapshotIfDue(u, schedule.passingTime(u.time(), u.steps()));
        }
        return Math.abs(problem.end() - u.time()) / problem.dt();
    }

    @Override
    void follow(Solution u) throws IOException {
        snapshotIfDue(u, u.time());
        watchEdges(u);
        relayWarnings();
    }

    private void snapshotIfDue(Solution u, double time) throws IOException {
        if (u.time() != problem.end() && isUnrecorded(u) && schedule.isDue(time, record.covered)) {
            snapshot(u, time);
        }
    }

    @Override
    boolean isUnrecorded(Solution u) {
        return u.steps() != record.lastSnapshotStep;
    }
}
