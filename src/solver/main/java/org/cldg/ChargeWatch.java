package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.cldg.Warnings.Kind;

/** Warns if a charge that a solved step conserves has moved further than round-off explains. */
final class ChargeWatch {
    /** Stiff steps and the sum itself move the charge by about 2e-14 of its value. */
    private static final double ROUND_OFF = 1e-13;

    /** Roundings add up like a random walk, by under 2e-16 a step. */
    private static final double ROUND_OFF_PER_STEP = 1e-15;

    private final Settings settings;
    private final Clock clock;
    private final Warnings warnings;

    /** Of each field. */
    private final double[] first;

    private long firstStep;
    private double largest;

    /** Spares a second pass over the same state. */
    private long checkedStep = -1;

    ChargeWatch(Settings settings, Clock clock, Warnings warnings) {
        this.settings = settings;
        this.clock = clock;
        this.warnings = warnings;
        first = new double[settings.fields()];
    }

    /** Compares from now on with the present charges, and returns their sum. */
    double begin(Discretisation u) {
        largest = 0;
        for (int field = 0; field < first.length; field++) {
            first[field] = u.field(field).charge();
            largest += first[field];
        }
        firstStep = clock.steps();
        checkedStep = firstStep;
        return largest;
    }

    /** Compares with the charge that the one field had before the first step. */
    void beginLate(double charge) {
        first[0] = charge;
        largest = charge;
        checkedStep = 0;
    }

    /** Returns the total charge, at no cost. */
    double present(Discretisation u) {
        return settings.conservesCharge() ? largest : u.norm() * u.norm();
    }

    /** Returns the largest that it has been. */
    double largest() {
        return largest;
    }

    void afterStep(Discretisation u) {
        largest = Math.max(largest, present(u));
    }

    void check(Discretisation u) {
        if (clock.steps() == checkedStep || warnings.has(Kind.CHARGE)) {
            return;
        }
        checkedStep = clock.steps();
        double share = ROUND_OFF + ROUND_OFF_PER_STEP * Math.sqrt((double) (checkedStep - firstStep));
        for (int field = 0; field < first.length; field++) {
            if (settings.equations().get(field).conservesCharge()) {
                // A step is solved to the round-off of all fields together.
                judge(
                        Math.abs(u.field(field).charge() - first[field]),
                        first[field],
                        share * Math.sqrt(first[field]) * Math.sqrt(largest));
            }
        }
    }

    private void judge(double change, double charge, double allowed) {
        if (!(change <= allowed)) {
            warnings.add(
                    Kind.CHARGE,
                    "the charge has drifted by %.1e of its value by t = %s, which is more than round-off, so some steps"
                            + " were not solved in full; use a smaller dt, and please report the case",
                    change / charge,
                    Warnings.brief(clock.time()));
        }
    }

    void write(DataOutputStream out) throws IOException {
        for (double charge : first) {
            out.writeDouble(charge);
        }
        out.writeDouble(largest);
        out.writeLong(firstStep);
    }

    void read(DataInputStream in) throws IOException {
        boolean valid = true;
        for (int field = 0; field < first.length; field++) {
            first[field] = in.readDouble();
            valid &= first[field] >= 0;
        }
        largest = in.readDouble();
        firstStep = in.readLong();
        checkedStep = firstStep;
        if (!(valid && largest >= 0 && firstStep >= 0 && firstStep <= clock.steps())) {
            throw new IOException("the saved state is damaged: its first charge is not valid");
        }
    }
}
