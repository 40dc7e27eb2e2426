package org.cldg.dg.adaptive;

import org.cldg.archive.Archive;

/**
 * Chooses the size of the steps of one pass.
 *
 * <p>The top coefficient in time of a step with s stages comes free and grows as τ^s, while its error grows as τ^2s and
 * costs another solve. So the steps are steered by the former, towards a level that the latter sets: now and then, and
 * whenever the coefficient has doubled since.
 */
final class StepControl {
    private static final int STEPS_BETWEEN_CHECKS = 12;
    private static final double MAX_CHANGE = 2;
    private static final double MAX_TREND = 1.4;

    /** In units of a step's goal: the error to aim for, the most that stands, and what the iterations leave in it. */
    private static final double AIM = 0.4;

    private static final double MAX_ERROR = 2;
    private static final double NOISE = 0.04;

    /** A step within this factor of the right size is kept, and so are its factors. */
    private static final double NEAR_ENOUGH = 1.07;

    /** A step that takes more iterations than this costs more than the shorter ones that could replace it. */
    private static final double ITERATIONS = 8;

    /** After an iteration has failed, the steps stay this far below that one, and creep back up. */
    private static final double RETREAT = 0.7;

    private static final double CREEP = 1.01;

    private final int stages;
    private double size;
    private double ceiling = Double.POSITIVE_INFINITY;
    private double checkedTop;
    private double wantedTop;
    private int untilCheck;

    /** The s-th root of the last top coefficient, over its step: how fast the solution changes. */
    private double lastPace;

    StepControl(int stages, double first) {
        this.stages = stages;
        size = first;
    }

    /** Returns the size that the next step should have. */
    double size() {
        return size;
    }

    /** Returns the longest step that the iteration is expected to solve. */
    double ceiling() {
        return ceiling;
    }

    /** Returns whether the step with this top coefficient must have its error measured. */
    boolean wantsCheck(double top) {
        return untilCheck <= 0 || top > MAX_CHANGE * checkedTop;
    }

    /** Notes the error of a step, in units of its goal, and returns whether the step may stand. */
    boolean judge(double top, double error) {
        boolean stands = error <= MAX_ERROR;
        checkedTop = top;
        wantedTop = top * Math.sqrt(AIM / Math.max(error - NOISE, NOISE / 16));
        untilCheck = stands ? STEPS_BETWEEN_CHECKS : 0;
        return stands;
    }

    /** Sizes the next attempt after one that was solved, whether that stands or not. */
    void follow(double step, double top, int iterations) {
        double factor = top > 0 ? Math.pow(wantedTop / top, 1.0 / stages) : MAX_CHANGE;
        double pace = Math.pow(top, 1.0 / stages) / step;
        // A solution that has just become faster goes on so, and a step that trails it would be refused.
        factor *= lastPace > 0 && pace > lastPace ? Math.max(1 / MAX_TREND, lastPace / pace) : 1;
        lastPace = pace;
        factor = Math.min(factor, Math.sqrt(ITERATIONS / iterations));
        double wanted = Math.min(ceiling, step * Math.min(MAX_CHANGE, Math.max(1 / MAX_CHANGE, factor)));
        // A step that a stop has cut short says little about longer ones, and would else keep them from growing.
        wanted = factor > NEAR_ENOUGH && size > NEAR_ENOUGH * step
                ? Math.max(wanted, Math.min(ceiling, Math.min(MAX_CHANGE * NEAR_ENOUGH * step, NEAR_ENOUGH * size)))
                : wanted;
        size = wanted < NEAR_ENOUGH * step && step < NEAR_ENOUGH * wanted ? step : wanted;
        ceiling *= CREEP;
        untilCheck--;
    }

    /** Goes on from a solution that has jumped, with a step of this size. */
    void restart(double first) {
        size = first;
        untilCheck = 0;
        lastPace = 0;
    }

    /** Notes a step that could not be solved. */
    void retreat(double step) {
        size = step / 2;
        ceiling = RETREAT * step;
    }

    void store(Archive archive) {
        archive.section("step control");
        size = archive.number(size);
        ceiling = archive.number(ceiling);
        checkedTop = archive.number(checkedTop);
        wantedTop = archive.number(wantedTop);
        untilCheck = archive.whole(untilCheck);
        lastPace = archive.version > 2 ? archive.number(lastPace) : 0;
        archive.require(size > 0 && ceiling > 0 && wantedTop >= 0, "the size of its step is not valid");
    }
}
