package org.cldg.study;

import java.util.List;
import org.cldg.Solver;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.Projection;
import org.cldg.model.Wave;
import org.jspecify.annotations.Nullable;

/** What all the runs of a study share. The initial data and the exact functions are guarded, and have one entry for each field. */
record Subject(
        Solver.Builder base,
        List<Profile> initial,
        double end,
        @Nullable List<Wave> exact,
        @Nullable List<Wave> exactGradient,
        List<Double> probes) {

    /** The length of the run, whichever way it goes. */
    double duration() {
        return Math.abs(end - base.startTime());
    }

    /** Returns midpoint settings that exist on every mesh, to hold a state or to measure a projection. */
    Solver.Builder plain(Mesh mesh, int degree) {
        return base.projection(Projection.L2)
                .mesh(mesh)
                .degree(degree)
                .theta(1)
                .stages(1)
                .dt(duration() > 0 ? duration() : 1);
    }
}
