package org.cldg.adjoint;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cldg.method.Unknowns;
import org.cldg.model.Mesh;
import org.cldg.quadrature.Quadrature;

/**
 * Gauss points on the cells of a mesh, each cut at some further positions.
 *
 * @param cuts increasing
 * @param whole the points of a whole cell, or 0 for its left face alone, as on a grid
 * @param least those of the narrowest piece
 */
@SuppressWarnings("ArrayRecordComponent")
public record Rule(Mesh mesh, double[] cuts, int whole, int least) {
    /** Takes points and their weights, a block at a time. */
    public interface Visitor {
        void visit(PointArrays at, double[] weights);
    }

    /** Returns one that integrates a field on this mesh, times a polynomial of degree 7 on each piece, to round-off. */
    public static Rule exact(Unknowns of, double[] cuts) {
        return of.degree() == 0 ? new Rule(of.mesh(), cuts, 9, 5) : new Rule(of.mesh(), cuts, of.degree() + 9, 6);
    }

    /** Returns the faces of a mesh that are so many apart, and the cuts between them. */
    public static double[] faces(Mesh mesh, int stride, double[] cuts) {
        DoubleStream own = IntStream.rangeClosed(0, (mesh.cells() - 1) / stride + 1)
                .mapToDouble(j -> mesh.face(Math.min(mesh.cells(), j * stride)));
        double[] all = DoubleStream.concat(own, Arrays.stream(cuts).filter(x -> x > mesh.left() && x < mesh.right()))
                .toArray();
        Arrays.sort(all);
        return all;
    }

    public void forEach(double time, Visitor visitor) {
        double[] faces = faces(mesh, 1, cuts);
        double[] x = new double[PointArrays.BLOCK];
        double[] weights = new double[x.length];
        PointArrays block = new PointArrays();
        int count = 0;
        for (int j = 0; j + 1 < faces.length; j++) {
            double width = faces[j + 1] - faces[j];
            double share = Math.min(1, width / mesh.width(mesh.cellAt(faces[j] + width / 2)));
            int size = least + (int) Math.round((whole - least) * Math.sqrt(share));
            Quadrature gauss = Quadrature.gauss(Math.max(1, size));
            for (int q = 0; width > 0 && q < gauss.size(); q++) {
                x[count] = size == 0 ? faces[j] : faces[j] + gauss.offset(q, width, 0);
                weights[count++] = width * gauss.weight(q);
            }
            if (count + whole >= x.length || j + 2 == faces.length) {
                visitor.visit(block.clear(x, count, time), weights);
                count = 0;
            }
        }
    }
}
