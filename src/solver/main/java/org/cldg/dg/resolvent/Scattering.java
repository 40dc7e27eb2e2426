package org.cldg.dg.resolvent;

/**
 * How a cell, or a run of cells, answers its neighbours. It takes x from the left and p from the right, and sends
 *
 * <pre>
 * x′ = α + forward · x + fromRight · p     to the right,
 * p′ = β + fromLeft · x + backward · p     to the left,
 * </pre>
 *
 * where α and β come from the right-hand side.
 */
final class Scattering {
    final Block forward = new Block();
    final Block fromRight = new Block();
    final Block fromLeft = new Block();
    final Block backward = new Block();

    Scattering set(Scattering other) {
        forward.set(other.forward);
        fromRight.set(other.fromRight);
        fromLeft.set(other.fromLeft);
        backward.set(other.backward);
        return this;
    }

    /** Makes this the run of no cells that answers p = y. */
    Scattering clear() {
        forward.setDiagonal(1, 1);
        fromRight.setDiagonal(0, 0);
        fromLeft.setDiagonal(0, 0);
        backward.setDiagonal(1, 1);
        return this;
    }
}
