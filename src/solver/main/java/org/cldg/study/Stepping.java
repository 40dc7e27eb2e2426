package org.cldg.study;

import org.cldg.Solver;
import org.cldg.study.Readings.Quantity;

/** A time integrator. */
record Stepping(int stages, double dt) {
    static Stepping of(Readings readings) {
        return new Stepping((int) readings.get(Quantity.STAGES), readings.get(Quantity.DT));
    }

    Solver.Builder applyTo(Solver.Builder settings) {
        return settings.stages(stages).dt(dt);
    }

    /**
     * Returns the size of equal steps that would make the same error as these, of which the last may be shorter. A
     * step τ adds an error proportional to τ^(p+1), where p is the order.
     */
    double effectiveDt(double duration) {
        if (duration <= dt) {
            return duration;
        }
        double whole = Math.floor(duration / dt);
        double rest = duration / dt - whole;
        int order = 2 * stages;
        return dt * Math.pow((whole + Math.pow(rest, order + 1)) / (whole + rest), 1.0 / order);
    }
}
