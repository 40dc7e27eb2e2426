package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.cldg.model.Invariant;
import org.cldg.model.Mesh;

/** The part of a saved state that holds the settings which a solver must share to continue from it. */
final class SavedSettings {
    /** In lengths of the domain. Faces may come from a function whose last bits differ between JVMs. */
    private static final double FACE_TOLERANCE = 1e-12;

    /** Version 1 holds only the {@link #grading}, which many meshes share. */
    private static final double GRADING_TOLERANCE = 1e-9;

    private static final int FACES_PER_BLOCK = 1024;

    private SavedSettings() {}

    static void write(DataOutputStream out, Settings settings) throws IOException {
        Mesh mesh = settings.mesh();
        out.writeDouble(mesh.cells());
        out.writeDouble(mesh.left());
        out.writeDouble(mesh.right());
        out.writeBoolean(mesh.isUniform());
        if (!mesh.isUniform()) {
            writeInnerFaces(out, mesh);
        }
        out.writeDouble(boundary(mesh));
        out.writeDouble(settings.degree());
        out.writeDouble(settings.theta());
        out.writeDouble(settings.stages());
        out.writeInt(settings.fields());
        out.writeBoolean(settings.conserved() == Invariant.ENERGY);
    }

    private static void writeInnerFaces(DataOutputStream out, Mesh mesh) throws IOException {
        ByteBuffer block = ByteBuffer.allocate(FACES_PER_BLOCK * Double.BYTES);
        for (int face = 1; face < mesh.cells(); face++) {
            block.putDouble(mesh.face(face));
            if (!block.hasRemaining() || face == mesh.cells() - 1) {
                out.write(block.array(), 0, block.position());
                block.clear();
            }
        }
    }

    /** Reads the settings of a state of this version, and throws unless they are the solver's. */
    static void check(DataInputStream in, int version, Settings settings) throws IOException {
        Mesh mesh = settings.mesh();
        require(in.readDouble() == mesh.cells(), "cells");
        if (version == 1) {
            require(in.readDouble() == mesh.left() && in.readDouble() == mesh.right(), "domain");
            require(Math.abs(in.readDouble() - grading(mesh)) <= GRADING_TOLERANCE, "faces");
        } else {
            require(isFace(in.readDouble(), mesh, 0) && isFace(in.readDouble(), mesh, mesh.cells()), "domain");
            require(in.readBoolean() ? hasEqualCells(mesh) : hasInnerFaces(mesh, in), "faces");
        }
        require(in.readDouble() == boundary(mesh), "boundary");
        require(in.readDouble() == settings.degree(), "degree");
        require(in.readDouble() == settings.theta(), "theta");
        require(in.readDouble() == settings.stages(), "stages");
        require((version == 1 ? 1 : in.readInt()) == settings.fields(), "fields");
        require((version > 1 && in.readBoolean()) == (settings.conserved() == Invariant.ENERGY), "conserve");
    }

    static void require(boolean same, String setting) throws IOException {
        if (!same) {
            throw new IOException("the saved state differs from this solver in its " + setting
                    + "; restore it with the settings that it was saved with");
        }
    }

    /** Returns whether the mesh is uniform, or has the faces of a uniform one. */
    static boolean hasEqualCells(Mesh mesh) {
        double width = (mesh.right() - mesh.left()) / mesh.cells();
        for (int face = 1; face < mesh.cells() && !mesh.isUniform(); face++) {
            if (!isFace(mesh.left() + face * width, mesh, face)) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasInnerFaces(Mesh mesh, DataInputStream in) throws IOException {
        ByteBuffer block = ByteBuffer.allocate(FACES_PER_BLOCK * Double.BYTES);
        for (int first = 1; first < mesh.cells(); first += FACES_PER_BLOCK) {
            int count = Math.min(FACES_PER_BLOCK, mesh.cells() - first);
            in.readFully(block.array(), 0, count * Double.BYTES);
            for (int i = 0; i < count; i++) {
                if (!isFace(block.getDouble(i * Double.BYTES), mesh, first + i)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** On a short domain far from 0, the last bit of a face is worth more than the tolerance. */
    private static boolean isFace(double x, Mesh mesh, int face) {
        double tolerance = Math.max(FACE_TOLERANCE * (mesh.right() - mesh.left()), 2 * Math.ulp(mesh.face(face)));
        return Math.abs(x - mesh.face(face)) <= tolerance;
    }

    private static int boundary(Mesh mesh) {
        return switch (mesh.boundary()) {
            case PERIODIC -> 0;
            case DIRICHLET -> 1;
            case NEUMANN -> 2;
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
