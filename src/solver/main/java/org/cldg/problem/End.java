package org.cldg.problem;

import java.util.Optional;
import org.cldg.model.Boundary;
import org.cldg.model.Coefficient;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;

/**
 * One end of a mesh.
 *
 * @param side 0 for the left one, and 1 for the right
 */
public record End(Mesh mesh, int side) {
    /** Returns whether an equation has a value at either wall. */
    public static boolean anyValue(Equation equation) {
        return equation.leftValue().isPresent() || equation.rightValue().isPresent();
    }

    public Boundary boundary() {
        return side == 0 ? mesh.leftBoundary() : mesh.rightBoundary();
    }

    public double x() {
        return side == 0 ? mesh.left() : mesh.right();
    }

    /** Returns the u or u_x that an equation gives here. */
    public Optional<Coefficient> value(Equation equation) {
        return side == 0 ? equation.leftValue() : equation.rightValue();
    }

    public boolean isAxis() {
        return mesh.weight(x()) == 0;
    }

    String name() {
        return side == 0 ? "left" : "right";
    }
}
