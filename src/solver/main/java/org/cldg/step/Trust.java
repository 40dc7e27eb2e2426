package org.cldg.step;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/**
 * Lets a step end after one iteration, on the evidence of an earlier step.
 *
 * <p>A very good guess still needs a correction above the tolerance, as it amplifies round-off and stiff modes, but one
 * iteration removes both. So after a step whose second correction was pure round-off, the next few steps skip theirs,
 * provided that their first is not much larger. An error hidden under that round-off could add up and show in the
 * charge, so trust is renewed only while the charge has moved no more than round-off explains.
 */
final class Trust {
    private static final int STEPS_BETWEEN_CHECKS = 31;
    private static final double GROWTH = 1.5;

    /** The relative drift of the charge that round-off explains: this much, and a random walk of this much a step. */
    private static final double DRIFT = 3e-15;

    private static final double DRIFT_PER_STEP = 1e-16;

    private double size;
    private int lasts;
    private long steps;

    /** Starts over, for a new charge. */
    void reset() {
        withdraw();
        steps = 0;
    }

    void withdraw() {
        lasts = 0;
    }

    /** Counts a step, and returns whether its first correction may be its last. */
    boolean covers(double correction) {
        steps++;
        lasts = correction <= size ? Math.max(0, lasts - 1) : 0;
        return lasts > 0;
    }

    /** Notes a first correction that left only round-off, and the relative drift of the charge so far. */
    void renew(double correction, double drift) {
        if (Math.abs(drift) <= DRIFT + DRIFT_PER_STEP * Math.sqrt((double) steps)) {
            size = GROWTH * correction;
            lasts = STEPS_BETWEEN_CHECKS + 1;
        }
    }

    void write(DataOutputStream out) throws IOException {
        out.writeDouble(size);
        out.writeInt(lasts);
        out.writeLong(steps);
    }

    void read(DataInputStream in) throws IOException {
        size = in.readDouble();
        lasts = in.readInt();
        steps = in.readLong();
    }
}
