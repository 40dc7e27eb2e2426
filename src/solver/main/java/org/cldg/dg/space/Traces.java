package org.cldg.dg.space;

import static org.cldg.storage.Layout.SLOT;

import org.cldg.model.Boundary;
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

    public Traces(Space space) {
        this.space = space;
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
            if (space.mesh.boundary() == Boundary.NEUMANN) {
                return 0;
            }
            return face == 0 ? value(field, 0, LEFT, part) : -value(field, face - 1, RIGHT, part);
        }
        int left = layout.index(space.wrap(face - 1)) + part;
        int right = layout.index(space.wrap(face)) + part;
        return (field.values[right] - field.values[left])
                + (offset(field.values, right, SLOT, LEFT) - offset(field.values, left, SLOT, RIGHT));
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

    /** The same for the {@link #gradient} there. */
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
        if (!isWall || (face == 0 && space.mesh.boundary() == Boundary.DIRICHLET)) {
            spread(field, space.wrap(face), LEFT, part, weight);
        }
        if (!isWall || (face > 0 && space.mesh.boundary() == Boundary.DIRICHLET)) {
            spread(field, space.wrap(face - 1), RIGHT, part, -weight);
        }
    }

    /** Returns the Dirichlet penalty (k + 1)² / h of a cell at a wall. */
    public double penalty(int cell) {
        return modes * modes / space.mesh.width(cell);
    }
}
