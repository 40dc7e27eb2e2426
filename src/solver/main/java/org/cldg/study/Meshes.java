package org.cldg.study;

import java.util.Arrays;
import org.cldg.model.Mesh;

/** Coarser and finer relatives of a mesh. They keep its grading, and as many of its faces as they can. */
final class Meshes {
    private Meshes() {}

    /** Merges neighbours, a power of two at a time, until at most this many cells are left. */
    static Mesh merged(Mesh mesh, int mostCells) {
        int stride = 1;
        while ((mesh.cells() + stride - 1) / stride > mostCells) {
            stride *= 2;
        }
        int step = stride;
        int cells = (mesh.cells() + step - 1) / step;
        if (mesh.isUniform()) {
            return uniform(mesh, cells);
        }
        double[] faces = new double[cells + 1];
        Arrays.setAll(faces, j -> mesh.face(Math.min(mesh.cells(), j * step)));
        return Mesh.ofFaces(faces).withEndsOf(mesh);
    }

    /** Returns about twice the cells of a relative of {@code origin}: undoes a merge, or else halves each cell. */
    static Mesh finer(Mesh mesh, Mesh origin) {
        if (mesh.cells() < origin.cells()) {
            return merged(origin, 2 * mesh.cells());
        }
        if (mesh.isUniform()) {
            return uniform(mesh, 2 * mesh.cells());
        }
        double[] faces = new double[2 * mesh.cells() + 1];
        Arrays.setAll(faces, j -> j % 2 == 0 ? mesh.face(j / 2) : mesh.face(j / 2) + mesh.width(j / 2) / 2);
        return Mesh.ofFaces(faces).withEndsOf(mesh);
    }

    /** Returns equal cells on the domain of a mesh, with its boundary. */
    static Mesh uniform(Mesh like, int cells) {
        return Mesh.uniform(like.left(), like.right(), cells).withEndsOf(like);
    }
}
