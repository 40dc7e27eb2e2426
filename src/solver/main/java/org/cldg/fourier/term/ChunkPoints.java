package org.cldg.fourier.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.model.Coefficient;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Points;
import org.cldg.model.RealFunction;
import org.cldg.storage.Slots;

/** One chunk of a grid as a caller's function sees it. It unpacks a field when that is asked for. One instance serves one worker. */
final class ChunkPoints implements Points {
    private static final Slots[] NO_FIELDS = {};

    /** Room for the parts of a result. */
    final Slots re;

    final Slots im;

    private final PointGrid grid;
    private final Slots[] coordinates;
    private final List<IdentityHashMap<RealFunction, double[]>> tables;
    private final List<Unpacked> unpacked = new ArrayList<>();
    private Slots[] fields = NO_FIELDS;
    private Slots[] nonlocal = NO_FIELDS;
    private int chunk;
    private double time;

    private static final class Unpacked {
        final Slots re;
        final Slots im;
        final Slots density;

        /** The field that it holds in the present chunk. */
        Slots of = Slots.NONE;

        Unpacked(PointGrid grid) {
            re = grid.newPart();
            im = grid.newPart();
            density = grid.newPart();
        }
    }

    private ChunkPoints(PointGrid grid, Slots[] coordinates, List<IdentityHashMap<RealFunction, double[]>> tables) {
        this.grid = grid;
        this.coordinates = coordinates;
        this.tables = tables;
        re = grid.newPart();
        im = grid.newPart();
    }

    /** Returns one for each worker. They share their tables, since a chunk has one worker at a time. */
    static ChunkPoints[] perWorker(PointGrid grid, Slots[] coordinates) {
        List<IdentityHashMap<RealFunction, double[]>> tables = new ArrayList<>();
        for (int chunk = 0; chunk < grid.chunks(); chunk++) {
            tables.add(new IdentityHashMap<>(2));
        }
        ChunkPoints[] all = new ChunkPoints[grid.threads()];
        Arrays.setAll(all, worker -> new ChunkPoints(grid, coordinates, tables));
        return all;
    }

    /** Goes to a chunk of no fields. A time of NaN says that there is none. */
    ChunkPoints at(int index, double t) {
        return at(index, t, NO_FIELDS);
    }

    ChunkPoints at(int index, double t, Slots[] values) {
        chunk = index;
        time = t;
        fields = values;
        for (int field = 0; field < unpacked.size(); field++) {
            unpacked.get(field).of = Slots.NONE;
        }
        return this;
    }

    /** Sets what follows the fields. */
    void use(Slots[] further) {
        nonlocal = further;
    }

    /** Writes a coefficient's values to two parts. */
    void sample(Coefficient coefficient, Slots real, Slots imaginary) {
        if (coefficient.isReal()) {
            Arrays.fill(imaginary.values, 0, count(), 0);
        }
        coefficient.sample(this, real.values, imaginary.values);
    }

    @SuppressWarnings("ReferenceEquality")
    private Unpacked unpack(int field) {
        Slots source = field < fields.length ? fields[field] : nonlocal[field - fields.length];
        while (unpacked.size() <= field) {
            unpacked.add(new Unpacked(grid));
        }
        Unpacked parts = unpacked.get(field);
        if (parts.of != source) {
            grid.unpack.apply(grid.chunk(chunk), source, parts.re, parts.im, parts.density);
            parts.of = source;
        }
        return parts;
    }

    @Override
    public int count() {
        return grid.count(chunk);
    }

    @Override
    public double time() {
        if (Double.isNaN(time)) {
            throw new InvalidProblemException(
                    "dispersion-relation", "the dispersion relation reads the time; say that it varies");
        }
        return time;
    }

    @Override
    public double[] x() {
        return coordinates[chunk].values;
    }

    @Override
    public double[] table(RealFunction function) {
        double[] values = tables.get(chunk).get(function);
        if (values == null) {
            values = new double[count()];
            function.sample(x(), values, count());
            tables.get(chunk).put(function, values);
        }
        return values;
    }

    @Override
    public double[] re(int field) {
        return unpack(field).re.values;
    }

    @Override
    public double[] im(int field) {
        return unpack(field).im.values;
    }

    @Override
    public double[] density(int field) {
        return unpack(field).density.values;
    }
}
