package org.cldg.dg.term;

import static org.cldg.storage.Slots.NONE;

import java.util.Arrays;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** One field at the quadrature points of a tile. Each form of its values is computed when it is first asked for. */
final class FieldPoints {
    private final PointWork work;
    private Slots pairs = NONE;
    private Slots density = NONE;
    private Slots re = NONE;
    private Slots im = NONE;
    private Tile tile = new Tile(0, 0, 0);
    private Slots modes = NONE;
    private boolean evaluated;
    private boolean squared;
    private boolean unfolded;

    FieldPoints(PointWork work) {
        this.work = work;
    }

    static FieldPoints[] several(PointWork work, int count) {
        FieldPoints[] all = new FieldPoints[count];
        Arrays.setAll(all, i -> new FieldPoints(work));
        return all;
    }

    void load(Tile on, Slots field) {
        tile = on;
        modes = field;
        evaluated = false;
        squared = false;
        unfolded = false;
    }

    Slots modes() {
        return modes;
    }

    /** Returns the even and odd sums. */
    Slots pairs() {
        if (!evaluated) {
            pairs = isUnused(pairs) ? work.space.newTileScratch(2) : pairs;
            work.pairs.evaluate(tile, modes, pairs);
            evaluated = true;
        }
        return pairs;
    }

    Slots density() {
        if (!squared) {
            density = isUnused(density) ? work.newValues() : density;
            work.density.apply(tile, pairs(), density);
            squared = true;
        }
        return density;
    }

    Slots re() {
        unfold();
        return re;
    }

    Slots im() {
        unfold();
        return im;
    }

    private void unfold() {
        if (!unfolded) {
            re = isUnused(re) ? work.newValues() : re;
            im = isUnused(im) ? work.newValues() : im;
            work.unfold.apply(tile, pairs(), re, im);
            unfolded = true;
        }
    }

    private static boolean isUnused(Slots scratch) {
        return scratch.values.length == 0;
    }
}
