package org.cldg.io.input;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cldg.formula.Given;
import org.cldg.formula.Lazy;
import org.cldg.io.samples.Stencil;
import org.cldg.io.text.Quoting;
import org.cldg.model.InvalidProblemException;
import org.cldg.warning.Numbers;

/** One real part of a table, as a polynomial on each interval. A value costs an index, and up to eight multiplications. */
final class TableFunction implements Given {
    /** What lies between two positions. */
    enum Between {
        SMOOTH(Stencil.POINTS),
        LINEAR(2),
        STEPS(1);

        final int terms;

        Between(int terms) {
            this.terms = terms;
        }
    }

    /** An argument may lie so many spacings outside: one, and the rounding of the positions. */
    private static final double REACH = 1 + 1e-9;

    /** A fourth difference is a thin feature if it is this many times those at a distance of so many to twice so many values. */
    private static final double ISOLATED = 30;

    private static final int APART = 8;

    private final String name;
    private final double[] x;
    private final double[] y;
    private final Between between;
    private final int terms;

    /** The entry of its first value in a gradient, or −1. */
    private final int firstSlot;

    /** For each value, the coefficients of the powers of z on the interval that it begins, where z runs from 0 to 1. */
    private final double[] powers;

    /** For a gradient: the Lagrange polynomials of each interval. */
    private final double[][][] bases;

    private final double[] inverseWidths;
    private final double lowest;
    private final double highest;
    private final double perLength;
    private final Lazy<Given> slope = new Lazy<>(() -> new TableFunction(this));
    private final Map<Places, double[]> places = new ConcurrentHashMap<>();

    TableFunction(String name, double[] x, double[] y, Between between, int firstSlot) {
        this.name = name;
        this.x = x;
        this.y = y;
        this.between = between;
        this.firstSlot = firstSlot;
        terms = between.terms;
        int last = x.length - 1;
        lowest = x[0] - REACH * (x[1] - x[0]);
        highest = x[last] + REACH * (x[last] - x[last - 1]);
        perLength = last / (x[last] - x[0]);
        inverseWidths = new double[x.length];
        powers = between == Between.STEPS ? y : new double[terms * last];
        Basis basis = new Basis();
        bases = new double[firstSlot < 0 ? 0 : last][][];
        for (int j = 0; j < last && between != Between.STEPS; j++) {
            inverseWidths[j] = 1 / (x[j + 1] - x[j]);
            basis.moveTo(j);
            if (firstSlot >= 0) {
                bases[j] = basis.powers;
            }
            powers[terms * j] = y[j];
            for (int k = 1; k < basis.stencil.size; k++) {
                double rise = y[basis.stencil.samples[k]] - y[j];
                for (int p = 1; p < terms; p++) {
                    powers[terms * j + p] += rise * basis.powers[k][p];
                }
            }
        }
    }

    /** Makes the derivative of another. */
    private TableFunction(TableFunction of) {
        name = of.name;
        x = of.x;
        y = new double[x.length];
        between = of.between;
        terms = of.terms;
        firstSlot = -1;
        bases = of.bases;
        inverseWidths = of.inverseWidths;
        lowest = of.lowest;
        highest = of.highest;
        perLength = of.perLength;
        powers = new double[of.powers.length];
        Arrays.setAll(
                powers,
                i -> (i + 1) % terms == 0 ? 0 : ((i + 1) % terms) * of.powers[i + 1] * inverseWidths[i / terms]);
    }

    /** The Lagrange polynomials of an interval, in powers of z. Intervals whose stencils are alike share them. */
    private final class Basis {
        final Stencil stencil = new Stencil(x);
        double[][] powers = {};
        private final double[] nodes = new double[Stencil.POINTS];

        private int size;

        void moveTo(int next) {

            stencil.choose(next, terms);
            double difference = Math.abs(stencil.size - size);
            for (int k = 0; k < stencil.size; k++) {
                difference += Math.abs(stencil.nodes[k] - nodes[k]);
            }
            // Positions are rounded, and that much of a spacing means nothing.
            if (difference > 64 * Math.ulp(Math.max(-x[0], x[x.length - 1])) * inverseWidths[next]) {
                size = stencil.size;
                System.arraycopy(stencil.nodes, 0, nodes, 0, size);
                powers = IntStream.range(0, size).mapToObj(this::lagrange).toArray(double[][]::new);
            }
        }

        private double[] lagrange(int k) {
            double[] product = new double[terms];
            product[0] = 1;
            for (int other = 0; other < size; other++) {
                for (int p = terms - 1; p >= 0 && other != k; p--) {
                    product[p] = ((p > 0 ? product[p - 1] : 0) - nodes[other] * product[p]) / (nodes[k] - nodes[other]);
                }
            }
            return product;
        }
    }

