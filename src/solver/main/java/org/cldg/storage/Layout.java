package org.cldg.storage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Where each coefficient lives in a field: {@code [chunk][row][mode][re | im][lane]}.
 *
 * <p>A lane of a chunk is a run of consecutive cells, one in each row, so a cell's neighbours are the same lane of the
 * rows before and after it. Cells that do not fill a row, and each cell at a wall, form a chunk of one row whose spare
 * lanes hold zeros. The layout depends on the mesh and degree alone, never on the threads or the vector width.
 */
public final class Layout {
    /** Every array has room for this many rows, so that a kernel can be rehearsed on it. */
    public static final int MIN_ROWS = 2;

    /** Cells in a row. Narrower vectors take several turns. */
    public static final int LANES = 8;

    /** Doubles in a slot: one complex number for each lane, real parts first. */
    public static final int SLOT = 2 * LANES;

    /** Index of the first slot. It skips to a cache line if the array's 16-byte header starts on one. */
    public static final int ORIGIN = 6;

    /** What a field of floats adds to each index, for the same alignment. */
    public static final int FLOAT_SHIFT = ORIGIN;

    /** The most doubles in one array. */
    public static final long MAX_LENGTH = Integer.MAX_VALUE - 64;

    /** The most slots in a tile, whose share of several fields stays in the L1 cache. */
    public static final int TILE_SLOTS = 64;

    /** A chunk's share of every field stays in the L2 cache for a whole visit. */
    private static final int MAX_CHUNK_SLOTS = 512;

    /** Chunks are the units that threads share and that an iteration skips, so even a small mesh has several. */
    private static final int CHUNKS_WANTED = 32;

    public final int cells;

    /** The coefficients in a cell: the degree plus one. */
    public final int modes;

    private final int wallCells;

    /** The rows of the largest chunk. */
    public final int maxRows;

    private final Chunk[] chunks;

    /** Lays out {@code cells} cells of {@code modes} coefficients. No chunk reaches across the faces {@code breaks}. */
    public Layout(int cells, int modes, boolean walls, int... breaks) {
        this.cells = cells;
        this.modes = modes;
        wallCells = walls ? 1 : 0;
        maxRows = Math.max(1, Math.min(Math.max(0, cells - 2 * wallCells) / LANES, chunkRows(cells, modes)));
        List<Chunk> list = new ArrayList<>();
        append(list, 1, wallCells);
        for (int part = 0, from = wallCells; part <= breaks.length; part++) {
            int count = Math.max(0, Math.min(cells - wallCells, part < breaks.length ? breaks[part] : cells) - from);
            for (int row = 0; row < count / LANES; row += maxRows) {
                append(list, Math.min(maxRows, count / LANES - row), LANES);
            }
            append(list, 1, count % LANES);
            from += count;
        }
        append(list, 1, cells > 1 ? wallCells : 0);
        chunks = list.toArray(new Chunk[0]);
    }

    /** Returns the rows in a full chunk. */
    public static int chunkRows(int cells, int modes) {
        long slots = (long) cells / LANES * modes / CHUNKS_WANTED;
        int tiles = (int) Math.max(1, Math.min(MAX_CHUNK_SLOTS, slots) / TILE_SLOTS);
        return tiles * (TILE_SLOTS / modes);
    }

    /** Returns a bound on the length of a field. */
    public static long fieldLength(int cells, int modes) {
        return ORIGIN + (cells / LANES + 3L) * modes * SLOT;
    }

    private void append(List<Chunk> list, int rows, int lanes) {
        if (lanes == 0) {
            return;
        }
        Chunk last = list.isEmpty() ? null : list.get(list.size() - 1);
        int meshRow = last == null ? 0 : last.whole().meshRow() + last.rows();
        Tile[] tiles = new Tile[(rows - 1) / tileRows() + 1];
        for (int t = 0; t < tiles.length; t++) {
            int row = t * tileRows();
            tiles[t] = new Tile(meshRow + row, row, Math.min(tileRows(), rows - row));
        }
        int firstCell = last == null ? 0 : last.endCell();
        int firstLane = last == null ? 0 : last.firstLane() + last.lanes();
        list.add(new Chunk(list.size(), firstCell, firstLane, lanes, new Tile(meshRow, 0, rows), tiles));
    }

    /** Returns a zeroed field. */
    public Slots newField() {
        return newField(modes);
    }

    /** It has at least the rows that a rehearsal reads. */
    public Slots newField(int slotsPerRow) {
        return Slots.overMesh(Math.max(rows(), MIN_ROWS), slotsPerRow);
    }

    /** Copies the coefficients of a tile. */
    public void copy(Tile tile, Slots from, Slots to) {
        System.arraycopy(from.values, from.at(tile), to.values, to.at(tile), length(tile));
    }

    /** Zeroes the coefficients of a tile. */
    public void clear(Tile tile, Slots slots) {
        Arrays.fill(slots.values, slots.at(tile), slots.at(tile) + length(tile), 0);
    }

    /** Returns the doubles that a tile has in a field. */
    public int length(Tile tile) {
        return tile.rows() * rowLength();
    }

    /** Returns the doubles in a row of a field. */
    public int rowLength() {
        return modes * SLOT;
    }

    /** Returns the rows of all chunks. */
    public int rows() {
        Tile last = chunks[chunks.length - 1].whole();
        return last.meshRow() + last.rows();
    }

    /** Returns the lanes in use in all chunks. */
    public int lanes() {
        Chunk last = chunks[chunks.length - 1];
        return last.firstLane() + last.lanes();
    }

    /** Returns the rows of the largest tile. */
    public int tileRows() {
        return Math.min(maxRows, TILE_SLOTS / modes);
    }

    public int chunks() {
        return chunks.length;
    }

    public Chunk chunk(int index) {
        return chunks[index];
    }

    /** Returns the chunk that a tile is part of. */
    public Chunk chunkOf(Tile tile) {
        int first = tile.meshRow() - tile.row();
        int at = first < wallCells ? 0 : wallCells + (first - wallCells) / maxRows;
        while (chunks[at].whole().meshRow() < first) {
            at++;
        }
        return chunks[at];
    }

    /** Returns the index in a field of the real part of a cell's mean. Modes are {@link #SLOT} apart. */
    public int index(int cell) {
        int at = cell < wallCells ? 0 : wallCells + (cell - wallCells) / (maxRows * LANES);
        while (cell >= chunks[at].endCell()) {
            at++;
        }
        Chunk chunk = chunks[at];
        int within = cell - chunk.firstCell();
        int lane = within / chunk.rows();
        return ORIGIN + (chunk.whole().meshRow() + within - lane * chunk.rows()) * rowLength() + lane;
    }
}
