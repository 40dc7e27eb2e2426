package org.cldg.kernel;

import java.util.ArrayList;
import java.util.List;

/**
 * Where each coefficient lives in a field: {@code [chunk][row][mode][re | im][lane]}.
 *
 * <p>A lane of a chunk is a run of consecutive cells, one in each row, so a cell's neighbours are the same lane of the
 * rows before and after it. Cells that do not fill a row, and each cell at a wall, form a chunk of one row whose spare
 * lanes hold zeros. The layout depends on the mesh and degree alone, never on the threads or the vector width.
 */
public final class Layout {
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

    // A chunk's share of each field (128 KB at most) stays in the L2 cache for a whole visit, and a tile's in L1.
    private static final int MAX_CHUNK_SLOTS = 1024;
    private static final int MIN_CHUNK_SLOTS = 256;

    /** The most slots in a tile. */
    public static final int TILE_SLOTS = 128;

    private static final int CHUNKS_TO_SHARE = 8;

    /**
     * A block of rows that one thread visits at a time.
     *
     * @param index its place among the chunks
     * @param firstCell the cell in row 0 of lane 0
     * @param firstRow the rows before it
     * @param firstLane the lanes in use before it
     * @param rows its rows
     * @param lanes its lanes in use
     * @param offset the index of its first slot in a field
     */
    public record Chunk(int index, int firstCell, int firstRow, int firstLane, int rows, int lanes, int offset) {
        /** Returns the cell at a row and lane. */
        public int cell(int row, int lane) {
            return firstCell + lane * rows + row;
        }

        /** Returns the cell after its last. */
        public int endCell() {
            return firstCell + lanes * rows;
        }
    }

    private final int cells;
    private final int modes;
    private final int wallCells;
    private final int maxRows;
    private final Chunk[] chunks;

    /** Lays out {@code cells} cells of {@code modes} coefficients. */
    public Layout(int cells, int modes, boolean walls) {
        this.cells = cells;
        this.modes = modes;
        wallCells = walls ? 1 : 0;
        int inner = Math.max(0, cells - 2 * wallCells);
        int rows = inner / LANES;
        maxRows = Math.max(1, Math.min(rows, chunkRows(cells, modes)));
        List<Chunk> list = new ArrayList<>();
        append(list, 1, wallCells);
        for (int row = 0; row < rows; row += maxRows) {
            append(list, Math.min(maxRows, rows - row), LANES);
        }
        append(list, 1, inner % LANES);
        append(list, 1, cells > 1 ? wallCells : 0);
        chunks = list.toArray(new Chunk[0]);
    }

    /** Returns the rows in a full chunk. */
    public static int chunkRows(int cells, int modes) {
        long slots = (long) cells / LANES * modes / CHUNKS_TO_SHARE;
        return (int) Math.max(MIN_CHUNK_SLOTS, Math.min(MAX_CHUNK_SLOTS, slots)) / modes;
    }

    /** Returns a bound on the length of a field. */
    public static long fieldLength(int cells, int modes) {
        return ORIGIN + (cells / LANES + 3L) * modes * SLOT;
    }

    /** Returns zeroed storage for {@code slots} slots from {@link #ORIGIN} on. */
    public static double[] newSlots(int slots) {
        return new double[ORIGIN + slots * SLOT];
    }

    private void append(List<Chunk> list, int rows, int lanes) {
        if (lanes > 0) {
            Chunk last = list.isEmpty() ? new Chunk(-1, 0, 0, 0, 0, 0, 0) : list.get(list.size() - 1);
            int firstRow = last.firstRow + last.rows;
            int offset = ORIGIN + firstRow * rowLength();
            list.add(
                    new Chunk(list.size(), last.endCell(), firstRow, last.firstLane + last.lanes, rows, lanes, offset));
        }
    }

    /** Returns a zeroed field. */
    public double[] newField() {
        return newSlots(rows() * modes);
    }

    public int cells() {
        return cells;
    }

    /** Returns the coefficients in a cell: the degree plus one. */
    public int modes() {
        return modes;
    }

    /** Returns the doubles in a row of a field. */
    public int rowLength() {
        return modes * SLOT;
    }

    /** Returns the rows of all chunks. */
    public int rows() {
        Chunk last = chunks[chunks.length - 1];
        return last.firstRow + last.rows;
    }

    /** Returns the lanes in use in all chunks. */
    public int lanes() {
        Chunk last = chunks[chunks.length - 1];
        return last.firstLane + last.lanes;
    }

    /** Returns the rows of the largest chunk. */
    public int maxRows() {
        return maxRows;
    }

    /** Returns the rows that go through a sequence of cell-local kernels together. */
    public int tileRows() {
        return Math.min(maxRows, TILE_SLOTS / modes);
    }

    public int chunks() {
        return chunks.length;
    }

    public Chunk chunk(int index) {
        return chunks[index];
    }

    /** Returns the index of the real part of a cell's mean. Modes are {@link #SLOT} apart. */
    public int index(int cell) {
        int at = cell < wallCells ? 0 : wallCells + (cell - wallCells) / (maxRows * LANES);
        while (cell >= chunks[at].endCell()) {
            at++;
        }
        Chunk chunk = chunks[at];
        int within = cell - chunk.firstCell;
        int lane = within / chunk.rows;
        return chunk.offset + (within - lane * chunk.rows) * rowLength() + lane;
    }
}