    /** Even spacing needs no search. */
    private int intervalOf(double at) {
        if (at < lowest || at > highest) {
            throw new InvalidProblemException(
                    "tables",
                    "the table " + name + " is read at " + Numbers.brief(at) + ", but spans only ["
                            + Quoting.number(x[0]) + ", " + Quoting.number(x[x.length - 1])
                            + "]; extend it, or keep its argument within that");
        }
        int last = x.length - (between == Between.STEPS ? 1 : 2);
        int j = Math.max(0, Math.min(last, (int) ((at - x[0]) * perLength)));
        if ((at >= x[j] || j == 0) && (j == last || at < x[j + 1])) {
            return j;
        }
        int found = Arrays.binarySearch(x, at);
        return Math.max(0, Math.min(last, found >= 0 ? found : -found - 2));
    }

    @Override
    public double at(double position) {
        int j = intervalOf(position);
        double z = (position - x[j]) * inverseWidths[j];
        int i = terms * j;
        if (terms < Stencil.POINTS) {
            return powers[i] + z * (terms > 1 ? powers[i + 1] : 0);
        }
        double z2 = z * z;
        return (powers[i] + z * powers[i + 1])
                + z2 * (powers[i + 2] + z * powers[i + 3])
                + z2 * z2 * ((powers[i + 4] + z * powers[i + 5]) + z2 * (powers[i + 6] + z * powers[i + 7]));
    }

    @Override
    public void sample(double[] at, double[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = at(at[i]);
        }
    }

    @Override
    public Optional<Given> slope() {
        return Optional.of(slope.get());
    }

    @Override
    public boolean jumps() {
        return between == Between.STEPS;
    }

    @Override
    public double[] places(Places kind) {
        if (kind == Places.NODES) {
            return x;
        }
        IntPredicate counts = switch (between) {
            case STEPS -> j -> j > 0 && y[j] != y[j - 1];
            case LINEAR -> j -> kind == Places.CORNERS && j > 0 && j < x.length - 1 && isCorner(j);
            case SMOOTH -> j -> kind == Places.FEATURES && isSpike(j);
        };
        return places.computeIfAbsent(
                kind,
                key -> IntStream.range(0, x.length)
                        .filter(counts)
                        .mapToDouble(j -> x[j])
                        .toArray());
    }

    private boolean isCorner(int j) {
        double expected = y[j] + (y[j] - y[j - 1]) * (x[j + 1] - x[j]) * inverseWidths[j - 1];
        return Math.abs(y[j + 1] - expected) > 1e-13 * (Math.abs(y[j - 1]) + Math.abs(y[j]) + Math.abs(y[j + 1]));
    }

    /** A long table may hold what is too thin for any search. */
    private boolean isSpike(int j) {
        double own = fourth(j);
        if (!(own > fourth(j - 1) && own >= fourth(j + 1) && own > 1e-9 * Math.abs(y[j]))) {
            return false;
        }
        return IntStream.rangeClosed(APART, 2 * APART)
                .allMatch(n -> own > ISOLATED * Math.max(fourth(j - n), fourth(j + n)));
    }

    private double fourth(int j) {
        return j < 2 || j >= y.length - 2 ? 0 : Math.abs(y[j - 2] + y[j + 2] - 4 * (y[j - 1] + y[j + 1]) + 6 * y[j]);
    }

    @Override
    public BitSet slots() {
        BitSet slots = new BitSet();
        slots.set(Math.max(0, firstSlot), firstSlot < 0 ? 0 : firstSlot + y.length);
        return slots;
    }

    /** The weights of each run of arguments in one interval are first summed by their powers. */
    @Override
    public void pull(double[] at, double[] weights, int count, double[] gradient) {
        if (firstSlot < 0) {
            return;
        }
        double[] moments = new double[terms];
        Stencil stencil = new Stencil(x);
        for (int i = 0, j = intervalOf(at[0]), next; i < count; i++, j = next) {
            double z = (at[i] - x[j]) * inverseWidths[j];
            double weight = weights[i];
            for (int p = 0; p < terms; p++, weight *= z) {
                moments[p] += weight;
            }
            next = i + 1 < count ? intervalOf(at[i + 1]) : -1;
            if (next != j) {
                spread(stencil, j, moments, gradient);
                Arrays.fill(moments, 0);
            }
        }
    }

    private void spread(Stencil stencil, int interval, double[] moments, double[] gradient) {
        if (between == Between.STEPS) {
            gradient[firstSlot + interval] += moments[0];
            return;
        }
        stencil.choose(interval, terms);
        for (int k = 0; k < stencil.size; k++) {
            double sum = 0;
            for (int p = 0; p < terms; p++) {
                sum += bases[interval][k][p] * moments[p];
            }
            gradient[firstSlot + stencil.samples[k]] += sum;
        }
    }
}
