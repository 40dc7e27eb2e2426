package org.cldg.fourier;

import java.util.Arrays;
import org.cldg.fourier.term.GridState;
import org.cldg.method.Trace;

/**
 * One step on a grid.
 *
 * @param levels what was taken out of each V
 * @param values of each field: after a splitting, and before any other step
 */
@SuppressWarnings("ArrayRecordComponent")
record GridTrace(int points, double[] levels, double[][] values, double time, double tau, double inset)
        implements Trace {
    static GridTrace of(GridState u, double time, double tau, double inset) {
        double[][] values = new double[u.values.length][];
        Arrays.setAll(values, field -> u.values[field].values.clone());
        return new GridTrace(u.equations.grid.points, u.equations.terms.levels, values, time, tau, inset);
    }

    void copyTo(GridState u) {
        for (int field = 0; field < values.length; field++) {
            System.arraycopy(values[field], 0, u.values[field].values, 0, values[field].length);
        }
        u.changed();
    }

    @Override
    public long bytes() {
        return (long) Double.BYTES * values.length * values[0].length;
    }
}
