package org.cldg.storage;

/**
 * A block of rows that one worker visits at a time.
 *
 * @param index its place among the chunks
 * @param firstCell the cell in row 0 of lane 0
 * @param firstLane the lanes in use before it
 * @param lanes its lanes in use
 * @param whole all of its rows
 * @param tiles the same rows, in parts that fit in the L1 cache
 */
@SuppressWarnings("ArrayRecordComponent")
public record Chunk(int index, int firstCell, int firstLane, int lanes, Tile whole, Tile[] tiles) {
    public int rows() {
        return whole.rows();
    }

    /** Returns the cell at a row and lane. */
    public int cell(int row, int lane) {
        return firstCell + lane * rows() + row;
    }

    /** Returns the cell after its last. */
    public int endCell() {
        return firstCell + lanes * rows();
    }
}
