package org.cldg.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.IntStream;
import org.cldg.archive.Archive;
import org.cldg.model.Boundary;
import org.cldg.model.Invariant;
import org.cldg.model.Mesh;
import org.cldg.model.Method;
import org.cldg.problem.Settings;
import org.cldg.problem.Spectral;

/** The part of a saved state that holds the settings which a solver must share to continue from it. */
final class SavedSettings {
    /** In lengths of the domain. Faces may come from a function whose last bits differ between JVMs. */
    private static final double FACE_TOLERANCE = 1e-12;

    /** Version 1 holds only the {@link #grading}, which many meshes share. */
    private static final double GRADING_TOLERANCE = 1e-9;

    private SavedSettings() {}

    /** Writes the settings and the method in use, or reads them and throws unless they are the solver's. Returns that method. */
    static Method store(Archive archive, Settings settings, Method inUse, boolean isVersionOne) {
        archive.section("settings");
        Mesh mesh = settings.mesh();
        same(archive, mesh.cells(), "cells");
        require(isFace(archive, mesh, 0) && isFace(archive, mesh, mesh.cells()), "domain");
        if (isVersionOne) {
            require(Math.abs(archive.number(0) - grading(mesh)) <= GRADING_TOLERANCE, "faces");
        } else if (archive.flag(mesh.isUniform())) {
            require(hasEqualCells(mesh), "faces");
        } else {
            for (int face = 1; face < mesh.cells(); face++) {
                require(isFace(archive, mesh, face), "faces");
            }
        }
        same(archive, boundary(mesh), "boundary or dimension");
        same(archive, settings.degree(), "degree");
        same(archive, settings.theta(), "theta");
        same(archive, settings.stages(), "stages");
        require((isVersionOne ? 1 : archive.whole(settings.fields())) == settings.fields(), "fields");
        boolean keepsEnergy = settings.conserved() == Invariant.ENERGY;
        require((!isVersionOne && archive.flag(keepsEnergy)) == keepsEnergy, "conserve");
        if (settings.adapts()) {
            same(archive, settings.startTime(), "start");
            same(archive, settings.tolerance(), "tolerance");
            require(archive.flag(settings.verifies()) == settings.verifies(), "verify");
        }
        Method method = archive.version > 2 ? archive.name(inUse) : Method.LDG;
        require(method != Method.AUTO && (method == settings.method() || settings.method() == Method.AUTO), "method");
        if (method == Method.FOURIER) {
            Spectral spectral = settings.spectral();
            same(archive, spectral.points(), "points");
            same(archive, spectral.order(), "order");
            same(archive, spectral.least(), "band");
            same(archive, spectral.greatest(), "band");
        }
        return method;
    }

    private static void same(Archive archive, double value, String setting) {
        require(archive.number(value) == value, setting);
    }

    private static void require(boolean same, String setting) {
        if (!same) {
            throw new UncheckedIOException(new IOException("the saved state differs from this solver in its " + setting
                    + "; restore it with the settings that it was saved with"));
        }
    }

    /** Returns whether the mesh is uniform, or has the faces of a uniform one. */
    static boolean hasEqualCells(Mesh mesh) {
        double width = (mesh.right() - mesh.left()) / mesh.cells();
        return mesh.isUniform()
                || IntStream.range(1, mesh.cells()).allMatch(face -> isFace(mesh.left() + face * width, mesh, face));
    }

    private static boolean isFace(Archive archive, Mesh mesh, int face) {
        return isFace(archive.number(mesh.face(face)), mesh, face);
    }

    /** On a short domain far from 0, the last bit of a face is worth more than the tolerance. */
    private static boolean isFace(double x, Mesh mesh, int face) {
        double tolerance = Math.max(FACE_TOLERANCE * (mesh.right() - mesh.left()), 2 * Math.ulp(mesh.face(face)));
        return Math.abs(x - mesh.face(face)) <= tolerance;
    }

    /** Equal ends on a line have the numbers 0 to 3. */
    private static int boundary(Mesh mesh) {
        int right = number(mesh.rightBoundary());
        return right + 4 * (right ^ number(mesh.leftBoundary())) + 16 * (mesh.dimension() - 1);
    }

    private static int number(Boundary end) {
        return switch (end) {
            case PERIODIC -> 0;
            case DIRICHLET -> 1;
            case NEUMANN -> 2;
            case OPEN -> 3;
        };
    }

    /** Returns the root mean square distance of the faces from equal spacing, relative to the domain. */
    private static double grading(Mesh mesh) {
        double sum = 0;
        for (int j = 1; j < mesh.cells() && !mesh.isUniform(); j++) {
            double shift = (mesh.face(j) - mesh.left()) / (mesh.right() - mesh.left()) - (double) j / mesh.cells();
            sum += shift * shift;
        }
        return Math.sqrt(sum / mesh.cells());
    }
}
