package org.cldg.storage;

import static org.cldg.storage.Layout.ORIGIN;
import static org.cldg.storage.Layout.SLOT;

/**
 * An array of slots that knows where each {@link Tile} lies in it. It spans the mesh (a field), or one chunk, or one tile;
 * the last two are scratch storage or tables, which all chunks or tiles share.
 */
public final class Slots {
    /** Stands for an operand that a kernel does not have. */
    public static final Slots NONE = new Slots(new double[0], 0, 0, 0);

    public final double[] values;
    private final int origin;
    private final int meshStride;
    private final int chunkStride;

    private Slots(double[] values, int origin, int meshStride, int chunkStride) {
        this.values = values;
        this.origin = origin;
        this.meshStride = meshStride;
        this.chunkStride = chunkStride;
    }

    /** Returns zeroed storage for all rows. */
    public static Slots overMesh(int rows, int slotsPerRow) {
        return new Slots(new double[ORIGIN + rows * slotsPerRow * SLOT], ORIGIN, slotsPerRow * SLOT, 0);
    }

    /** Returns zeroed storage for the rows of a chunk, and {@code spare} slots after them. */
    public static Slots overChunk(int rows, int slotsPerRow, int spare) {
        return new Slots(new double[ORIGIN + (rows * slotsPerRow + spare) * SLOT], ORIGIN, 0, slotsPerRow * SLOT);
    }

    /** Returns zeroed storage in which every tile starts at the same place. */
    public static Slots overTile(int slots) {
        return new Slots(new double[ORIGIN + slots * SLOT], ORIGIN, 0, 0);
    }

    /** As {@link #overTile}, but from index 0, where a caller's function expects its arguments. */
    public static Slots ofArguments(int slots) {
        return new Slots(new double[slots * SLOT], 0, 0, 0);
    }

    /** Returns a caller's array as such storage. */
    public static Slots of(double[] arguments) {
        return new Slots(arguments, 0, 0, 0);
    }

    /** Returns a copy of the values, in the same layout. */
    public Slots copy() {
        return new Slots(values.clone(), origin, meshStride, chunkStride);
    }

    /** Returns a view that starts this many slots later. */
    public Slots from(int slot) {
        return new Slots(values, origin + slot * SLOT, meshStride, chunkStride);
    }

    /** Returns the index of a tile's first slot. */
    public int at(Tile tile) {
        return origin + tile.meshRow() * meshStride + tile.row() * chunkStride;
    }
}
