package org.cldg.dg.term;

import org.cldg.model.Points;
import org.cldg.model.RealFunction;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** All fields at the quadrature points of a tile, as a caller's function sees them. One instance serves one worker. */
final class TilePoints implements Points {
    private final PointWork work;
    private final PointTables tables;
    private final FieldPoints[] fields;
    private Tile tile = new Tile(0, 0, 0);
    private double time;

    TilePoints(PointWork work, PointTables tables, int fields) {
        this.work = work;
        this.tables = tables;
        this.fields = FieldPoints.several(work, fields);
    }

    /** Leaves the fields, which only a potential may then do without. */
    void move(Tile on, double at) {
        tile = on;
        time = at;
    }

    void load(Tile on, double at, Slots[] u) {
        move(on, at);
        for (int k = 0; k < fields.length; k++) {
            fields[k].load(on, u[k]);
        }
    }

    Tile tile() {
        return tile;
    }

    FieldPoints field(int field) {
        return fields[field];
    }

    @Override
    public int count() {
        return work.count(tile);
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public double[] x() {
        return tables.positions(tile);
    }

    @Override
    public double[] table(RealFunction function) {
        return tables.of(function, tile);
    }

    @Override
    public double[] re(int field) {
        return fields[field].re().values;
    }

    @Override
    public double[] im(int field) {
        return fields[field].im().values;
    }

    @Override
    public double[] density(int field) {
        return fields[field].density().values;
    }
}
