package org.cldg.dg.tree;

/**
 * A cell that comes from halving a base cell.
 *
 * @param base the base cell
 * @param level how often that was halved
 * @param index its place among the 2^level parts
 */
record Cell(int base, int level, long index) {
    Cell half(int side) {
        return new Cell(base, level + 1, 2 * index + side);
    }

    Cell parent() {
        return new Cell(base, level - 1, index / 2);
    }

    /** Returns whether another cell is this one or a part of it. */
    boolean contains(Cell other) {
        return other.base == base && other.level >= level && other.index >> (other.level - level) == index;
    }

    /** Returns whether this is a left half, and the next cell the right one. */
    boolean pairsWith(Cell next) {
        return level > 0 && index % 2 == 0 && next.base == base && next.level == level;
    }
}
