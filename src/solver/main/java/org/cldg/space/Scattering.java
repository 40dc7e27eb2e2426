package org.cldg.space;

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
record Scattering(Block forward, Block fromRight, Block fromLeft, Block backward) {
    private static final int MAX_DOUBLINGS = 60;
    private static final int REFINEMENTS = 6;

    /**
     * The same relations once the right neighbour is known to answer p = Z x′ + y. They become two recurrences, in
     * which the left neighbour gets p′ = fromLeft · x + y′:
     *
     * <pre>
     * y′ = β + alphaToY · α + carryY · y           x′ = alphaToX · α + yToX · y + carryX · x
     * </pre>
     */
    record Recurrence(Block alphaToY, Block carryY, Block alphaToX, Block yToX, Block carryX, Block z, Block fromLeft) {
        /** Returns the run made of this cell and the run to its right, whose {@code fromLeft} is {@link #z}. */
        Scattering before(Scattering run) {
            return new Scattering(
                    run.forward.times(carryX).flushed(),
                    run.fromRight.plus(run.forward.times(yToX).times(run.backward)),
                    fromLeft,
                    carryY.times(run.backward).flushed());
        }
    }

    /** Returns the run of no cells that answers p = z · x + y. */
    static Scattering end(Block z) {
        return new Scattering(Block.IDENTITY, Block.ZERO, z, Block.IDENTITY);
    }

    Recurrence against(Block z) {
        Block echo = Block.IDENTITY.minus(fromRight.times(z)).inverse();
        Block alphaToY = backward.times(z).times(echo);
        return new Recurrence(
                alphaToY,
                backward.plus(alphaToY.times(fromRight)),
                echo,
                echo.times(fromRight),
                echo.times(forward),
                z,
                fromLeft.plus(alphaToY.times(forward)));
    }

    /** Returns Z of an endless row of copies of this cell, by doubling the row until nothing gets through it. */
    Block endlessAnswer() {
        Scattering run = this;
        for (int i = 0; i < MAX_DOUBLINGS && !run.forward.equals(Block.ZERO); i++) {
            run = run.against(run.fromLeft).before(run);
        }
        Block z = run.fromLeft;
        for (int i = 0; i < REFINEMENTS; i++) {
            z = refined(z);
        }
        return z;
    }

    /** Doubling loses digits, which a Newton step on Z = fromLeft(Z) wins back: E = misfit + carryY · E · carryX. */
    private Block refined(Block z) {
        Recurrence r = against(z);
        Block change = r.fromLeft.minus(z);
        Block left = r.carryY;
        Block right = r.carryX;
        for (int i = 0; i < MAX_DOUBLINGS && !left.equals(Block.ZERO); i++) {
            change = change.plus(left.times(change).times(right));
            left = left.times(left).flushed();
            right = right.times(right).flushed();
        }
        return z.plus(change);
    }
}
