package org.cldg.dg.space;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cldg.model.Mesh;
import org.cldg.problem.Settings;

/** Makes meshes from the faces of others. */
public final class Faces {
    private Faces() {}

    /** Returns the settings with the nearest inner face moved onto each point potential. One that has no face to take gets a new one. */
    public static Settings fitted(Settings settings) {
        Mesh mesh = settings.mesh();
        double[] points = settings.pointPositions();
        if (points.length == 0) {
            return settings;
        }
        TreeSet<Double> faces = new TreeSet<>();
        IntStream.rangeClosed(0, mesh.cells()).forEach(face -> faces.add(mesh.face(face)));
        Set<Double> taken = new HashSet<>(List.of(mesh.left(), mesh.right()));
        for (double x : points) {
            int cell = mesh.cellAt(x);
            double nearest = mesh.face(x - mesh.face(cell) < mesh.face(cell + 1) - x ? cell : cell + 1);
            boolean isOn = Math.abs(x - nearest) <= 16 * settings.ulp();
            if (taken.add(nearest)) {
                faces.remove(nearest);
            }
            faces.add(isOn ? nearest : x);
        }
        double[] all = faces.stream().mapToDouble(Double::doubleValue).toArray();
        return settings.on(Mesh.ofFaces(all).withEndsOf(mesh), settings.degree());
    }

    /** Returns a mesh with some more faces, inside or beyond it. */
    public static Mesh with(Mesh mesh, double[] more) {
        DoubleStream own = IntStream.rangeClosed(0, mesh.cells()).mapToDouble(mesh::face);
        return Mesh.ofFaces(
                        DoubleStream.concat(own, Arrays.stream(more)).sorted().toArray())
                .withEndsOf(mesh);
    }

    /** Returns the part of a mesh between two faces. */
    public static Mesh between(Mesh mesh, int first, int last) {
        return Mesh.ofFaces(IntStream.rangeClosed(first, last)
                        .mapToDouble(mesh::face)
                        .toArray())
                .withEndsOf(mesh);
    }
}
