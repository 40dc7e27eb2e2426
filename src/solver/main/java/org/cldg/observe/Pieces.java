package org.cldg.observe;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cldg.adjoint.PointArrays;
import org.cldg.adjoint.Rule;
import org.cldg.method.Unknowns;
import org.cldg.model.Coefficient;
import org.cldg.model.InvalidProblemException;
import org.cldg.quadrature.Quadrature;
import org.cldg.warning.Numbers;

/**
 * Cuts the domain into pieces on which a coefficient of the solution is a polynomial. They begin as the cells, cut at the named features,
 * and are halved while the polynomial through their Gauss points misses the values just inside their ends.
 */
final class Pieces {
    /** Takes a piece: the positions of its two ends and its Gauss points, in order, and the values there, from an index on. */
    interface Visitor {
        void visit(double left, double right, double[] x, double[] values, int from);
    }

    /** A piece of a grid is so many spacings wide. */
    private static final int SPACINGS = 4;

    /** Halving ends at this many pieces more, and fails if they may be off by this share of the integral of the modulus. */
    private static final int MOST = 1 << 18;

    private static final double HOPELESS = 1e-6;

    /** A misfit that noise of this size in the fields changes is round-off. */
    private static final double JITTER = 1e-14;

    /** The Gauss points, and an end on either side. */
    final Quadrature rule;

    private final FieldSamples samples;
    private final Coefficient coefficient;
    private final double[] faces;
    private final double ulp;

    /** The weights of the Gauss points in the polynomial at the right end. */
    private final double[] toEnd;

    /** About the integral of the modulus. */
    private double scale;

    Pieces(FieldSamples samples, Unknowns mesh, boolean isGrid, Coefficient coefficient, double[] features) {
        this.samples = samples;
        this.coefficient = coefficient;
        Quadrature gauss = Quadrature.gauss(isGrid ? 16 : Math.max(8, Math.min(24, 2 * mesh.degree() + 4)));
        rule = gauss.withEnds(1);
        faces = Rule.faces(mesh.mesh(), isGrid ? SPACINGS : 1, features);
        ulp = Math.ulp(Math.max(Math.abs(faces[0]), Math.abs(faces[faces.length - 1])));
        toEnd = new double[gauss.size()];
        for (double[] mode : gauss.projection(gauss.size())) {
            Arrays.setAll(toEnd, q -> toEnd[q] + mode[q]);
        }
    }

    /** Visits pieces whose misfits are each under a share of the integral of the modulus. */
    void forEach(double share, Visitor visitor) {
        double[] ends = IntStream.range(0, 2 * faces.length - 2)
                .mapToDouble(i -> faces[(i + 1) / 2])
                .toArray();
        double lost = 0;
        for (int level = 0, before = ends.length; ends.length > 0; level++) {
            double[] noise = level > 1 && ends.length > before ? noise(ends) : null;
            boolean isLast = ends.length > 2 * (MOST + faces.length);
            DoubleStream.Builder halves = DoubleStream.builder();
            // The first blocks know only a part of the scale, so a small mesh is sampled whole before it is judged.
            for (int first = 0; first < ends.length; first += 2 * MOST / 16) {
                Batch batch = new Batch(ends, first, Math.min(ends.length, first + 2 * MOST / 16));
                scale = level == 0 ? scale + batch.size() : Math.max(scale, batch.size());
                for (int n = 0; n < batch.count; n++) {
                    double left = ends[first + 2 * n];
                    double right = ends[first + 2 * n + 1];
                    double misfit = batch.misfit(n);
                    boolean fits = misfit <= share * scale
                            || (noise != null && Math.abs(noise[first / 2 + n] - misfit) > misfit / 8);
                    if (fits || isLast || right - left < 256 * ulp) {
                        lost += fits ? 0 : misfit;
                        visitor.visit(left, right, batch.x, batch.values, n * rule.size());
                    } else {
                        halves.add(left)
                                .add((left + right) / 2)
                                .add((left + right) / 2)
                                .add(right);
                    }
                }
            }
            before = ends.length;
            ends = halves.build().toArray();
        }
        if (lost > Math.max(share, HOPELESS) * scale) {
            throw new InvalidProblemException(
                    "observe", "its argument has a pole, or changes too fast to be followed; smooth it");
        }
    }

    private double[] noise(double[] ends) {
        samples.jitter = JITTER;
        Batch batch = new Batch(ends, 0, ends.length);
        samples.jitter = 0;
        return IntStream.range(0, batch.count).mapToDouble(batch::misfit).toArray();
    }

    /** The values on some pieces, whose two ends follow each other in an array. */
    private final class Batch {
        final int count;
        final double[] x;
        final double[] values;
        private final double[] widths;

        Batch(double[] ends, int from, int to) {
            count = (to - from) / 2;
            int size = rule.size();
            x = new double[count * size];
            values = new double[x.length];
            widths = new double[count];
            for (int n = 0; n < count; n++) {
                double left = ends[from + 2 * n];
                widths[n] = ends[from + 2 * n + 1] - left;
                for (int q = 1; q < size - 1; q++) {
                    x[n * size + q] = left + widths[n] * ((1 + rule.point(q)) / 2);
                }
                double inset = Math.min(16 * ulp, widths[n] / 1024);
                x[n * size] = left + inset;
                x[n * size + size - 1] = ends[from + 2 * n + 1] - inset;
            }
            for (int at = 0; at < x.length; at += PointArrays.BLOCK) {
                double[] some = Arrays.copyOfRange(x, at, Math.min(x.length, at + PointArrays.BLOCK));
                System.arraycopy(samples.moveTo(some, some.length).of(coefficient), 0, values, at, some.length);
            }
            for (int i = 0; i < x.length; i++) {
                if (!Double.isFinite(values[i])) {
                    throw new InvalidProblemException(
                            "observe",
                            "its argument is not finite at x = " + Numbers.brief(x[i])
                                    + "; give it a value everywhere");
                }
            }
        }

        double size() {
            double sum = 0;
            for (int n = 0; n < count; n++) {
                for (int q = 0; q < rule.size(); q++) {
                    sum += widths[n] * rule.weight(q) * Math.abs(values[n * rule.size() + q]);
                }
            }
            return sum;
        }

        /** A sliver between two faces that round-off has parted has none. */
        double misfit(int n) {
            int first = n * rule.size();
            int last = first + rule.size() - 1;
            double left = -values[first];
            double right = -values[last];
            for (int q = 0; q < toEnd.length; q++) {
                left += toEnd[q] * values[last - 1 - q];
                right += toEnd[q] * values[first + 1 + q];
            }
            return widths[n] * (Math.abs(left) + Math.abs(right));
        }
    }
}
