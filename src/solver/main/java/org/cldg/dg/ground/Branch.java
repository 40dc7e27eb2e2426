package org.cldg.dg.ground;

import java.util.Locale;
import java.util.function.DoubleConsumer;
import org.cldg.storage.Slots;

/** Follows a state along a family of problems: from its linear mode as the nonlinearity is turned on, or from one μ to another. */
record Branch(Sphere sphere, StateNewton newton, Wells wells, int nodes) {
    private static final double ON_THE_WAY = 1e-5;
    private static final double MIN_ADVANCE = 1e-9;
    private static final int MAX_ADVANCES = 400;
    private static final double STUCK = 0.01;
    private static final int MAX_LEAPS = 8;

    /** Returns whether the state has the parity of its nodes in an even V, from a linear mode that is not in doubt. */
    boolean follow() {
        boolean sure = startFromLinearMode();
        double reached = advance(sphere::pose);
        if (reached < 1) {
            throw new NoState(String.format(
                    Locale.ROOT,
                    "no state with %d node(s) was found: the branch from the linear mode ends or turns at %.3g of the"
                            + " nonlinearity, as it does where the state collapses; lower the charge, or give a guess",
                    nodes,
                    reached));
        }
        return wells.converge() && sure && new Tie(sphere, newton, nodes).asymmetry() < 0.05;
    }

    /** Sets φ to the linear mode, and returns whether that has the parity of its nodes beyond doubt. */
    boolean startFromLinearMode() {
        sphere.pose(0);
        Levels levels = sphere.levels(sphere.first);
        Slots[][] mode = sphere.vector(sphere.first, levels.mode(nodes));
        sphere.set(mode);
        Tie tie = new Tie(sphere, newton, nodes);
        boolean even = sphere.isEven();
        if (even && !tie.symmetrise()) {
            // Round a ring two levels have as many nodes, and the odd mode has one of them at the seam.
            sphere.set(sphere.vector(sphere.first, levels.mode(nodes % 2 == 0 ? nodes - 1 : nodes + 1, 1e-6)));
            if (!tie.symmetrise()) {
                sphere.set(mode);
            }
        }
        return even && tie.doubtWithinParity() < 1e-3;
    }

    /**
     * Takes φ from the problem that is posed for 0 towards that for 1, and returns how far it got. The advances are short enough
     * to stay on the branch.
     */
    double advance(DoubleConsumer pose) {
        Slots[][] last = sphere.copy();
        int excess = new Census(sphere, ON_THE_WAY).excess(nodes);
        double share = 0;
        double advance = 1;
        int leaps = 0;
        for (int count = 0; share < 1; count++) {
            if (leaps > MAX_LEAPS || advance < MIN_ADVANCE || count == MAX_ADVANCES || !newton.hasTime()) {
                break;
            }
            // Where another branch crosses, the mesh turns the crossing into a bend that short advances follow to its
            // end.
            boolean leap = advance < STUCK * share;
            leaps += leap ? 1 : 0;
            advance = leap ? 0.03 * leaps * share : advance;
            double next = Math.min(1, share + advance);
            pose.accept(next);
            int now = newton.approach(ON_THE_WAY, leap ? 30 : 6, leap ? 0.1 : 0.3, leap)
                    ? wells.settle(ON_THE_WAY)
                    : Integer.MAX_VALUE;
            if (Math.abs(now) <= Math.abs(excess)) {
                sphere.vectors.scale(1, sphere.phi, last);
                excess = now;
                share = next;
                advance *= 2;
            } else {
                sphere.vectors.scale(1, last, sphere.phi);
                advance = leap ? STUCK * share / 2 : advance / 4;
            }
        }
        return share;
    }
}
