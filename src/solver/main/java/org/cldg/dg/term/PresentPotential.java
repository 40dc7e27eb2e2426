package org.cldg.dg.term;

import static org.cldg.storage.Layout.ORIGIN;
import static org.cldg.storage.Layout.SLOT;
import static org.cldg.storage.Slots.NONE;

import java.util.Arrays;
import org.cldg.dg.kernel.Squares;
import org.cldg.model.Coefficient;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;
import org.jspecify.annotations.Nullable;

/** All of a field's potential V − iΓ, on one tile at one time. One instance serves one worker. */
final class PresentPotential {
    private final PointWork work;
    private final FixedPotential fixed;
    private final @Nullable Coefficient moving;
    private final Slots re;
    private final Slots gamma;
    private final Squares squares;
    private final Slots sums;

    PresentPotential(PointWork work, FixedPotential fixed, @Nullable Coefficient moving) {
        this.work = work;
        this.fixed = fixed;
        this.moving = moving;
        squares = new Squares(work.space.dispatcher, work.space.layout);
        sums = moving == null ? NONE : work.space.newScratch(1);
        if (moving != null) {
            work.space.dispatcher.expect(squares);
        }
        re = moving != null ? work.newValues() : valuesOf(fixed.real);
        gamma = moving != null && !moving.isReal() ? work.newValues() : valuesOf(fixed.absorption);
    }

    private static Slots valuesOf(@Nullable Potential potential) {
        return potential == null ? NONE : potential.values;
    }

    boolean hasRealPart() {
        return moving != null || fixed.real != null;
    }

    boolean absorbs() {
        return fixed.absorption != null || (moving != null && !moving.isReal());
    }

    Slots realPart() {
        return re;
    }

    /** Returns Γ. */
    Slots absorption() {
        return gamma;
    }

    /** Brings both parts to the tile and time of some points. */
    void update(TilePoints at) {
        if (moving == null) {
            return;
        }
        moving.sample(at, re.values, moving.isReal() ? NONE.values : gamma.values);
        if (fixed.real != null) {
            work.space.sum(at.tile(), re, 1, fixed.real.values, re);
        }
        if (!moving.isReal()) {
            work.space.sum(
                    at.tile(), fixed.absorption == null ? work.zeros : fixed.absorption.values, -1, gamma, gamma);
        }
    }

    /** Returns a bound on its modulus on a chunk at a time, and moves {@code at} to find it. */
    double largest(Chunk chunk, double time, TilePoints at) {
        if (moving == null) {
            return fixed.largest(chunk);
        }
        double largest = 0;
        for (Tile tile : chunk.tiles()) {
            at.move(tile, time);
            update(at);
            Arrays.fill(sums.values, ORIGIN, ORIGIN + SLOT, 0);
            squares.add(tile, re, sums);
            if (absorbs()) {
                squares.add(tile, gamma, sums);
            }
            for (int i = ORIGIN; i < ORIGIN + SLOT; i++) {
                largest = Math.max(largest, sums.values[i]);
            }
        }
        return Math.sqrt(largest);
    }
}
