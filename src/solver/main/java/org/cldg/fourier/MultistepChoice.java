package org.cldg.fourier;

import org.cldg.archive.Archive;

/** Decides when a pass takes multistep steps in place of Runge–Kutta ones. It tries them on a long way, and keeps them while they pay. */
final class MultistepChoice {
    /** In Runge–Kutta steps: the shortest way that repays a trial, the length of its first step, and the least that pays. */
    private static final double LONG_WAY = 100;

    private static final double FIRST = 2;
    private static final double PAYS = 1.4;

    /** The steps before the first trial. Each trial doubles that. */
    private static final int FIRST_WAIT = 24;

    boolean isOn;

    /** The size of the last Runge–Kutta step. */
    private double rival;

    private long wait = FIRST_WAIT;
    private long untilTrial = FIRST_WAIT;

    /** Decides for the next step, given the size that it would have, the most that it may, and the way ahead. Returns its size. */
    double next(double size, double most, double ahead) {
        if (isOn && Math.min(Math.min(size, most), ahead) < PAYS * rival) {
            isOn = false;
            wait *= 2;
            untilTrial = wait;
            return Math.min(size, rival);
        }
        if (!isOn && --untilTrial < 0 && ahead > LONG_WAY * size && most > FIRST * size) {
            isOn = true;
            rival = size;
            return FIRST * size;
        }
        return size;
    }

    void store(Archive archive) {
        archive.section("multistep choice");
        isOn = archive.flag(isOn);
        rival = archive.number(rival);
        wait = archive.count(wait);
        untilTrial = archive.count(untilTrial);
    }
}
