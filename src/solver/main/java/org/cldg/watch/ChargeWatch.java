package org.cldg.watch;

import java.util.Arrays;
import java.util.Map;
import org.cldg.archive.Archive;
import org.cldg.method.Clock;
import org.cldg.method.Fields;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.Settings;
import org.cldg.warning.Numbers;
import org.cldg.warning.Warnings;

/** Warns if a charge that a solved step conserves has moved further than round-off explains. */
public final class ChargeWatch {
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

    public ChargeWatch(Settings settings, Clock clock, Warnings warnings) {
        this.settings = settings;
        this.clock = clock;
        this.warnings = warnings;
        first = new double[settings.fields()];
    }

    /** Compares from now on with the present charges, and returns their sum. */
    public double begin(Fields u) {
        largest = 0;
        for (int field = 0; field < first.length; field++) {
            first[field] = u.get(field).charge();
            largest += first[field];
        }
        firstStep = clock.steps();
        checkedStep = firstStep;
        return largest;
    }

    /** Checks the charges before a kick, compares from then on with those after it, and returns their sum. */
    public double around(Fields u, Runnable kick) {
        check(u);
        kick.run();
        double before = largest;
        double present = begin(u);
        note(before);
        return present;
    }

    /** Compares with the charge that the one field had before the first step. */
    public void beginLate(double charge) {
        first[0] = charge;
        largest = charge;
        checkedStep = 0;
    }

    /** Returns the largest that it has been. */
    public double largest() {
        return largest;
    }

    /** Takes note of the present total charge. */
    public void note(double charge) {
        largest = Math.max(largest, charge);
    }

    public void check(Fields u) {
        if (clock.steps() == checkedStep || warnings.has(Kind.CHARGE)) {
            return;
        }
        checkedStep = clock.steps();
        double share = ROUND_OFF + ROUND_OFF_PER_STEP * Math.sqrt((double) (checkedStep - firstStep));
        for (int field = 0; field < first.length; field++) {
            if (settings.conservesCharge(field)) {
                // A step is solved to the round-off of all fields together.
                double allowed = share * Math.sqrt(first[field]) * Math.sqrt(largest);
                judge(Math.abs(u.get(field).charge() - first[field]), first[field], allowed);
            }
        }
    }

    private void judge(double change, double charge, double allowed) {
        if (!(change <= allowed)) {
            warnings.add(
                    Kind.CHARGE,
                    Map.of("drift", change / charge),
                    "the charge has drifted by %.1e of its value by t = %s, which is more than round-off, so some steps"
                            + " were not solved in full; use a smaller dt, and please report the case",
                    change / charge,
                    Numbers.brief(clock.time()));
        }
    }

    public void store(Archive archive) {
        archive.section("charge");
        archive.numbers(first);
        largest = archive.number(largest);
        firstStep = archive.count(firstStep);
        checkedStep = archive.isReading() ? firstStep : checkedStep;
        archive.require(
                Arrays.stream(first).allMatch(charge -> charge >= 0)
                        && largest >= 0
                        && firstStep >= 0
                        && firstStep <= clock.steps(),
                "its first charge is not valid");
    }
}
