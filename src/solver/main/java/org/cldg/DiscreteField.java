package org.cldg;

import org.cldg.element.Legendre;
import org.cldg.guard.Guards;
import org.cldg.kernel.Layout;
import org.cldg.kernel.Slots;
import org.cldg.model.Complex;
import org.cldg.model.Profile;
import org.cldg.model.Projection;
import org.cldg.space.Exchange;
import org.cldg.space.Integrals;
import org.cldg.space.Operators;
import org.cldg.space.PointValues;
import org.cldg.space.Projections;
import org.cldg.space.Space;

/** One field of a {@link Discretisation}, and what can be read off it. */
final class DiscreteField {
    private final Space space;
    private final Slots u;
    private final int modes;
    private final Exchange exchange;
    private final Integrals integrals;
    private final PointValues points;

    DiscreteField(Operators operators, Slots[] all, int index) {
        space = operators.space();
        u = all[index];
        modes = space.layout().modes();
        exchange = new Exchange(space, u);
        integrals = new Integrals(operators, all, index);
        points = new PointValues(space, u);
    }

    Exchange exchange() {
        return exchange;
    }

    Integrals integrals() {
        return integrals;
    }

    double charge() {
        return integrals.charge();
    }

    /** Sets u to the projection of the data, and returns the share of its norm that the L² projection misses. */
    double project(Profile initial, Projection projection) {
        Profile guarded = Guards.profile(initial, Guards.INITIAL);
        double missed = Projections.l2(space, guarded, u);
        double share = Math.sqrt(missed / (missed + charge()));
        if (projection == Projection.RADAU) {
            Projections.makeRadau(space, guarded, u);
        }
        return share;
    }

    /** Returns the root mean square of u or, if that underflows, its largest coefficient. */
    double amplitude() {
        double charge = charge();
        if (charge > 0) {
            return Math.sqrt(charge / (space.mesh().right() - space.mesh().left()));
        }
        double largest = 0;
        for (double part : u.values()) {
            largest = Math.max(largest, Math.abs(part));
        }
        return largest;
    }

    /** Returns the distance of u, or of its gradient, from a function of the caller's. */
    Errors distance(Profile exact, boolean gradient) {
        Profile guarded = Guards.profile(exact, gradient ? Guards.EXACT_GRADIENT : Guards.EXACT);
        Integrals.Distance distance = integrals.distance(guarded, gradient);
        return new Errors(distance.l2(), distance.linf());
    }

    Complex at(double x, boolean gradient) {
        return points.at(x, gradient);
    }

    void coefficients(int cell, double[] re, double[] im) {
        int at = space.layout().index(cell);
        for (int m = 0; m < modes; m++) {
            re[m] = u.values()[at + m * Layout.SLOT];
            im[m] = u.values()[at + m * Layout.SLOT + Layout.LANES];
        }
    }

    /** Returns |u|² at the point ξ of a cell, from −1 to 1, and allocates nothing. */
    double density(int cell, double xi) {
        int at = space.layout().index(cell);
        double re = Legendre.series(u.values(), at, Layout.SLOT, modes, xi);
        double im = Legendre.series(u.values(), at + Layout.LANES, Layout.SLOT, modes, xi);
        return re * re + im * im;
    }
}
