package org.cldg.dg.step;

import org.cldg.dg.kernel.Product;
import org.cldg.dg.space.Space;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;

/** Scratch storage for one tile of every stage, which a {@link Product} can mix. One instance serves one worker. */
final class StageTiles {
    /** The spare slot keeps the stages out of each other's cache sets. */
    private static final int SPACING = Layout.TILE_SLOTS + 1;

    private StageTiles() {}

    /** Returns a tile for each stage. */
    static Slots[] of(Space space, int stages) {
        Slots all = space.newScratch(stages * SPACING);
        Slots[] tiles = new Slots[stages];
        for (int stage = 0; stage < stages; stage++) {
            tiles[stage] = all.from(stage * SPACING);
        }
        return tiles;
    }

    /** Returns a tile for each stage and field, indexed in that order. */
    static Slots[][] of(Space space, int stages, int fields) {
        Slots[][] tiles = new Slots[stages][fields];
        for (int field = 0; field < fields; field++) {
            Slots[] own = of(space, stages);
            for (int stage = 0; stage < stages; stage++) {
                tiles[stage][field] = own[stage];
            }
        }
        return tiles;
    }

    /** Returns the kernel that applies a matrix across the stages, given the tiles of the first stage. */
    static Product mixing(Space space, double[][] matrix) {
        Product.Strides across = new Product.Strides(0, SPACING, 1);
        return new Product(space.dispatcher, matrix, across, across, space.layout.modes);
    }
}
