package org.cldg.storage;

/**
 * Consecutive rows of one chunk, which a kernel works on in one call.
 *
 * @param meshRow the rows before it in the whole mesh
 * @param row the rows before it in its chunk
 * @param rows its rows
 */
public record Tile(int meshRow, int row, int rows) {}
