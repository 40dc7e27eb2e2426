package org.cldg.dg.tree;

/**
 * A stretch that needs narrow cells whatever the solution is there.
 *
 * @param left where it begins
 * @param right where it ends
 * @param widest the largest width of a cell that reaches into it
 */
public record Zone(double left, double right, double widest) {}
