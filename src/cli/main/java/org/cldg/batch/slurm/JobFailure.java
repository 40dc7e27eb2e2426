package org.cldg.batch.slurm;

/** Why a member that ran on a node has no result. */
public final class JobFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;

    /** Takes the exit status and the complete message. */
    public JobFailure(int status, String message) {
        super(message);
        this.status = status;
    }

    /** Returns the exit status that goes with it. */
    public int status() {
        return status;
    }
}
