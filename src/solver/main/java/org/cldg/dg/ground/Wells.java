package org.cldg.dg.ground;

import org.cldg.storage.Slots;

/**
 * The moves that Newton's method cannot make between wells that barely touch, since no residual asks for them: to change
 * the sign beyond a barrier, and to put charge into an empty level.
 */
record Wells(Sphere sphere, StateNewton newton, int nodes) {
    private static final int MAX_CUTS = 8;

    /** Takes a state with about this relative error towards one with the wanted nodes, and returns its excess of them. */
    int settle(double error) {
        int excess = turnSigns(error);
        while (excess != 0 && !new Census(sphere, 0).barriers.isEmpty()) {
            Slots[][] before = sphere.copy();
            // The level that has crossed μ is the nearest one on the side of the wanted one.
            Slots[][] mode = sphere.mode(sphere.first, nodes + excess - Integer.signum(excess));
            int next = excess;
            for (int sign = 0; sign < 2 && Math.abs(next) >= Math.abs(excess); sign++) {
                sphere.set(before);
                sphere.vectors.scale(-1, mode, mode);
                share(mode);
                next = converge() ? turnSigns(0) : excess;
            }
            if (Math.abs(next) >= Math.abs(excess)) {
                sphere.set(before);
                break;
            }
            excess = next;
        }
        return excess;
    }

    /** Nearly to round-off, since a faint lobe of the wrong sign has a small residual. */
    boolean converge() {
        return newton.approach(1e-12, 30, 0.2, true);
    }

    /** Changes the sign that costs the least energy for as long as one brings the nodes nearer, and returns the excess. */
    private int turnSigns(double error) {
        Census census = new Census(sphere, error);
        int excess = census.excess(nodes);
        if (excess == 0) {
            return 0;
        }
        Slots[][] before = sphere.copy();
        Slots[][] best = before;
        double least = Double.POSITIVE_INFINITY;
        for (int face : census.cuts(excess > 0).stream().limit(MAX_CUTS).toList()) {
            sphere.set(before);
            sphere.shape.turn(face, census.endOfCuts());
            if (converge()
                    && sphere.isBelow(least)
                    && Math.abs(new Census(sphere, 0).excess(nodes)) < Math.abs(excess)) {
                best = sphere.copy();
                least = sphere.cost();
            }
        }
        sphere.set(best);
        return least == Double.POSITIVE_INFINITY ? excess : turnSigns(0);
    }

    /** Moves charge from φ to a mode until their levels meet, or all of it if they never do. */
    void share(Slots[][] mode) {
        Slots[][] start = sphere.copy();
        Slots[][] tangent = sphere.vectors.newVector();
        double low = 0;
        double high = Math.PI / 2;
        boolean falls = slope(start, mode, 1e-3, tangent) < 0;
        for (int round = 0; round < 10; round++) {
            double middle = (low + high) / 2;
            if ((slope(start, mode, middle, tangent) < 0) == falls) {
                low = middle;
            } else {
                high = middle;
            }
        }
        slope(start, mode, high, tangent);
    }

    /** Sets φ at an angle from a start towards a mode, and returns half the slope of the energy along that circle. */
    private double slope(Slots[][] start, Slots[][] mode, double angle, Slots[][] tangent) {
        sphere.vectors.scale(Math.cos(angle), start, tangent);
        sphere.move(tangent, Math.sin(angle), mode);
        sphere.linearise();
        sphere.vectors.scale(-Math.sin(angle), start, tangent);
        sphere.vectors.sum(tangent, Math.cos(angle), mode, tangent);
        return sphere.vectors.dot(sphere.residual, tangent);
    }
}
