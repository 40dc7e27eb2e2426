package org.cldg.fourier.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cldg.archive.Archive;
import org.cldg.fourier.grid.Amplitudes;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.method.Fields;
import org.cldg.method.KickFactor;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.jspecify.annotations.Nullable;

/** The fields at one time: their values on a grid, and their waves once those are asked for. */
public final class GridState {
    public final GridEquations equations;

    /** Whoever changes them says so. */
    public final Slots[] values;

    public final Fields fields;
    private final List<GridField> each = new ArrayList<>();
    private Slots @Nullable [] waves;
    private boolean hasWaves;

    public GridState(GridEquations equations) {
        this.equations = equations;
        values = equations.grid.newFields(equations.settings.fields());
        while (each.size() < values.length) {
            each.add(new GridField(this, each.size()));
        }
        fields = new Fields(each);
    }

    /** Holds the sums of some waves, as far as the grid has them. */
    public GridState(GridEquations equations, Amplitudes[] amplitudes) {
        this(equations);
        for (int field = 0; field < values.length; field++) {
            amplitudes[field].addUp(equations.grid, values[field]);
        }
    }

    /** Takes note that the values have changed. */
    public void changed() {
        hasWaves = false;
        for (int field = 0; field < values.length; field++) {
            each.get(field).forget();
        }
    }

    /** Sets one field to the values at the points, which two arrays hold from an index on. */
    public void write(int field, double[] re, double[] im, int at) {
        PointGrid grid = equations.grid;
        for (int place = 0; place < grid.places; place++) {
            values[field].values[PointGrid.index(place)] = re[at + place % grid.points];
            values[field].values[PointGrid.index(place) + Layout.LANES] = im[at + place % grid.points];
        }
        changed();
    }

    /** Multiplies the values at the points. */
    public void kick(KickFactor factor) {
        factor.apply(fields, (field, re, im) -> write(field, re, im, 0));
    }

    /** Drops the waves outside any band. */
    public void keepBand() {
        if (equations.settings.spectral().hasBand()) {
            Amplitudes[] all = amplitudes();
            for (int field = 0; field < all.length; field++) {
                all[field].project(equations.settings.spectral(), equations.grid.length);
                all[field].addUp(equations.grid, values[field]);
            }
            changed();
        }
    }

    /** Returns the amplitudes, in the order of the grid. Nobody may change them. */
    public Slots[] waves() {
        PointGrid grid = equations.grid;
        Slots[] known = waves != null ? waves : grid.newFields(values.length);
        for (int field = 0; !hasWaves && field < values.length; field++) {
            grid.transform.forward(values[field], grid.scale, known[field]);
        }
        waves = known;
        hasWaves = true;
        return known;
    }

    public Amplitudes[] amplitudes() {
        return Amplitudes.of(equations.grid, waves());
    }

    /** Returns the largest |u|² of any field. */
    public double peak() {
        return Arrays.stream(values)
                .mapToDouble(field -> PointGrid.density(field, equations.grid.peakPlace(field)))
                .max()
                .orElseThrow();
    }

    public void store(Archive archive) {
        archive.section("values");
        for (Slots field : values) {
            for (int i = Layout.ORIGIN; i < PointGrid.index(equations.grid.places); i++) {
                field.values[i] = archive.number(field.values[i]);
            }
        }
        if (archive.isReading()) {
            changed();
        }
    }
}
