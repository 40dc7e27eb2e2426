package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.cldg.Warnings.Kind;

/** Warns if the charge, which a solved step conserves, has moved further than round-off explains. */
final class ChargeWatch {
    /** Stiff steps and the sum itself move the charge by about 2e-14 of its value. */
    private static final double ROUND_OFF = 1e-13;

    /** Roundings add up like a random walk, by under 2e-16 a step. */
    private static final double ROUND_OFF_PER_STEP = 1e-15;

    private final Clock clock;
    private final Warnings warnings;
    private double first;
    private long firstStep;

    /** Spares a second pass over the same state. */
    private long checkedStep = -1;

    ChargeWatch(Clock clock, Warnings warnings) {
        this.clock = clock;
        this.warnings = warnings;
    }

    /** Compares from now on with the charge that the solution had at this step. */
    void begin(double charge, long step) {
        first = charge;
        firstStep = step;
        checkedStep = step;
    }

    double first() {
        return first;
    }

    void check(Discretisation u) {
        if (clock.steps() == checkedStep || warnings.has(Kind.CHARGE)) {
            return;
        }
        checkedStep = clock.steps();
        double change = Math.abs(u.charge() - first);
        if (!(change <= first * (ROUND_OFF + ROUND_OFF_PER_STEP * Math.sqrt((double) (checkedStep - firstStep))))) {
            warnings.add(
                    Kind.CHARGE,
                    "the charge has drifted by %.1e of its value by t = %s, which is more than round-off, so some steps"
                            + " were not solved in full; use a smaller dt, and please report the case",
                    change / first,
                    Warnings.brief(clock.time()));
        }
    }

    void write(DataOutputStream out) throws IOException {
        out.writeDouble(first);
        out.writeLong(firstStep);
    }

    void read(DataInputStream in) throws IOException {
        begin(in.readDouble(), in.readLong());
        if (!(first >= 0 && firstStep >= 0 && firstStep <= clock.steps())) {
            throw new IOException("the saved state is damaged: its first charge is not valid");
        }
    }
}
