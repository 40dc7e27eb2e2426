package org.cldg.batch.run;

import org.cldg.io.input.Case;

/**
 * When snapshots fall. A step stands for the time up to half-way to the next one, its reach, and is stored if that
 * takes in a multiple of {@code every} that the last stored step did not. So each multiple has its nearest step, once,
 * also across a resume with another end, dt or interval. With a tolerance, snapshots fall on the multiples themselves, which a dt of 0 stands for.
 */
record Schedule(double start, double end, double dt, double every) {
    /** In steps. A multiple half-way between two steps goes to the first, however the times are rounded. */
    private static final double TIE = 1e-6;

    /** In steps: how near a whole step the solver takes a time to be that step. */
    static final double WHOLE = 1e-9;

    static Schedule of(Case problem) {
        double dt = problem.scheme.adapts() || Double.isNaN(problem.dt()) ? 0 : problem.dt();
        return new Schedule(problem.start(), problem.end(), dt, problem.output.every());
    }

    /** Returns the time since the start up to which the step at {@code time} is the nearest. */
    double reach(double time) {
        return Math.abs(time - start) + Math.min(dt, Math.abs(end - time)) / 2 + TIE * dt;
    }

    /** Returns whether the step at {@code time} is stored, given the reach of the last one that was. */
    boolean isDue(double time, double covered) {
        return every <= dt / 2 || Math.floor(reach(time) / every) > Math.floor(covered / every);
    }

    /** Returns the time that a run passing through has at this step. A run that ended on it has it to a rounding. */
    double passingTime(double time, long steps) {
        double whole = start + steps * Math.copySign(dt, end - start);
        return Math.abs(whole - time) <= WHOLE * dt ? whole : time;
    }

    /** Returns a bound on the snapshots from {@code time} to the end. */
    double snapshotsFrom(double time) {
        return 1 + (time == end ? 0 : Math.ceil(Math.abs(end - time) / Math.max(dt, every) - WHOLE));
    }

    double fraction(double time) {
        return end == start ? 1 : (time - start) / (end - start);
    }
}
