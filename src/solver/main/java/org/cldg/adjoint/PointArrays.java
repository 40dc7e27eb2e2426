package org.cldg.adjoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.cldg.model.Points;
import org.cldg.model.RealFunction;

/** Points whose fields are plain arrays, each 0 until it is written. It notes which have been asked for since it was cleared. */
public final class PointArrays implements Points {
    /** The most points. */
    public static final int BLOCK = 1024;

    /** An array is numbered {@link #KINDS} × its field, plus one of these. */
    static final int RE = 0;

    static final int IM = 1;
    static final int DENSITY = 2;
    static final int KINDS = 3;

    final BitSet used = new BitSet();

    private final List<double[]> arrays = new ArrayList<>();
    private double[] x = {};
    private int count;
    private double time;

    /** Returns one point. */
    public static PointArrays at(double x, double time) {
        return new PointArrays().clear(new double[] {x}, 1, time);
    }

    /** Moves to some positions, with all fields 0. */
    public PointArrays clear(double[] positions, int length, double t) {
        x = positions;
        time = t;
        return clear(length);
    }

    /** Sets all fields to 0 at so many points, whose positions nobody reads. */
    public PointArrays clear(int length) {
        count = length;
        used.clear();
        return this;
    }

    /** Returns whether a field's real or imaginary part has been asked for. */
    public boolean has(int field) {
        return used.get(KINDS * field + RE) || used.get(KINDS * field + IM);
    }

    double[] array(int number) {
        while (arrays.size() <= number) {
            arrays.add(new double[0]);
        }
        if (arrays.get(number).length < count) {
            arrays.set(number, new double[count]);
        } else if (!used.get(number)) {
            Arrays.fill(arrays.get(number), 0, count, 0);
        }
        used.set(number);
        return arrays.get(number);
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public double[] x() {
        return x;
    }

    @Override
    public double[] table(RealFunction function) {
        double[] values = new double[count];
        function.sample(x, values, count);
        return values;
    }

    @Override
    public double[] re(int field) {
        return array(KINDS * field + RE);
    }

    @Override
    public double[] im(int field) {
        return array(KINDS * field + IM);
    }

    @Override
    public double[] density(int field) {
        return array(KINDS * field + DENSITY);
    }
}
