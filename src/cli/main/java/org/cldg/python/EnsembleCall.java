package org.cldg.python;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cldg.Backend;
import org.cldg.GroundState;
import org.cldg.batch.BatchListener;
import org.cldg.batch.BatchRun;
import org.cldg.batch.ensemble.Ensemble;
import org.cldg.batch.schedule.Scheduler;
import org.cldg.io.input.Case;
import org.cldg.io.input.CaseDraft;

/** An ensemble for Python, which reads the results from its folder. */
public final class EnsembleCall {
    /** The summary has all that it would hear. */
    private static final BatchListener DEAF = new BatchListener() {
        @Override
        public void line(String text) {}

        @Override
        public void progress(String message) {}

        @Override
        public void warning(String message) {}

        @Override
        public String failed(String label, Throwable cause) {
            return Fault.of(cause).message();
        }
    };

    private EnsembleCall() {}

    /**
     * Returns a job that fills a folder, and gives the warnings about storing the case's functions.
     *
     * @param threads the most to use, or 0 for all cores
     * @param isKept whether anyone will look at the folder's figures
     */
    public static Job of(CaseDraft draft, int threads, int runs, String folder, boolean overwrite, boolean isKept) {
        return new Job(job -> {
            List<String> warnings = new ArrayList<>();
            Case problem = draft.buildToStore(warnings::add);
            Ensemble ensemble = new Ensemble(problem, runs, Backend.AUTO, false).figures(isKept);
            // Only an interrupt ends the search for a stationary state, so that comes before any file is open.
            Optional<GroundState> unused = problem.findGround();
            job.stopBy(ensemble::stop);
            try (BatchRun run = new BatchRun(ensemble, Path.of(folder), overwrite, DEAF)) {
                run.runHere(new Scheduler(threads == 0 ? Runtime.getRuntime().availableProcessors() : threads));
            }
            return warnings;
        });
    }
}
