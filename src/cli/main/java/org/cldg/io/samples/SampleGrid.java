package org.cldg.io.samples;

import org.cldg.model.Mesh;

/** Points from one end of the domain to the other with as many in every cell: evenly spaced on a uniform mesh. */
public record SampleGrid(Mesh mesh, int count) {
    public double position(int index) {
        double cells = (double) index * mesh.cells() / (count - 1);
        int cell = (int) cells;
        if (cell >= mesh.cells()) {
            return mesh.right();
        }
        return Math.min(mesh.face(cell + 1), mesh.face(cell) + (cells - cell) * mesh.width(cell));
    }
}
