package org.cldg.dg.term;

import java.util.List;
import org.cldg.dg.space.Ends;
import org.cldg.model.Coefficient;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.jspecify.annotations.Nullable;

/** The values that the equations give at the walls. It serves the thread that takes the steps. */
public final class WallValues {
    private final PointReader reader = new PointReader();
    private final double[] positions;

    /** Two for each field. */
    private final @Nullable Coefficient[] given;

    WallValues(Mesh mesh, List<Equation> equations) {
        positions = new double[] {mesh.left(), mesh.right()};
        given = new Coefficient[2 * equations.size()];
        for (int field = 0; field < equations.size(); field++) {
            given[2 * field] = equations.get(field).leftValue().orElse(null);
            given[2 * field + 1] = equations.get(field).rightValue().orElse(null);
        }
    }

    /** Writes those of a field at a time. */
    public void fill(int field, double time, Ends ends) {
        for (int side = 0; side < 2 && 2 * field < given.length; side++) {
            Coefficient value = given[2 * field + side];
            if (value != null) {
                reader.read(value, positions[side], time);
                if (!Double.isFinite(reader.re[0] + reader.im[0])) {
                    String key = side == 0 ? "left-value" : "right-value";
                    throw new InvalidProblemException(
                            key,
                            key + " is not finite at t = " + time + "; give one that is finite throughout the run");
                }
                ends.values[2 * side] = reader.re[0];
                ends.values[2 * side + 1] = reader.im[0];
            }
        }
    }
}
