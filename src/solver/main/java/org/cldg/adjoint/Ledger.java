package org.cldg.adjoint;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cldg.method.Unknowns;
import org.cldg.model.Influence;
import org.cldg.model.Points;
import org.cldg.model.Pullback;
import org.cldg.problem.Guards;
import org.jspecify.annotations.Nullable;

/** Hands the influence of the terms on one mesh to their pullbacks, and keeps the sums of their parts in x until that mesh is left. */
public final class Ledger extends PointsView implements Influence {
    /** Turns the sums at the points of each block into their density, for a part that its points may not resolve. */
    public interface Density {
        Sampler of(double[][] sums);
    }

    /** Writes a density at some positions, and may use a second array. */
    public interface Sampler {
        void sample(double[] x, double[] values, double[] spare, int count);
    }

    private final double[] gradient;
    private final double[][] positions;
    private final Map<Pullback, double[][]> sums = new LinkedHashMap<>();
    private int block;
    private double[] byRe = {};
    private double[] byIm = {};

    /** The points of each block must stay the same. */
    public Ledger(double[] gradient, int blocks) {
        this.gradient = gradient;
        positions = new double[blocks][];
    }

    /** Does all for points that do not come again. */
    public static void once(double[] gradient, Pullback term, Points at, double[] byRe, double[] byIm) {
        Ledger ledger = new Ledger(gradient, 1);
        ledger.add(term, at, 0, byRe, byIm);
        ledger.close();
    }

    public void add(@Nullable Pullback term, Points at, int index, double[] re, double[] im) {
        if (term != null) {
            base = at;
            block = index;
            byRe = re;
            byIm = im;
            Guards.run("the derivative of a term", () -> term.add(this, gradient));
        }
    }

    /** Hands over the sums as they are. */
    public void close() {
        sums.forEach(this::handOver);
        sums.clear();
    }

    /** The same, but integrates the density of any part that names cuts. */
    public void close(Unknowns mesh, Density density) {
        sums.entrySet().removeIf(entry -> {
            double[] cuts = entry.getKey().cuts();
            if (cuts.length > 0) {
                Sampler function = density.of(entry.getValue());
                Rule.exact(mesh, cuts).forEach(Double.NaN, (at, weights) -> {
                    function.sample(at.x(), at.re(0), at.re(1), at.count());
                    Products.multiply(1, weights, at.re(0), at.re(0), at.count());
                    once(gradient, entry.getKey(), at, at.re(0), at.im(0));
                });
            }
            return cuts.length > 0;
        });
        close();
    }

    private void handOver(Pullback part, double[][] totals) {
        for (int index = 0; index < totals.length; index++) {
            if (totals[index] != null) {
                PointArrays at = new PointArrays().clear(positions[index], totals[index].length, Double.NaN);
                once(gradient, part, at, totals[index], at.im(0));
            }
        }
    }

    @Override
    public double[] byRe() {
        return byRe;
    }

    @Override
    public double[] byIm() {
        return byIm;
    }

    @Override
    public double[] sums(Pullback part) {
        double[][] totals = sums.get(part);
        if (totals == null) {
            totals = new double[positions.length][];
            sums.put(part, totals);
        }
        if (totals[block] == null) {
            totals[block] = new double[count()];
            positions[block] = Arrays.copyOf(x(), count());
        }
        return totals[block];
    }
}
