package org.cldg.observe;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cldg.adjoint.Ledger;
import org.cldg.adjoint.PointArrays;
import org.cldg.adjoint.Products;
import org.cldg.adjoint.Slopes;
import org.cldg.method.Adjoint;
import org.cldg.method.Evolution;
import org.cldg.method.Fields;
import org.cldg.model.Coefficient;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Method;
import org.cldg.model.Observable;
import org.cldg.model.Points;
import org.cldg.model.Sensitivity;
import org.cldg.problem.Guards;
import org.cldg.problem.Settings;

/** The observables of one state. Each is a weighted sum of a coefficient at some positions, or a function of such sums. */
public final class Reading {
    /** The misfit that an integral allows a piece. Its error is far smaller. */
    private static final double MISFIT = 1e-11;

    /** The slope of a value is taken over this share of the spacing of the unknowns. */
    private static final double SLOPE_STEP = 1e-3;

    private final Settings settings;
    private final Fields u;
    private final boolean isGrid;
    private final double time;

    public Reading(Settings settings, Fields u, Method method, double time) {
        this.settings = settings;
        this.u = u;
        this.time = time;
        isGrid = method == Method.FOURIER;
    }

    /** Reads the present state of an evolution. */
    public static Reading of(Settings settings, Evolution evolution) {
        return new Reading(
                settings,
                evolution.fields(),
                evolution.method(),
                evolution.clock().time());
    }

    /** Returns a total of some fields, by the sums of their own method. It allocates nothing. */
    public static double total(Observable.Total total, Fields u, double time) {
        return switch (total) {
            case CHARGE -> u.charge();
            case ENERGY -> u.energy(time);
            case MOMENTUM -> u.momentum();
        };
    }

    /**
     * Returns the value of an observable.
     *
     * @throws InvalidProblemException unless it is real and finite
     */
    public double value(Observable observable) {
        if (observable instanceof Observable.Total total) {
            boolean exists = total == Observable.Total.ENERGY
                    ? settings.equations().stream().allMatch(Equation::hasEnergy)
                    : total == Observable.Total.CHARGE || settings.mesh().dimension() == 1;
            return exists ? total(total, u, time) : Double.NaN;
        }
        double[] sum = new double[1];
        if (observable instanceof Observable.Combined combined) {
            guarded(combined.function()).sample(partsOf(combined), sum, sum);
        } else {
            forEachPoint(observable, (x, weight, value) -> sum[0] += weight * value);
        }
        if (!Double.isFinite(sum[0])) {
            throw new InvalidProblemException(
                    "observe",
                    "its value is not finite; look for a division by 0, or the root or logarithm of a negative number");
        }
        return sum[0];
    }

    private static Coefficient guarded(Coefficient coefficient) {
        Settings.require(coefficient.isReal(), "observe", "given a complex coefficient", "a real one");
        return Guards.coefficient(coefficient, "the observable");
    }

    private PointArrays partsOf(Observable.Combined combined) {
        PointArrays parts = PointArrays.at(u.mesh().left(), time);
        for (int k = 0; k < combined.parts().size(); k++) {
            double value = value(combined.parts().get(k));
            parts.re(k)[0] = value;
            parts.density(k)[0] = value * value + Settings.EMPTY;
        }
        return parts;
    }

    private interface PointVisitor {
        void visit(double x, double weight, double value);
    }

    private static Coefficient argumentOf(Observable leaf) {
        return leaf instanceof Observable.Integral integral
                ? integral.integrand()
                : leaf instanceof Observable.Peak peak ? peak.height() : ((Observable.At) leaf).value();
    }

    private void forEachPoint(Observable leaf, PointVisitor visitor) {
        Coefficient argument = guarded(argumentOf(leaf));
        FieldSamples samples = new FieldSamples(u, time);
        if (leaf instanceof Observable.Integral integral) {
            Pieces pieces = pieces(samples, argument, integral.features());
            pieces.forEach(MISFIT, (left, right, x, values, from) -> {
                for (int q = 1; q < pieces.rule.size() - 1; q++) {
                    visitor.visit(
                            x[from + q],
                            (right - left)
                                    * pieces.rule.weight(q)
                                    * settings.mesh().weight(x[from + q]),
                            values[from + q]);
                }
            });
            return;
        }
        double x = leaf instanceof Observable.Peak peak
                ? PeakSearch.place(samples, argument, pieces(samples, argument, peak.features()))
                : positionOf((Observable.At) leaf);
        visitor.visit(x, 1, samples.moveTo(new double[] {x}, 1).of(argument)[0]);
    }

    private Pieces pieces(FieldSamples samples, Coefficient argument, DoubleFunction<double[]> features) {
        return new Pieces(
                samples,
                u.get(0).unknowns(),
                isGrid,
                argument,
                Guards.positions(features).apply(time));
    }

