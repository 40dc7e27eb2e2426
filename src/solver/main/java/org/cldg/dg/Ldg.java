package org.cldg.dg;

import java.util.Arrays;
import java.util.List;
import org.cldg.archive.Archive;
import org.cldg.dg.adaptive.AdaptiveLdg;
import org.cldg.dg.adaptive.AdaptiveMesh;
import org.cldg.dg.fixed.FixedLdg;
import org.cldg.dg.space.Faces;
import org.cldg.features.MovingFrame;
import org.cldg.features.Outlook;
import org.cldg.features.StartFeatures;
import org.cldg.method.Effort;
import org.cldg.method.Engine;
import org.cldg.method.ErrorBudget;
import org.cldg.method.FixedEvolution;
import org.cldg.method.Pass;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.Projection;
import org.cldg.problem.Settings;

/** The conservative local discontinuous Galerkin method of Hong, Ji and Liu. */
public final class Ldg implements Engine {
    /** A face is not added this near another, in ulps of the domain. */
    private static final double APART = 4096;

    @Override
    public long memory(Settings settings) {
        return settings.adapts() ? AdaptiveMesh.memory(settings) : FixedLdg.memory(settings);
    }

    @Override
    public FixedEvolution start(Settings settings, List<Profile> initial) {
        return FixedLdg.start(Faces.fitted(settings), initial);
    }

    @Override
    public FixedEvolution restore(Settings settings, Archive saved) {
        return FixedLdg.restore(Faces.fitted(settings), saved);
    }

    @Override
    public Pass startPass(Settings settings, List<Profile> initial, ErrorBudget budget, Effort effort) {
        return AdaptiveLdg.start(Outlook.first(settings, initial), budget, effort);
    }

    @Override
    public Pass restorePass(
            Settings settings, List<Profile> initial, ErrorBudget budget, Effort effort, double end, Archive saved) {
        Outlook outlook = Outlook.of(settings, initial, end, new MovingFrame(settings, 0).store(saved), budget.pass());
        return AdaptiveLdg.restore(outlook, budget, effort, saved);
    }

    @Override
    public Refinement refine(Settings settings, List<Profile> initial) {
        Settings fitted = Faces.fitted(settings);
        Mesh halves = halved(fitted.mesh(), facesToAdd(fitted, initial));
        Settings finer = settings.with(copy -> {
            copy.mesh = halves.withEndsOf(settings.mesh());
            // The Radau projection does not exist on every mesh.
            copy.projection = Projection.L2;
        });
        return new Refinement(finer, Math.min(settings.degree() + 1, 2 * settings.stages()));
    }

    /** Halved cells may miss a thin feature as the whole ones do, and then agree with them. */
    private static double[] facesToAdd(Settings settings, List<Profile> initial) {
        Mesh mesh = settings.mesh();
        double apart = APART * settings.ulp();
        return Arrays.stream(StartFeatures.facesOfAll(StartFeatures.ofAll(settings, initial, 1), List.of()))
                .filter(x -> {
                    int cell = mesh.cellAt(x);
                    return Math.abs(Math.IEEEremainder(x - mesh.face(cell), mesh.width(cell) / 2)) > apart;
                })
                .toArray();
    }

    private static Mesh halved(Mesh mesh, double[] added) {
        if (mesh.isUniform() && added.length == 0) {
            return Mesh.uniform(mesh.left(), mesh.right(), 2 * mesh.cells());
        }
        double[] faces = Arrays.copyOf(added, added.length + 2 * mesh.cells() + 1);
        for (int cell = 0; cell < mesh.cells(); cell++) {
            faces[added.length + 2 * cell] = mesh.face(cell);
            faces[added.length + 2 * cell + 1] = mesh.face(cell) + mesh.width(cell) / 2;
        }
        faces[faces.length - 1] = mesh.right();
        Arrays.sort(faces);
        return Mesh.ofFaces(faces);
    }
}
