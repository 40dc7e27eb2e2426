package org.cldg.dg.field;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cldg.dg.space.PointSamples;
import org.cldg.dg.space.PointValues;
import org.cldg.features.MovingFrame;
import org.cldg.method.Field;
import org.cldg.method.Unknowns;
import org.cldg.model.Complex;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.quadrature.Quadrature;
import org.jspecify.annotations.Nullable;

/**
 * A field v of a {@link MovingFrame}, as the u that it stands for at one time. Values and integrals are exact. Its unknowns
 * interpolate it on v's cells, cut so that they resolve the carrier wave, and are found only if someone asks.
 */
public final class MovedField implements Field, Unknowns {
    /** Over a piece of a cell the carrier turns by at most this, which degree 15 follows to round-off. */
    private static final double RADIANS = 3;

    /** A face this near an end, as a share of the domain, is left out. */
    private static final double SLIVER = 1e-12;

    private final Field v;
    private final MovingFrame frame;
    private final double time;
    private final double kappa;
    private final double negligible;
    private @Nullable Mesh mesh;

    /** A cell on which the norm of v is {@code negligible} is not cut. */
    public MovedField(Field v, MovingFrame frame, double time, double negligible) {
        this.v = v;
        this.frame = frame;
        this.time = time;
        this.negligible = negligible;
        kappa = frame.waveNumber();
    }

    @Override
    public Complex at(double x, boolean gradient) {
        PointValues.requireInside(frame.settings().mesh(), x);
        double y = frame.inside(x, time);
        Complex value = v.at(y, false);
        return (gradient ? v.at(y, true).plus(value.times(new Complex(0, kappa))) : value)
                .times(Complex.polar(1, frame.phase(y, time)));
    }

    @Override
    public double density(double x) {
        return v.density(frame.inside(x, time));
    }

    @Override
    public double charge() {
        return v.charge();
    }

    @Override
    public double momentum() {
        return v.momentum() + kappa * v.charge();
    }

    @Override
    public double squaredSlope() {
        return v.squaredSlope() + slopeOfCarrier();
    }

    @Override
    public double energy(double at) {
        return v.energy(at) + frame.settings().equations().get(0).dispersion() * slopeOfCarrier();
    }

    private double slopeOfCarrier() {
        return kappa * (2 * v.momentum() + kappa * v.charge());
    }

    @Override
    public double squaredRoughness() {
        return v.squaredRoughness();
    }

    @Override
    public Distance distance(Profile other, boolean gradient) {
        Profile entered = frame.enter(other, time);
        try {
            return v.distance(
                    gradient ? y -> entered.at(y).minus(v.at(y, false).times(new Complex(0, kappa))) : entered,
                    gradient);
        } catch (InvalidProblemException inTheFrame) {
            // Name the place in the caller's own x, if the nodes meet it.
            for (double x : nodes()) {
                if (!Double.isFinite(other.at(x).abs())) {
                    throw PointSamples.notFinite("exact", x);
                }
            }
            throw inTheFrame;
        }
    }

    @Override
    public Unknowns unknowns() {
        return this;
    }

    @Override
    public int degree() {
        return v.unknowns().degree();
    }

    @Override
    public Mesh mesh() {
        Mesh known = mesh;
        if (known == null) {
            Mesh own = v.unknowns().mesh();
            double margin = SLIVER * frame.settings().length();
            DoubleStream inner = IntStream.range(0, own.cells())
                    .mapToObj(cell -> cuts(own, cell))
                    .flatMapToDouble(Arrays::stream)
                    .filter(x -> x > own.left() + margin && x < own.right() - margin);
            known = Mesh.ofFaces(DoubleStream.concat(inner, DoubleStream.of(own.left(), own.right()))
                    .sorted()
                    .distinct()
                    .toArray());
            mesh = known;
        }
        return known;
    }

    /** Returns the x of the left end of each piece of a cell. Halving leaves room in the top modes for the carrier. */
    private double[] cuts(Mesh own, int cell) {
        double[] re = new double[degree() + 1];
        double[] im = new double[re.length];
        v.unknowns().readCell(cell, re, im);
        double squared = 0;
        for (int m = 0; m < re.length; m++) {
            squared += own.width(cell) * (re[m] * re[m] + im[m] * im[m]) / (2 * m + 1);
        }
        double pieces = Math.max(2, Math.ceil(Math.abs(kappa) * own.width(cell) / RADIANS));
        double[] cuts = new double[squared > negligible * negligible ? (int) pieces : 1];
        Arrays.setAll(cuts, i -> frame.outside(own.face(cell) + own.width(cell) * i / cuts.length, time));
        return cuts;
    }

    @Override
    public double[] nodes() {
        return PointSamples.nodes(mesh(), degree() + 1);
    }

    @Override
    public void read(double[] re, double[] im, int at, boolean asValues) {
        double[] cellRe = new double[degree() + 1];
        double[] cellIm = new double[cellRe.length];
        for (int cell = 0; cell < mesh().cells(); cell++) {
            readCell(cell, cellRe, cellIm, asValues);
            System.arraycopy(cellRe, 0, re, at + cell * cellRe.length, cellRe.length);
            System.arraycopy(cellIm, 0, im, at + cell * cellRe.length, cellRe.length);
        }
    }

    @Override
    public void readCell(int cell, double[] re, double[] im) {
        readCell(cell, re, im, false);
    }

    private void readCell(int cell, double[] re, double[] im, boolean asValues) {
        Quadrature rule = Quadrature.gauss(re.length);
        double[][] projection = rule.projection(re.length);
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        for (int q = 0; q < re.length; q++) {
            Complex value = at(PointSamples.position(mesh(), cell, rule.point(q)), false);
            for (int m = 0; m < re.length; m++) {
                double weight = asValues ? (m == q ? 1 : 0) : projection[m][q];
                re[m] += weight * value.re();
                im[m] += weight * value.im();
            }
        }
    }
}
