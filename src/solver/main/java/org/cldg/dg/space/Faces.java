package org.cldg.dg.space;

import java.util.HashSet;
import java.util.stream.IntStream;
import java.util.List;
import org.cldg.model.Mesh;
import java.util.Set;
import org.cldg.problem.Settings;
import java.util.TreeSet;

/** Gives each point potential a face of a fixed mesh. */
public final class Faces {
    private Faces() {}

    /** Returns the settings with the nearest inner face moved onto each. One that has no face to take gets a new one. */
    public static Settings fitted(Settings settings) {
        Mesh mesh = settings.mesh();
        TreeSet<Double> faces = new TreeSet<>();
        Set<Double> taken = new HashSet<>(List.of(mesh.left(), mesh.right()));
        for (double x : settings.pointPositions()) {
            int cell = mesh.cellAt(x);
            double nearest = mesh.face(x - mesh.face(cell) < mesh.face(cell + 1) - x ? cell : cell + 1);
            boolean isFree = taken.add(nearest);
            if (Math.abs(x - nearest) > 16 * settings.ulp()) {
                if (faces.isEmpty()) {
                    IntStream.rangeClosed(0, mesh.cells()).forEach(face -> faces.add(mesh.face(face)));
                }
                faces.add(x);
                if (isFree) {
                    faces.remove(nearest);
                }
            } else if (!faces.isEmpty()) {
                faces.add(nearest);
            }
        }
        double[] all = faces.stream().mapToDouble(Double::doubleValue).toArray();
        return faces.isEmpty() ? settings : settings.on(Mesh.ofFaces(all).withEndsOf(mesh), settings.degree());
    }
}
