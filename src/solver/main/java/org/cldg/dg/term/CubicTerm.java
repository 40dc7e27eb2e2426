package org.cldg.dg.term;

import static org.cldg.storage.Slots.NONE;

import org.cldg.dg.kernel.CubicCells;
import org.cldg.dg.kernel.CubicPoints;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;
import org.jspecify.annotations.Nullable;

/** The projection of (strength · |u|² − V + iΓ) u by fused kernels. One instance serves one worker. */
final class CubicTerm {
    private final PointWork work;
    final double strength;
    private final @Nullable CubicCells cells;
    private final CubicPoints atPoints;
    private final Slots points;

    CubicTerm(PointWork work, double strength, boolean hasPotential, boolean absorbs) {
        this.work = work;
        this.strength = strength;
        Dispatcher dispatcher = work.space.dispatcher;
        int modes = work.modes;
        cells = modes <= CubicCells.MAX_MODES && !work.space.weight.isRadial()
                ? new CubicCells(
                        dispatcher, work.rule.evaluation(modes), work.rule.projection(modes), hasPotential, absorbs)
                : null;
        atPoints = new CubicPoints(dispatcher, modes, hasPotential, absorbs);
        points = cells == null ? work.space.newTileScratch(2) : NONE;
    }

    /** Says that every step uses it. */
    void expect() {
        work.space.dispatcher.expect(cells != null ? cells : atPoints);
        if (cells == null) {
            work.pairs.expect(work.space.dispatcher);
        }
    }

    void apply(Tile tile, Slots potential, Slots absorption, Slots u, Slots y) {
        if (cells != null) {
            cells.apply(tile, strength, potential, absorption, u, y);
            return;
        }
        work.pairs.evaluate(tile, u, points);
        atPoints.apply(tile, strength, potential, absorption, points);
        work.project(tile, points, y);
    }
}
