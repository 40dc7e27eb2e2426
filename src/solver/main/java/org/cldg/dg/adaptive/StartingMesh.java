package org.cldg.dg.adaptive;

import java.util.List;
import java.util.Locale;
import org.cldg.dg.field.Discretisation;
import org.cldg.dg.space.Projections;
import org.cldg.dg.space.Space;
import org.cldg.dg.tree.CellTree;
import org.cldg.dg.tree.Remeshing;
import org.cldg.dg.tree.TreeField;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Profile;
import org.cldg.problem.Guards;
import org.cldg.problem.HeapShortage;
import org.cldg.problem.Settings;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Slots;
import org.cldg.watch.Scales;

/** Finds the first mesh of a pass, by projecting the initial data on ever finer ones until its tails are small. */
final class StartingMesh {
    /** Data is refused if the finest mesh that fits has tails of this share of its norm. */
    private static final double HOPELESS = 0.1;

    private StartingMesh() {}

    /** Returns the data on a mesh of at most {@code limit} cells, whose tails are measured in this share of each field's norm. */
    static TreeField fit(Settings settings, List<Profile> initial, CellTree base, double unit, int limit) {
        if (base.size() > limit) {
            throw new HeapShortage(AdaptiveMesh.memory(settings));
        }
        TreeField u = project(settings, base, initial);
        while (true) {
            Scales scales = new Scales(u.charges());
            CellTree next = Remeshing.plan(u.times(scales.weights()), unit * scales.ofAll(), false);
            if (next.size() > limit && u.allTails() > HOPELESS * scales.norm()) {
                throw new InvalidProblemException(
                        "initial",
                        String.format(
                                Locale.ROOT,
                                "the initial data has waves too short for any mesh that fits in the heap: %d cells do not resolve it;"
                                        + " check its units, or take out a fast carrier wave and solve for the envelope",
                                u.tree.size()));
            }
            if (next.size() <= u.tree.size() || next.size() > limit) {
                Settings.requireAmplitude(Math.sqrt(u.charge() / settings.length()));
                return u;
            }
            u = project(settings, next, initial);
        }
    }

    private static TreeField project(Settings settings, CellTree on, List<Profile> initial) {
        try (Space space = Discretisation.newSpace(settings.on(on.mesh, TreeField.DEGREE), new Dispatcher(settings))) {
            Slots[] u = space.newFields(1, initial.size())[0];
            for (int k = 0; k < u.length; k++) {
                Projections.l2(space, Guards.profile(initial.get(k), Guards.INITIAL), u[k]);
            }
            return TreeField.of(on, space.layout, u);
        }
    }
}