    private double positionOf(Observable.At at) {
        double[] x = new double[1];
        guarded(at.position()).sample(PointArrays.at(0, time), x, x);
        Mesh mesh = u.mesh();
        if (!(x[0] >= mesh.left() - 4 * settings.ulp() && x[0] <= mesh.right() + 4 * settings.ulp())) {
            throw new InvalidProblemException(
                    "observe",
                    "x = " + x[0] + " lies outside the domain; give a position from " + mesh.left() + " to "
                            + mesh.right());
        }
        return x[0];
    }

    /** Adds a multiple of an observable's derivatives: by the solution to an adjoint, and by the parameters to a gradient. */
    public void seed(
            Observable observable, double factor, Sensitivity sensitivity, Adjoint adjoint, double[] gradient) {
        if (observable instanceof Observable.Total total) {
            seed(asIntegral(total), factor, sensitivity, adjoint, gradient);
        } else if (observable instanceof Observable.Combined combined) {
            PointArrays byParts =
                    pull(combined.function(), partsOf(combined), new double[] {factor}, sensitivity, gradient);
            for (int k = 0; k < combined.parts().size(); k++) {
                seed(combined.parts().get(k), byParts.re(k)[0], sensitivity, adjoint, gradient);
            }
        } else {
            seedLeaf(observable, factor, sensitivity, adjoint, gradient);
        }
    }

    private Observable asIntegral(Observable.Total total) {
        Settings.require(
                total != Observable.Total.ENERGY,
                "gradient",
                "of the built-in energy",
                "the energy as an integral of your own");
        int fields = settings.fields();
        return Observable.integral(Coefficient.real((at, values) -> {
            Arrays.fill(values, 0);
            for (int k = 0; k < fields; k++) {
                boolean isCharge = total == Observable.Total.CHARGE;
                Products.add(1, at.re(k), isCharge ? at.re(k) : at.im(fields + k), values, at.count());
                Products.add(isCharge ? 1 : -1, at.im(k), isCharge ? at.im(k) : at.re(fields + k), values, at.count());
            }
        }));
    }

    private void seedLeaf(Observable leaf, double factor, Sensitivity sensitivity, Adjoint adjoint, double[] gradient) {
        DoubleStream.Builder positions = DoubleStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        forEachPoint(leaf, (x, weight, value) -> {
            positions.add(x);
            weights.add(factor * weight);
        });
        double[] x = positions.build().toArray();
        double[] w = weights.build().toArray();
        FieldSamples samples = new FieldSamples(u, time);
        int fields = settings.fields();
        for (int from = 0; from < x.length; from += PointArrays.BLOCK) {
            int to = Math.min(x.length, from + PointArrays.BLOCK);
            samples.moveTo(Arrays.copyOfRange(x, from, to), to - from);
            PointArrays by = pull(argumentOf(leaf), samples, Arrays.copyOfRange(w, from, to), sensitivity, gradient);
            for (int k = 0; k < 2 * fields; k++) {
                if (by.has(k)) {
                    adjoint.seed(k % fields, k >= fields, samples, by.re(k), by.im(k));
                }
            }
        }
        if (leaf instanceof Observable.At at) {
            sensitivity
                    .pullback(at.position())
                    .ifPresent(pullback -> Ledger.once(
                            gradient,
                            pullback,
                            PointArrays.at(0, time),
                            new double[] {factor * slope(at, x[0])},
                            new double[1]));
        }
    }

    /** Books the derivatives of a coefficient by the parameters, and returns those by the fields. */
    private static PointArrays pull(
            Coefficient coefficient, Points at, double[] weights, Sensitivity sensitivity, double[] gradient) {
        double[] none = new double[weights.length];
        sensitivity.pullback(coefficient).ifPresent(pullback -> Ledger.once(gradient, pullback, at, weights, none));
        PointArrays byFields = new PointArrays().clear(at.count());
        new Slopes(guarded(coefficient)).pull(at, weights, none, byFields);
        return byFields;
    }

    /** By differences of order 4 towards the middle of the cell, since a field may jump at its faces. */
    private double slope(Observable.At at, double x) {
        Mesh mesh = u.mesh();
        int cell = mesh.cellAt(x);
        double step = Math.copySign(
                SLOPE_STEP * mesh.width(cell) / (u.get(0).unknowns().degree() + 1),
                mesh.face(cell) + mesh.width(cell) / 2 - x);
        double[] y = new FieldSamples(u, time)
                .moveTo(
                        IntStream.rangeClosed(1, 5)
                                .mapToDouble(n -> x + n * step)
                                .toArray(),
                        5)
                .of(guarded(at.value()));
        return (-77 * y[0] + 214 * y[1] - 234 * y[2] + 122 * y[3] - 25 * y[4]) / (12 * step);
    }
}
