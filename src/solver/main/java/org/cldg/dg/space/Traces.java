package org.cldg.dg.space;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.SLOT;

import org.cldg.model.Complex;
import org.cldg.quadrature.Legendre;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;

/** Values and jumps at single faces, and the gradient in single cells. It only reads, so any thread may call it. */
public final class Traces {
    public static final int LEFT = -1;
    public static final int RIGHT = 1;

    private final Space space;
    private final Layout layout;
    private final int modes;
    final Ends ends;

    public Traces(Space space, Ends ends) {
        this.space = space;
        this.ends = ends;
        layout = space.layout;
        modes = layout.modes;
    }

    /** Returns the value on one side less the mean, for coefficients that lie {@code step} apart. */
    double offset(double[] x, int at, int step, int side) {
        double sum = 0;
        for (int m = modes - 1; m > 0; m--) {
            sum = side * (x[at + m * step] + sum);
        }
        return sum;
    }

    /** Returns the real ({@code part} 0) or imaginary ({@code part} LANES) value of a field at one side of a cell. */
    public double value(Slots field, int cell, int side, int part) {
        int at = layout.index(cell) + part;
        return field.values[at] + offset(field.values, at, SLOT, side);
    }

    /** Returns u⁺ − u⁻ at a face. At a wall the outer value is the flux û. */
    double jump(Slots field, int face, int part) {
        if (space.isWall(face)) {
            int side = face == 0 ? LEFT : RIGHT;
            return space.isDirichlet(side) ? -side * misfit(field, side, part) : 0;
        }
        int left = layout.index(space.wrap(face - 1)) + part;
        int right = layout.index(space.wrap(face)) + part;
        return (field.values[right] - field.values[left])
                + (offset(field.values, right, SLOT, LEFT) - offset(field.values, left, SLOT, RIGHT));
    }

    /** Returns u less the value at the wall on a side. */
    public double misfit(Slots field, int side, int part) {
        return value(field, side == LEFT ? 0 : layout.cells - 1, side, part) - ends.value(side, part);
    }

    /**
     * Returns the rate at which charge passes a face to the right, by the fluxes of the scheme. Both cells must be real.
     * {@code scratch} has room for one cell.
     */
    public double flow(Slots field, Complex a, int face, double[] scratch) {
        double re = 0;
        double im = 0;
        for (int part = 0; part < SLOT; part += LANES) {
            // One part of the gradient meets both parts of conj(u).
            double withRe = product(field, face, 0, part, scratch);
            double withIm = product(field, face, LANES, part, scratch);
            re += part == 0 ? withRe : withIm;
            im += part == 0 ? -withIm : withRe;
        }
        return 2 * (a.re() * im + a.im() * re);
    }

    /** Returns what stands for one part of u times one of ρ u_x at a face. */
    private double product(Slots field, int face, int ofValue, int ofSlope, double[] scratch) {
        if (!space.isWall(face)) {
            return space.theta * value(field, face - 1, RIGHT, ofValue) * slope(field, face, LEFT, ofSlope, scratch)
                    + (1 - space.theta)
                            * value(field, face, LEFT, ofValue)
                            * slope(field, face - 1, RIGHT, ofSlope, scratch);
        }
        int side = face == 0 ? LEFT : RIGHT;
        int cell = Math.max(0, face - 1);

        return space.isDirichlet(side)
                ? ends.value(side, ofValue) * slope(field, cell, side, ofSlope, scratch)
                        - side * penalty(cell) * value(field, cell, side, ofValue) * misfit(field, side, ofSlope)
                : space.weight.at(space.mesh.face(face))
                        * value(field, cell, side, ofValue)
                        * ends.value(side, ofSlope);
    }

    private double slope(Slots field, int cell, int side, int part, double[] scratch) {
        gradient(field, cell, part, scratch);
        space.weight.times(cell, scratch);
        return scratch[0] + offset(scratch, 0, 1, side);
    }

    /** Writes one part of the coefficients of Du in a cell to {@code gradient}. */
    void gradient(Slots field, int cell, int part, double[] gradient) {
        double fromLeft = (space.isWall(cell) ? 1 : space.theta) * jump(field, cell, part);
        double fromRight = (space.isWall(cell + 1) ? 1 : 1 - space.theta) * jump(field, cell + 1, part);
        double sum = modes % 2 == 1 ? fromRight + fromLeft : fromRight - fromLeft;
        double other = modes % 2 == 1 ? fromRight - fromLeft : fromRight + fromLeft;
        double inverseWidth = 1 / space.mesh.width(cell);
        int at = layout.index(cell) + part;
        for (int m = modes - 1; m >= 0; m--) {
            gradient[m] = sum * (inverseWidth * (2 * m + 1));
            double next = other + 2 * field.values[at + m * SLOT];
            other = sum;
            sum = next;
        }
    }

    /** The transpose of a value at ξ in a cell: adds the field whose product with any other is a multiple of that value. */
    void spread(Slots field, int cell, double xi, int part, double weight) {
        double[] basis = Legendre.values(modes, xi);
        for (int m = 0, at = layout.index(cell) + part; m < modes; m++, at += SLOT) {
            field.values[at] += weight * basis[m] * (2 * m + 1) / space.mesh.width(cell);
        }
    }

    /** The same for the {@link #gradient} there. What it owes to the values at the walls is added to those. */
    void spreadGradient(Slots field, int cell, double xi, int part, double weight) {
        double[] basis = Legendre.values(modes, xi);
        double width = space.mesh.width(cell);
        double[] sums = new double[2];
        for (int m = 0, at = layout.index(cell) + part; m < modes; m++, at += SLOT) {
            field.values[at] += 2 * sums[1 - m % 2] * (2 * m + 1) / width;
            sums[m % 2] += weight * basis[m] * (2 * m + 1) / width;
        }
        spreadJump(field, cell, part, (space.isWall(cell) ? 1 : space.theta) * (sums[0] - sums[1]));
        spreadJump(field, cell + 1, part, (space.isWall(cell + 1) ? 1 : 1 - space.theta) * (sums[0] + sums[1]));
    }

    private void spreadJump(Slots field, int face, int part, double weight) {
        boolean isWall = space.isWall(face);
        int side = face == 0 ? LEFT : RIGHT;
        if (isWall && space.isDirichlet(side)) {
            ends.values[side + 1 + part / LANES] += side * weight;
        }
        if (!isWall || (face == 0 && space.isDirichlet(LEFT))) {
            spread(field, space.wrap(face), LEFT, part, weight);
        }
        if (!isWall || (face > 0 && space.isDirichlet(RIGHT))) {
            spread(field, space.wrap(face - 1), RIGHT, part, -weight);
        }
    }

    /** Returns the Dirichlet penalty (k + 1)² ρ / h of a cell at a wall. */
    public double penalty(int cell) {
        return space.weight.of(cell) * modes * modes / space.mesh.width(cell);
    }
}
