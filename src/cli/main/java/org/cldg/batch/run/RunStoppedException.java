package org.cldg.batch.run;

import java.util.concurrent.CancellationException;

/** A signal or {@link CaseRun#stop} ended the run early. It has a checkpoint, and its listener has been told. */
public final class RunStoppedException extends CancellationException {
    private static final long serialVersionUID = 1;

    RunStoppedException(String message) {
        super(message);
    }
}
