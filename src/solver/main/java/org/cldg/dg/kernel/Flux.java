package org.cldg.dg.kernel;

/**
 * The flux block of a gradient: how much of the jump at each of its faces a cell takes.
 *
 * @param left the share at the left face
 * @param right the share at the right face
 */
public record Flux(double left, double right) {
    /** Returns the share at the left face with the sign that the top mode has there. */
    double top(int modes) {
        return modes % 2 == 1 ? left : -left;
    }
}
