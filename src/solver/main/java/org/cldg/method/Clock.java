package org.cldg.method;

import org.cldg.archive.Archive;
import org.cldg.model.InvalidProblemException;

/**
 * The time of a solver. Whole steps stay on the grid origin + n · dt, so that no round-off builds up and a run in
 * several parts takes the same steps as a run in one. A shortened step starts a new grid, unless a kick has cut it in two.
 */
public final class Clock {
    /** A remainder under this fraction of dt is round-off, and gets no step. */
    private static final double SLACK = 1e-9;

    private double start;
    private double origin;
    private double dt;
    private long ticks;
    private long steps;
    private double time;

    /** How far the time lies past the grid, while a step is cut in two. */
    private double offset;

    /** The time that no step may pass, and whether the step that was last given ends there and off the grid. */
    private double pause = Double.POSITIVE_INFINITY;

    private boolean pauses;
    private double kicked = Double.NaN;

    public Clock(double start, double dt) {
        this.start = start;
        this.dt = dt;
        origin = start;
        time = start;
    }

    public double start() {
        return start;
    }

    public double time() {
        return time;
    }

    public double dt() {
        return dt;
    }

    public long steps() {
        return steps;
    }

    public void setDt(double size) {
        if (size != dt) {
            dt = size;
            beginGrid();
        }
    }

    private void beginGrid() {
        origin = time;
        ticks = 0;
        offset = 0;
    }

    /** Returns the time up to which the solution has had its kicks, or NaN before any at the start. */
    public double kicked() {
        return kicked;
    }

    public void setKicked(double upTo) {
        kicked = upTo;
    }

    /** Has the steps forward land on a time. */
    public void pauseAt(double kick) {
        pause = kick;
    }

    /** Returns where the steps towards a stop must land first. */
    public double firstStop(double stop) {
        return Math.min(stop, pause);
    }

    /** Returns the length of the next step forward, if no end cuts it short. */
    public double nextStep() {
        return pause - time < dt - offset - slack(time) ? pause - time : dt - offset;
    }

    /** Takes over the start and the count of steps of another, and goes on from a time. */
    public void resume(Clock other, double now) {
        start = other.start;
        steps = other.steps;
        origin = now == other.time ? other.origin : now;
        ticks = now == other.time ? other.ticks : 0;
        offset = now == other.time ? other.offset : 0;
        dt = other.dt;
        time = now;
    }

    /** Returns the time after one more whole step forward. */
    public double nextTime() {
        return gridTime(ticks + 1);
    }

    /** Counts a step that belongs to no grid, and that was planned with this size. */
    public void leap(double reached, double size) {
        steps++;
        dt = size;
        origin = reached;
        time = reached;
    }

    /**
     * Returns where a step of about some size ends on the way to a stop. None is longer than {@code dt}, which may be NaN. Take the step as
     * the exact difference of the two times, so that their round-off adds no error.
     */
    public static double landing(double now, double stop, double size, double dt) {
        double left = Math.abs(stop - now);
        // The second half of the last stretch may be longer than the first by round-off.
        if (left <= size + 4 * Math.ulp(Math.max(Math.abs(now), Math.abs(stop))) && !(left > dt)) {
            return stop;
        }
        double reached = now + Math.copySign(Math.min(size, left / 2), stop - now);
        return Math.abs(reached - now) > dt ? Math.nextAfter(reached, now) : reached;
    }

    public static void requireFinite(double end) {
        if (!Double.isFinite(end)) {
            throw new InvalidProblemException("end", "the end time is " + end + "; give a finite one");
        }
    }

    /** Throws unless steps of dt can reach {@code end}. */
    public void requireReachable(double end) {
        requireFinite(end);
        if (end != time && dt < 16 * rounding(end)) {
            throw new InvalidProblemException(
                    "dt",
                    "dt = " + dt + " is lost in the round-off of the times " + time + " to " + end
                            + "; give a larger one");
        }
    }

    /** Returns the signed size of the next step towards {@code end}, or 0 when there, and then lands on it exactly. */
    public double stepTowards(double end) {
        double remaining = end - gridTime(ticks) - offset;
        double slack = slack(end);
        if (Math.abs(remaining) <= slack) {
            time = end;
            return 0;
        }
        if (remaining < 0 && offset != 0) {
            beginGrid();
        }
        double whole = Math.copySign(dt - offset, remaining);
        double size = Math.abs(remaining) >= Math.abs(whole) - slack ? whole : remaining;
        pauses = pause > time && pause - time < size - slack;
        return pauses ? pause - time : size;
    }

    /** Counts a step that {@link #stepTowards} gave. */
    public void tick(double step, double end) {
        steps++;
        if (pauses) {
            offset = pause - gridTime(ticks);
            time = pause;
            return;
        }
        if (Math.abs(step) == dt - offset) {
            ticks += step > 0 ? 1 : -1;
        } else {
            origin = end;
            ticks = 0;
        }
        offset = 0;
        time = gridTime(ticks);
    }

    private double slack(double end) {
        return Math.max(SLACK * dt, rounding(end));
    }

    private double gridTime(long count) {
        return origin + count * dt;
    }

    private double rounding(double end) {
        return 4 * Math.ulp(Math.max(Math.abs(origin), Math.abs(end)));
    }

    public void store(Archive archive) {
        archive.section("clock");
        start = archive.number(start);
        origin = archive.number(origin);
        dt = archive.number(dt);
        ticks = archive.count(ticks);
        steps = archive.count(steps);
        time = archive.number(time);
        offset = archive.version > 2 ? archive.number(offset) : 0;
        kicked = archive.version > 2 ? archive.number(kicked) : time;
        archive.require(
                dt > 0 && steps >= 0 && Double.isFinite(start + time + offset + gridTime(ticks)),
                "its time is not valid");
    }
}
