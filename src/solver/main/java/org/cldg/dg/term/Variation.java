package org.cldg.dg.term;

import java.util.Arrays;
import org.cldg.model.Coefficient;
import org.cldg.model.Points;
import org.cldg.problem.Settings;
import org.cldg.storage.Slots;

/** A change of the fields at the points of a tile, and what it does to a {@link Coefficient}. It serves one worker. */
final class Variation {
    /** About the cube root of the unit round-off, which balances the two errors of a central difference. */
    static final double RELATIVE_DIFFERENCE = 0x1p-17;

    private final PointWork work;
    private final TilePoints at;
    private final int fields;
    final OtherValues change;
    private final OtherValues shifted;
    private final Slots belowRe;
    private final Slots belowIm;

    Variation(PointWork work, TilePoints at, int fields) {
        this.work = work;
        this.at = at;
        this.fields = fields;
        change = new OtherValues(work, at, fields);
        shifted = new OtherValues(work, at, fields);
        belowRe = work.newValues();
        belowIm = work.newValues();
    }

    /** Takes the change from other fields on the same tile. */
    void follow(TilePoints direction) {
        for (int k = 0; k < fields; k++) {
            System.arraycopy(direction.re(k), 0, change.re(k), 0, at.count());
            System.arraycopy(direction.im(k), 0, change.im(k), 0, at.count());
        }
        findDensities();
    }

    /** Changes one field by a unit at every point: along its value, or across it. */
    void turn(int field, boolean across) {
        for (int k = 0; k < fields; k++) {
            Arrays.fill(change.re(k), 0);
            Arrays.fill(change.im(k), 0);
        }
        double[] re = at.re(field);
        double[] im = at.im(field);
        double[] density = at.density(field);
        for (int i = 0; i < at.count(); i++) {
            boolean empty = density[i] < 0x1p60 * Settings.EMPTY;
            double cosine = empty ? 1 : re[i] / Math.sqrt(density[i]);
            double sine = empty ? 0 : im[i] / Math.sqrt(density[i]);
            change.re(field)[i] = across ? -sine : cosine;
            change.im(field)[i] = across ? cosine : sine;
        }
        findDensities();
    }

    private void findDensities() {
        for (int k = 0; k < fields; k++) {
            Arrays.fill(change.density(k), 0);
            PointWork.addProducts(2, at.re(k), change.re(k), change.density(k), at.count());
            PointWork.addProducts(2, at.im(k), change.im(k), change.density(k), at.count());
        }
    }

    /** Writes the change of a coefficient, by its own derivative or else by a central difference. */
    void differentiate(Coefficient coefficient, Slots re, Slots im) {
        Coefficient.Derivative known = coefficient.derivative().orElse(null);
        if (known != null) {
            known.sample(at, change, re.values, im.values);
        } else {
            double step = RELATIVE_DIFFERENCE * largest(at) / largest(change);
            coefficient.sample(shift(step), re.values, im.values);
            coefficient.sample(shift(-step), belowRe.values, belowIm.values);
            for (int i = 0; i < at.count(); i++) {
                re.values[i] = (re.values[i] - belowRe.values[i]) / (2 * step);
                im.values[i] = (im.values[i] - belowIm.values[i]) / (2 * step);
            }
        }
        if (coefficient.isReal()) {
            Arrays.fill(im.values, 0);
        }
    }

    /** Returns the largest part of any field, or 1 if there is next to none. */
    private double largest(Points values) {
        double largest = 0;
        for (int k = 0; k < fields; k++) {
            double[] re = values.re(k);
            double[] im = values.im(k);
            for (int i = 0; i < at.count(); i++) {
                largest = Math.max(largest, Math.abs(re[i]) + Math.abs(im[i]));
            }
        }
        return largest > 1e-140 ? largest : 1;
    }

    private Points shift(double step) {
        for (int k = 0; k < fields; k++) {
            work.space.sum(at.tile(), at.field(k).re(), step, change.re[k], shifted.re[k]);
            work.space.sum(at.tile(), at.field(k).im(), step, change.im[k], shifted.im[k]);
            Arrays.fill(shifted.density(k), Settings.EMPTY);
            PointWork.addProducts(1, shifted.re(k), shifted.re(k), shifted.density(k), at.count());
            PointWork.addProducts(1, shifted.im(k), shifted.im(k), shifted.density(k), at.count());
        }
        return shifted;
    }
}
