package org.cldg.fourier;

import org.cldg.archive.Archive;

/**
 * Chooses the size of the steps of a pass. Where measuring an error costs another step, the steps in between are steered by their pace,
 * which comes free. They are measured again whenever that has changed, and more rarely the longer they have been as foreseen.
 */
final class StepChoice {
    private static final int MOST_BETWEEN_CHECKS = 24;

    /** A solution changes its shape only as its waves turn against each other. A check covers so many radians of that. */
    private static final double COVERED = 4;

    /** In units of a step's goal: the error to aim for, and the most that stands. */
    private static final double AIM = 0.5;

    private static final double MAX_ERROR = 2;
    private static final double MAX_GROWTH = 2.5;
    private static final double MAX_SHRINKING = 4;

    /** A step within this factor of the right size is kept, and so are its tables. */
    private static final double NEAR_ENOUGH = 1.06;

    /** A size or pace that has changed by this factor is not covered by the last check. */
    private static final double FAR = 1.3;

    /** The same for a multistep method, which must start anew with each size; and the power of the size in its error. */
    private static final double WORTH_A_START = 1.25;

    private static final int MULTISTEP_POWER = 6;

    /** That error rises steeply where the method turns unstable. So its size grows as by this power, and not for some steps after a failure. */
    private static final int STEEP_POWER = 8;

    private static final int WAIT_AFTER_A_FAILURE = 8;

    private final int order;
    private boolean isMultistep;
    private int untilGrowth;
    private double size;
    private double checkedSize;
    private double checkedPace;
    private int interval = 1;
    private int untilCheck;

    StepChoice(int order) {
        this.order = order;
    }

    /** Returns the size that the next step should have, or 0 before the first. */
    double size() {
        return size;
    }

    /** A size of few bits is added to the time exactly, so that equal steps stay equal. */
    void resize(double wanted) {
        double near = isMultistep ? WORTH_A_START : NEAR_ENOUGH;
        if (!(wanted < near * size && size < near * wanted)) {
            set(wanted);
        }
    }

    private void set(double wanted) {
        size = Double.longBitsToDouble(Double.doubleToLongBits(wanted) & -1L << 44);
    }

    /** Sets the kind and the size of the next step. A multistep one stays clear of a limit that may drift. */
    void use(double wanted, double most, boolean multistep) {
        isMultistep = multistep;
        set(multistep && wanted > most ? most / NEAR_ENOUGH : wanted);
    }

    /** Returns whether the step that has ended with this pace must have its error measured. */
    boolean wantsCheck(double step, double pace) {
        return untilCheck <= 0
                || (interval - untilCheck + 1) * step * pace > COVERED
                || step > FAR * checkedSize
                || pace > FAR * checkedPace
                || FAR * pace < checkedPace;
    }

    /** Notes the error of a step, in units of its goal, and returns whether the step may stand. No step is to be longer than {@code most}. */
    boolean judge(double step, double most, double pace, double error) {
        boolean stands = error <= MAX_ERROR;
        double factor = error >= 0
                ? Math.max(
                        1 / MAX_SHRINKING,
                        Math.min(MAX_GROWTH, Math.pow(AIM / error, 1.0 / (isMultistep ? MULTISTEP_POWER : order))))
                : 1 / MAX_SHRINKING;
        if (isMultistep) {

            untilGrowth = stands ? Math.max(0, untilGrowth - 1) : WAIT_AFTER_A_FAILURE;
            factor = factor <= 1
                    ? factor
                    : untilGrowth > 0 ? 1 : Math.min(MAX_GROWTH, Math.pow(AIM / error, 1.0 / STEEP_POWER));
        }
        // A step that was cut short says little about longer ones.
        resize(Math.min(most, factor == MAX_GROWTH ? Math.max(size, factor * step) : factor * step));
        checkedSize = Math.min(size, FAR * step);
        checkedPace = pace;
        interval = !stands ? 1 : Math.min(MOST_BETWEEN_CHECKS, error > 1 || size > FAR * step ? 2 : 3 * interval);
        untilCheck = stands ? interval : 0;
        return stands;
    }

    /** Has the next step measured, since the solution has jumped. */
    void distrust() {
        untilCheck = 0;
        interval = 1;
    }

    /** Notes a step that stood unmeasured. */
    void follow(double pace) {
        untilCheck--;
        if (pace > checkedPace) {
            resize(Math.min(size, checkedSize * checkedPace / pace));
        }
    }

    void store(Archive archive) {
        archive.section("step choice");
        size = archive.number(size);
        checkedSize = archive.number(checkedSize);
        checkedPace = archive.number(checkedPace);
        interval = archive.whole(interval);
        untilCheck = archive.whole(untilCheck);
        untilGrowth = archive.whole(untilGrowth);
        archive.require(size >= 0 && interval > 0, "the size of its step is not valid");
    }
}
