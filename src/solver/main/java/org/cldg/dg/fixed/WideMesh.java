package org.cldg.dg.fixed;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cldg.archive.Archive;
import org.cldg.dg.field.Departure;
import org.cldg.dg.space.Faces;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.problem.End;
import org.cldg.problem.Exterior;
import org.cldg.problem.Settings;

/**
 * A fixed mesh with its {@link Exterior}. A buffer has equal cells. Those of a layer grow by a factor that tends to 1 as the
 * mesh is refined, and what they reflect is of about the square of their own error, so the order stays.
 */
final class WideMesh {
    /** A layer reaches this many lengths of the domain. */
    private static final double REACH = 300;

    /** With n cells in the domain, each cell of a layer is wider than the last by this over √n, and by at most the second. */
    private static final double GROWTH = 4;

    private static final double MOST_GROWTH = 0.7;

    /** The buffers may have this many times the cells of the domain, and so many more. */
    private static final int MOST_TIMES = 32;

    private static final int MOST_MORE = 20_000;

    private WideMesh() {}

    /** Returns the settings on a mesh that serves for a signed time, with about this relative error. */
    static Settings of(Settings domain, Departure departure, double time, double error) {
        Mesh mesh = domain.mesh();
        Exterior exterior = Exterior.NONE;
        DoubleStream.Builder faces = DoubleStream.builder();
        for (int side = 0; side < 2; side++) {
            if (departure.isOpen(side)) {
                double x = new End(mesh, side).x();
                double width = (2 * side - 1)
                        * Math.min(
                                4 * domain.length() / mesh.cells(),
                                Math.max(domain.length() / mesh.cells() / 4, mesh.width(side * (mesh.cells() - 1))));
                int half = (int) Math.min(
                        (double) most(mesh), Math.ceil(departure.buffer(side, time, error) / Math.abs(2 * width)));
                IntStream.rangeClosed(1, 2 * half + 1).forEach(n -> faces.add(x + n * width));
                Exterior.Side outside =
                        new Exterior.Side(x, x + half * width, x + 2 * half * width, x + (2 * half + 1) * width);
                exterior = exterior.with(side, outside, Math.signum(time));
                double growth = 1 + Math.min(MOST_GROWTH, GROWTH / Math.sqrt(mesh.cells()));
                for (double depth = 0, next = width / 2; Math.abs(depth) < REACH * domain.length(); next *= growth) {
                    depth += next;
                    faces.add(outside.layer() + depth);
                }
            }
        }
        return on(domain, Faces.with(mesh, faces.build().toArray()), exterior);
    }

    private static long most(Mesh domain) {
        return (long) MOST_TIMES * domain.cells() + MOST_MORE;
    }

    private static Settings on(Settings settings, Mesh mesh, Exterior exterior) {
        return settings.with(copy -> {
            copy.mesh = mesh;
            copy.exterior = exterior;
        });
    }

    /** Returns whether a run can afford such settings. */
    static boolean fits(Settings domain, Settings wide) {
        return wide.mesh().cells() < most(domain.mesh())
                && FixedLdg.memory(wide) < Runtime.getRuntime().maxMemory() / 3;
    }

    /** Returns whether nothing comes back from the far end of a layer in some time. */
    static boolean lasts(Settings domain, Departure departure, double time) {
        return departure.reach(time, 1e-13) < REACH * domain.length();
    }

    /** Writes the mesh of some settings, or returns those with the one that is read. */
    static Settings store(Settings settings, Archive archive) {
        Mesh mesh = settings.mesh();
        List<Double> faces = archive.list(
                IntStream.rangeClosed(0, mesh.cells()).mapToObj(mesh::face).toList(), 0.0, archive::number);
        try {
            return on(
                    settings,
                    Mesh.ofFaces(faces.stream().mapToDouble(Double::doubleValue).toArray())
                            .withEndsOf(mesh),
                    settings.exterior().store(archive));
        } catch (InvalidProblemException invalid) {
            throw Archive.damaged("its faces do not increase");
        }
    }
}
