package org.cldg.fourier.step;

import static org.cldg.storage.Layout.LANES;

import java.util.Arrays;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.fourier.kernel.Adams;
import org.cldg.fourier.kernel.Kick;
import org.cldg.fourier.term.Dispersion;
import org.cldg.fourier.term.GridEquations;
import org.cldg.storage.Slots;

/** What the stages of a {@link Multistep} multiply each wave by, for one length of stage and one frame for each field. */
final class AdamsFactors {
    /** For each field: those of {@link Adams}, and those that make the transform of a bare rate its n. */
    final Slots[] rows;

    final Slots[] toWaves;

    private final GridEquations equations;
    private final PointGrid grid;
    private final Kick turn;
    private final Slots spare;
    private final Slots re;
    private final Slots im;
    private Slots[][] ready = {};

    AdamsFactors(GridEquations equations) {
        this.equations = equations;
        grid = equations.grid;
        toWaves = grid.newFields(equations.settings.fields());
        rows = new Slots[toWaves.length];
        Arrays.setAll(rows, field -> Slots.overMesh(grid.places / LANES, Adams.FACTORS));
        turn = new Kick(grid.dispatcher, 0, false);
        spare = grid.newField();
        re = grid.newPart();
        im = grid.newPart();
    }

    /** Makes those of a stage, given each wave's angle against its frame. Nobody may change the angles. */
    @SuppressWarnings("ReferenceEquality")
    void prepare(double time, double stage, Slots[][] angles) {
        if (angles != ready) {
            equations.begin(time, stage, 0);
            for (int field = 0; field < rows.length; field++) {
                fill(field, stage, angles[field]);
            }
            ready = angles;
        }
    }

    private void fill(int field, double stage, Slots[] angles) {
        Dispersion dispersion = equations.dispersions.get(field);
        dispersion.factors(0, 0, 0, stage / grid.places, false, toWaves[field]);
        equations.terms.complete(field, toWaves[field]);
        dispersion.factors(0, 1, equations.terms.levels[field], 1, false, spare);
        grid.writeSlot(spare, rows[field], 0, Adams.FACTORS);
        for (int chunk = 0; chunk < grid.chunks(); chunk++) {
            turn.apply(grid.chunk(chunk), spare, PointGrid.ZEROS, angles[chunk], spare, 1);
        }
        grid.writeSlot(spare, rows[field], 1, Adams.FACTORS);
        for (int weight = 0; weight < AdamsWeights.COUNT; weight++) {
            for (int chunk = 0; chunk < grid.chunks(); chunk++) {
                AdamsWeights.sample(weight, angles[chunk].values, re.values, im.values, grid.count(chunk));
                grid.pack.apply(grid.chunk(chunk), re, im, spare);
            }
            grid.writeSlot(spare, rows[field], 2 + weight, Adams.FACTORS);
        }
    }
}
