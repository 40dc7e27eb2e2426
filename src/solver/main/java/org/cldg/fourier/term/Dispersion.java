package org.cldg.fourier.term;

import static org.cldg.fourier.grid.GridAlgebra.addMultiple;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cldg.adjoint.Products;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.fourier.kernel.Kick;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Points;
import org.cldg.parallel.Team;
import org.cldg.problem.Settings;
import org.cldg.quadrature.Quadrature;
import org.cldg.storage.Slots;
import org.cldg.warning.Numbers;

/** The linear part of one field's equation, which turns each wave by exp(−i ∫ ω dt) and drops those outside the band. */
public final class Dispersion {
    /** The instants of a step at which a varying ω is sampled. Its integrals are those of the polynomial through them. */
    private static final Quadrature RULE = Quadrature.gauss(10);

    /** The weights of those instants in that polynomial at the end of the step. */
    private static final double[] AT_THE_END = IntStream.range(0, RULE.size())
            .mapToDouble(q -> Arrays.stream(RULE.projection(RULE.size()))
                    .mapToDouble(mode -> mode[q])
                    .sum())
            .toArray();

    /** No wave is damped by more than this exponent in a step. Less than round-off is left then, and a stage can still undo it. */
    private static final double MOST_DAMPING = 36;

    /** 1 at the places that hold a wave of the model, and else 0. */
    public final Slots[] inBand;

    public final boolean varies;

    /** ω: if it varies, at each instant of a step and then at its two ends; and else once. It is 0 outside the band. */
    private final Slots[][] re;

    private final Slots[][] im;
    private final PointGrid grid;
    private final Coefficient omega;
    private final ChunkPoints[] points;
    private final Kick turn;
    private final Kick change;
    private final double[] weights;
    private final Team.Task sampling = this::sample;
    private final Team.Task filling = this::fill;

    // The step, and the table under way.
    private double time;
    private double tau;
    private double inset;
    private double scale;
    private double phase;
    private boolean onlyChange;
    private Slots table = Slots.NONE;

    Dispersion(Settings settings, PointGrid grid, Equation equation) {
        this.grid = grid;
        omega = equation.dispersionRelation().orElseGet(() -> quadratic(equation.complexDispersion()));
        varies = equation.dispersionVaries();
        inBand = grid.table(place ->
                grid.wave(place) != PointGrid.NO_WAVE && settings.spectral().holds(grid.wavenumber(place)) ? 1 : 0);
        weights = new double[varies ? RULE.size() : 1];
        re = new Slots[varies ? RULE.size() + 2 : 1][];
        im = new Slots[re.length][];
        Arrays.setAll(re, q -> grid.newTable());
        Arrays.setAll(im, q -> omega.isReal() ? re[q] : grid.newTable());
        points = ChunkPoints.perWorker(
                grid, grid.table(place -> settings.spectral().nearest(grid.wavenumber(place))));
        turn = new Kick(grid.dispatcher, 0, false);
        change = new Kick(grid.dispatcher, 0, true);
        time = settings.startTime();
        grid.forEachChunk(sampling);
    }

    private static Coefficient quadratic(Complex a) {
        Coefficient.ComplexValues values = (at, re, im) -> {
            double[] k = at.x();
            for (int i = 0; i < at.count(); i++) {
                im[i] = a.im() * k[i] * k[i];
                re[i] = a.re() * k[i] * k[i];
            }
        };
        return a.im() == 0 ? Coefficient.real((at, re) -> values.sample(at, re, re)) : Coefficient.complex(values);
    }

    /** Begins a step, which may have no length. Its ends are read this far inside. */
    public void begin(double start, double length, double inside) {
        inset = Math.copySign(Math.min(Math.abs(inside), Math.abs(length) / 4), length);
        time = start;
        tau = length;
        if (varies) {
            grid.forEachChunk(sampling);
        }
    }

    private void sample(int chunk, int worker) {
        for (int q = 0; q < re.length; q++) {
            double offset = q < RULE.size() ? RULE.offset(q, tau, 0) : q == RULE.size() ? inset : tau - inset;
            ChunkPoints at = points[worker].at(chunk, varies ? time + offset : Double.NaN);
            at.sample(omega, at.re, at.im);
            for (int i = 0; i < at.count(); i++) {
                boolean counts = inBand[chunk].values[i] > 0;
                if (counts && !Double.isFinite(at.re.values[i] + at.im.values[i])) {
                    throw new InvalidProblemException(
                            "dispersion-relation",
                            "the dispersion relation is not finite at k = "
                                    + Numbers.brief(at.x()[i]) + (varies ? " and t = " + Numbers.brief(at.time()) : "")
                                    + "; give it a value there, or leave that wave out with band");
                }
                // A real ω has one table for both parts.
                im[q][chunk].values[i] = counts ? at.im.values[i] : 0;
                re[q][chunk].values[i] = counts ? at.re.values[i] : 0;
            }
        }
    }

