package org.cldg.watch;

import org.cldg.archive.Archive;

/**
 * Recognises a blow-up that the steps would never reach, because they shrink faster than the time that is left. It notes
 * when the speed of u quadruples: towards a singularity those times converge geometrically.
 *
 * <p>A pulse that focuses and then recovers does the same for a while, so this speaks only once following it further has
 * become dear.
 */
public final class CollapseWatch {
    private static final double GROWTH = 4;
    private static final double SHRINKING = 0.8;
    private static final int MIN_STREAK = 5;
    private static final long DEAR_STEPS = 1000;

    private double level;
    private double lastTime;
    private double lastInterval = Double.POSITIVE_INFINITY;
    private long lastStep;
    private int streak;

    /** Notes a step. Returns how much longer the solution exists if it is seen to blow up, and else infinity. */
    public double note(long step, double time, double speed) {
        double left = Double.POSITIVE_INFINITY;
        if (speed >= level / GROWTH && speed <= GROWTH * level) {
            return left;
        }
        double interval = Math.abs(time - lastTime);
        double ratio = interval / lastInterval;
        streak = speed > level && ratio < SHRINKING ? streak + 1 : 0;
        if (streak >= MIN_STREAK && step - lastStep >= DEAR_STEPS) {
            left = interval * ratio / (1 - ratio);
        }
        level = speed;
        lastTime = time;
        lastInterval = interval;
        lastStep = step;
        return left;
    }

    public void store(Archive archive) {
        archive.section("collapse");
        level = archive.number(level);
        lastTime = archive.number(lastTime);
        lastInterval = archive.number(lastInterval);
        lastStep = archive.count(lastStep);
        streak = archive.whole(streak);
    }
}
