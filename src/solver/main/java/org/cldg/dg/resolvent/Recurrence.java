package org.cldg.dg.resolvent;

/**
 * A cell's {@link Scattering} once its right neighbour is known to answer p = Z x′ + y. It becomes two recurrences, in
 * which the left neighbour gets p′ = fromLeft · x + y′:
 *
 * <pre>
 * y′ = β + alphaToY · α + carryY · y           x′ = alphaToX · α + yToX · y + carryX · x
 * </pre>
 */
final class Recurrence {
    private static final int MAX_DOUBLINGS = 60;
    private static final int REFINEMENTS = 6;

    final Block alphaToY;
    final Block carryY;
    final Block alphaToX;
    final Block yToX;
    final Block carryX;
    final Block z;
    final Block fromLeft;

    private final Block term;

    Recurrence(int channels) {
        alphaToY = new Block(channels);
        carryY = new Block(channels);
        alphaToX = new Block(channels);
        yToX = new Block(channels);
        carryX = new Block(channels);
        z = new Block(channels);
        fromLeft = new Block(channels);
        term = new Block(channels);
    }

    Recurrence set(Scattering cell, Block answer) {
        z.set(answer);
        alphaToX.setProduct(cell.fromRight, z).sumPowers();
        alphaToY.setProduct(cell.backward, z).times(alphaToX);
        carryY.setProduct(alphaToY, cell.fromRight).add(1, cell.backward);
        yToX.setProduct(alphaToX, cell.fromRight);
        carryX.setProduct(alphaToX, cell.forward);
        fromLeft.setProduct(alphaToY, cell.forward).add(1, cell.fromLeft);
        return this;
    }

    /** Puts this cell in front of a run whose {@code fromLeft} is {@link #z}. */
    void extend(Scattering run) {
        run.fromRight.add(1, term.setProduct(run.forward, yToX).times(run.backward));
        run.forward.times(carryX).flush();
        run.fromLeft.set(fromLeft);
        run.backward.setProduct(carryY, run.backward).flush();
    }

    /** Sets this for a cell in an endless row of its copies, by doubling {@code run} until nothing gets through it. */
    void setEndless(Scattering cell, Scattering run) {
        run.set(cell);
        for (int i = 0; i < MAX_DOUBLINGS && !run.forward.flush(); i++) {
            set(run, run.fromLeft).extend(run);
        }
        set(cell, run.fromLeft);
        for (int i = 0; i < REFINEMENTS; i++) {
            refine(cell);
        }
        fromLeft.set(z);
    }

    /** Doubling loses digits, which a Newton step on Z = fromLeft(Z) wins back: E = misfit + carryY · E · carryX. */
    private void refine(Scattering cell) {
        Block change = fromLeft.add(-1, z);
        for (int i = 0; i < MAX_DOUBLINGS && !carryY.flush(); i++) {
            change.add(1, term.setProduct(carryY, change).times(carryX));
            carryY.times(carryY);
            carryX.times(carryX).flush();
        }
        set(cell, z.add(1, change));
    }
}
