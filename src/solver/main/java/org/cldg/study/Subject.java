package org.cldg.study;

import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.cldg.Solver;
import org.cldg.model.Delta;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.Projection;
import org.cldg.model.Wave;
import org.cldg.study.Readings.Quantity;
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

    /** Returns whether the runs keep an invariant, given which equations do. None outlasts an open end. */
    boolean conserves(Predicate<Equation> keeps) {
        return !base.mesh().isOpen() && base.equations().stream().allMatch(keeps);
    }

    /** Returns the size of a finished run's solution. What has left through an open end has left its error behind, and counts. */
    double norm(Readings readings) {
        return Math.sqrt(Math.max(
                readings.get(Quantity.CHARGE), base.mesh().isOpen() ? readings.get(Quantity.FIRST_CHARGE) : 0));
    }

    /** Returns settings whose start only projects. They have the faces of the point potentials, and no kick. */
    Solver.Builder projecting(Mesh mesh, int degree) {
        Equation bare = Equation.cubic(0);
        for (Equation equation : base.equations()) {
            for (Delta point : equation.pointPotentials()) {
                bare = bare.withPointPotential(point.at(), 1);
            }
        }
        return plain(mesh, degree).equations(Collections.nCopies(initial.size(), bare));
    }

    /** Returns midpoint settings that exist on every mesh, to hold a state. */
    Solver.Builder plain(Mesh mesh, int degree) {
        return base.projection(Projection.L2)
                .mesh(mesh)
                .degree(degree)
                .theta(1)
                .stages(1)
                .dt(duration() > 0 ? duration() : 1);
    }
}
