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
    final Block forward;
    final Block fromRight;
    final Block fromLeft;
    final Block backward;

    Scattering(int channels) {
        forward = new Block(channels);
        fromRight = new Block(channels);
        fromLeft = new Block(channels);
        backward = new Block(channels);
    }

    Scattering set(Scattering other) {
        forward.set(other.forward);
        fromRight.set(other.fromRight);
        fromLeft.set(other.fromLeft);
        backward.set(other.backward);
        return this;
    }

    /** Makes this the run of no cells that answers p = y. */
    Scattering clear() {
        forward.set(1);
        fromRight.set(0);
        fromLeft.set(0);
        backward.set(1);
        return this;
    }
}
