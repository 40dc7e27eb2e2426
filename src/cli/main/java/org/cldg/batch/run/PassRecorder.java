package org.cldg.batch.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.cldg.Observer;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.io.input.Case;
import org.cldg.io.result.Resolution;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Method;

/** Records a run to a tolerance. Each pass starts the snapshots afresh, and only the solver's warnings of the last count. */
final class PassRecorder extends Recorder {
    private final Observer atMultiples;

    PassRecorder(Case problem, Solver solver, RunRecord record, RunStore store, RunListener listener) {
        super(problem, solver, record, store, listener);
        atMultiples = Observer.every(problem.output.every(), this::snapshotOnTheWay);
    }

    /** Starts the snapshots afresh if the solver has begun another pass. */
    @Override
    double begin(Solution u) throws IOException {
        int pass = solver.statistics().passes();
        if (pass != record.pass) {
            record.beginPass(pass);
            // The checkpoint must not outlive the snapshots that it counts.
            if (store.hasCheckpoint()) {
                checkpoint();
            }
            store.clear();
        }
        if (record.snapshots == 0 && (store.outlastsTheRun() || pass >= record.firstShownPass)) {
            snapshot(u, u.time());
            watchEdges(u);
        }
        listener.passBegun(pass);
        return 0;
    }

    @Override
    void follow(Solution u) throws IOException {
        if (u.steps() == 0) {
            begin(u);
        } else if (record.pass >= record.firstShownPass) {
            atMultiples.observe(u);
            watchEdges(u);
        }
    }

    private void snapshotOnTheWay(Solution u) {
        try {
            if (u.time() != problem.end() && schedule.reach(u.time()) > record.covered) {
                snapshot(u, u.time());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    boolean isUnrecorded(Solution u) {
        return record.snapshots == 0 || schedule.reach(u.time()) != record.covered;
    }

    @Override
    void snapshot(Solution u, double time) throws IOException {
        store.appendResolution(() -> resolutionOf(u));
        super.snapshot(u, time);
    }

    private Resolution resolutionOf(Solution u) {
        int cells = u.mesh().cells();
        int apart = u.method() == Method.FOURIER ? cells : 1;
        double[] faces = new double[cells / apart + 1];
        Arrays.setAll(faces, j -> u.mesh().face(j * apart));
        return new Resolution(u.time(), Math.abs(u.lastStep()), errorOf(u), cells, faces);
    }

    /** The summary tells of an exact solution that is not finite at the end. */
    private double errorOf(Solution u) {
        try {
            double error = 0;
            for (int k = 0; k < u.fields(); k++) {
                Solution field = u.field(k);
                error = Math.hypot(
                        error,
                        problem.fields()
                                .get(k)
                                .exact()
                                .map(exact ->
                                        field.errors(exact.atTime(u.time())).l2())
                                .orElse(Double.NaN));
            }
            return error;
        } catch (InvalidProblemException e) {
            return Double.NaN;
        }
    }

    /** It also tells what the pass has warned of. */
    @Override
    void pause() throws IOException {
        super.pause();
        relayWarnings();
    }

    @Override
    String place() {
        return super.place() + " in pass " + solver.statistics().passes();
    }
}
