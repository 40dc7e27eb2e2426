package org.cldg.adapt;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/**
 * Chooses the size of the steps of one pass. Measuring a step's error costs as much as the step, so that is done only now
 * and then, and whenever the step's own top coefficient in time has changed twofold since.
 */
public final class StepControl {
    private static final int STEPS_BETWEEN_CHECKS = 12;
    private static final double SAFETY = 0.9;
    private static final double MAX_CHANGE = 2;

    /** A step that could be up to this much longer is kept, and so are its factors. */
    private static final double NOT_WORTH_IT = 1.1;

    /** After an iteration has failed, the steps stay this far below that one, and creep back up. */
    private static final double RETREAT = 0.7;

    private static final double CREEP = 1.02;

    private final int order;
    private double size;
    private double ceiling = Double.POSITIVE_INFINITY;
    private double checkedTop;
    private int untilCheck;

    /** The error of a step, over its share of the time, falls with this power of its size. */
    public StepControl(int order, double first) {
        this.order = order;
        size = first;
    }

    /** Returns the size that the next step should have. */
    public double size() {
        return size;
    }

    /** Returns whether the step with this top coefficient must have its error measured. */
    public boolean wantsCheck(double top) {
        return untilCheck <= 0 || top > MAX_CHANGE * checkedTop || top < checkedTop / MAX_CHANGE;
    }

    /** Notes the error of a step, in units of its goal, and returns whether the step may stand. */
    public boolean judge(double step, double top, double error) {
        double factor = SAFETY * Math.pow(error, -1.0 / order);
        boolean stands = error <= MAX_CHANGE;
        factor = factor > 1 && factor < NOT_WORTH_IT ? 1 : Math.min(MAX_CHANGE, Math.max(1 / MAX_CHANGE, factor));
        size = Math.min(ceiling, step * factor);
        checkedTop = top;
        untilCheck = stands && factor < MAX_CHANGE ? STEPS_BETWEEN_CHECKS : 0;
        return stands;
    }

    /** Notes a step that could not be solved, or that lost too much charge. */
    public void retreat(double step) {
        size = step / 2;
        ceiling = RETREAT * step;
        untilCheck = 0;
    }

    /** Counts a step that stands. */
    public void advance() {
        untilCheck--;
        ceiling *= CREEP;
    }

    /** Returns the longest step that the iteration is expected to solve. */
    public double ceiling() {
        return ceiling;
    }

    public void write(DataOutputStream out) throws IOException {
        out.writeDouble(size);
        out.writeDouble(ceiling);
        out.writeDouble(checkedTop);
        out.writeInt(untilCheck);
    }

    public void read(DataInputStream in) throws IOException {
        size = in.readDouble();
        ceiling = in.readDouble();
        checkedTop = in.readDouble();
        untilCheck = in.readInt();
        if (!(size > 0 && ceiling > 0)) {
            throw new IOException("the saved state is damaged: the size of its step is not valid");
        }
    }
}