    /**
     * Writes the factors that take waves from one share of the step to another, times a scale, with a constant added to ω. With
     * {@code lessOne} they give only what that changes.
     */
    public void factors(double from, double to, double level, double times, boolean lessOne, Slots result) {
        weigh(from, to, weights);
        phase = level * (to - from);
        scale = times;
        onlyChange = lessOne;
        table = result;
        grid.forEachChunk(filling);
    }

    /** Returns the instants of a step at which ω is sampled. */
    int instants() {
        return weights.length;
    }

    /** Writes the weight of each in the integral from one share of the step to another. */
    private void weigh(double from, double to, double[] result) {
        result[0] = to - from;
        for (int q = 0; varies && q < result.length; q++) {
            result[q] = RULE.integralOfBasis(q, 2 * to - 1) - RULE.integralOfBasis(q, 2 * from - 1);
        }
    }

    /** Returns the same as lengths of time. */
    double[] durations(double from, double to) {
        double[] result = new double[weights.length];
        weigh(from, to, result);
        Products.scale(tau, result, result, result.length);
        return result;
    }

    /** Returns the wavenumbers of a chunk at an instant, for the calling thread. */
    Points pointsAt(int instant, int chunk) {
        return points[0].at(chunk, varies ? time + RULE.offset(instant, tau, 0) : Double.NaN);
    }

    /** Returns whether a wave's damping at an instant is cut off, and so does not follow ω. */
    boolean isCutOff(int instant, int place) {
        return !omega.isReal() && tau * PointGrid.at(im[instant], place) < -MOST_DAMPING;
    }

    private void fill(int chunk, int worker) {
        ChunkPoints at = points[worker].at(chunk, time);
        int count = at.count();
        double[] heights = at.im.values;
        Arrays.fill(heights, 0, count, 0);
        if (omega.isReal()) {
            addMultiple(scale, inBand[chunk].values, heights, 0, count);
        } else {
            for (int i = 0; i < count; i++) {
                for (int q = 0; q < weights.length; q++) {
                    heights[i] += weights[q] * Math.max(-MOST_DAMPING, tau * im[q][chunk].values[i]);
                }
                heights[i] = scale * inBand[chunk].values[i] * Math.exp(heights[i]);
            }
        }
        Arrays.fill(at.re.values, 0, count, phase);
        for (int q = 0; q < weights.length; q++) {
            addMultiple(weights[q], re[q][chunk].values, at.re.values, 0, count);
        }
        grid.pack.apply(grid.chunk(chunk), at.im, PointGrid.ZEROS, table);
        (onlyChange ? change : turn).apply(grid.chunk(chunk), table, PointGrid.ZEROS, at.re, table, -tau);
        for (int i = 0; onlyChange && grid.places > grid.points && i < count; i++) {
            table.values[PointGrid.index(chunk * PointGrid.CHUNK + i)] -= scale - heights[i];
        }
    }

    /**
     * Returns about Σ |e|² of the error that the polynomial in time leaves in some waves. It is judged by how far that misses ω at the ends of
     * the step, where the tail of a pulse may lie outside all its instants.
     */
    public double squaredError(Slots waves) {
        double sum = 0;
        for (int place = 0; varies && place < grid.places; place++) {
            double misfit = 0;
            for (int end = 0; end < 2; end++) {
                double difference = -both(RULE.size() + end, place);
                for (int q = 0; q < RULE.size(); q++) {
                    difference += AT_THE_END[end == 0 ? RULE.size() - 1 - q : q] * both(q, place);
                }
                double rounding = 1e-14 * Math.abs(both(0, place))
                        + 4 * Math.abs((both(RULE.size() - 1, place) - both(0, place)) * inset / tau);
                misfit += Math.max(0, Math.abs(difference) - rounding);
            }
            sum += Math.pow(tau * misfit / (2 * RULE.size()), 2) * PointGrid.density(waves, place);
        }
        return sum;
    }

    private double both(int instant, int place) {
        return PointGrid.at(re[instant], place) + (omega.isReal() ? 0 : 0.618 * PointGrid.at(im[instant], place));
    }

    /** Returns the table of Re ω, at the start of the step that was last begun. */
    public Slots[] frequencies() {
        return re[0];
    }

    /** Returns the most by which a wave grows there, in the direction of the run. */
    public double gain(double direction) {
        double largest = omega.isReal() ? 0 : Double.NEGATIVE_INFINITY;
        for (int place = 0; !omega.isReal() && place < grid.places; place++) {
            largest = PointGrid.at(inBand, place) > 0
                    ? Math.max(largest, direction * PointGrid.at(im[0], place))
                    : largest;
        }
        return largest;
    }
}
