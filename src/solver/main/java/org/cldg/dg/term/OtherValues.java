package org.cldg.dg.term;

import org.cldg.model.Points;
import org.cldg.model.RealFunction;
import org.cldg.storage.Slots;

/** Other values of the fields, at the points of a tile. They start as 0. */
final class OtherValues implements Points {
    final Slots[] re;
    final Slots[] im;
    final Slots[] density;
    private final TilePoints at;

    OtherValues(PointWork work, TilePoints at, int fields) {
        this.at = at;
        re = work.newValues(fields);
        im = work.newValues(fields);
        density = work.newValues(fields);
    }

    @Override
    public int count() {
        return at.count();
    }

    @Override
    public double time() {
        return at.time();
    }

    @Override
    public double[] x() {
        return at.x();
    }

    @Override
    public double[] table(RealFunction function) {
        return at.table(function);
    }

    @Override
    public double[] re(int field) {
        return re[field].values;
    }

    @Override
    public double[] im(int field) {
        return im[field].values;
    }

    @Override
    public double[] density(int field) {
        return density[field].values;
    }
}
