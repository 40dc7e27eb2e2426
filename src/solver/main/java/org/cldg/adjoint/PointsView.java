package org.cldg.adjoint;

import org.cldg.model.Points;
import org.cldg.model.RealFunction;

/** Points that pass every question on to others. A subclass changes or adds some answers. */
public abstract class PointsView implements Points {
    protected Points base = new PointArrays();

    /** Returns an array of some points by its number in {@link PointArrays}. */
    static double[] array(Points of, int number) {
        int field = number / PointArrays.KINDS;
        return switch (number % PointArrays.KINDS) {
            case PointArrays.RE -> of.re(field);
            case PointArrays.IM -> of.im(field);
            default -> of.density(field);
        };
    }

    /** Returns one of its own. */
    double[] array(int number) {
        return array(base, number);
    }

    @Override
    public int count() {
        return base.count();
    }

    @Override
    public double time() {
        return base.time();
    }

    @Override
    public double[] x() {
        return base.x();
    }

    @Override
    public double[] table(RealFunction function) {
        return base.table(function);
    }

    @Override
    public double[] re(int field) {
        return array(PointArrays.KINDS * field + PointArrays.RE);
    }

    @Override
    public double[] im(int field) {
        return array(PointArrays.KINDS * field + PointArrays.IM);
    }

    @Override
    public double[] density(int field) {
        return array(PointArrays.KINDS * field + PointArrays.DENSITY);
    }
}
