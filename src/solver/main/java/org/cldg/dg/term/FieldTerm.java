package org.cldg.dg.term;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.SLOT;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.cldg.dg.kernel.Multiplier;
import org.cldg.model.Coefficient;
import org.cldg.model.Equation;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;
import org.jspecify.annotations.Nullable;

/** One field's part of the local term: the projection of m u − g, with the multiplier m = f − V. It serves one worker. */
final class FieldTerm {
    final DensityLaw law;
    final PresentPotential potential;

    /** Bounds a cubic f by this times the density of all fields. Of any other f or g, nothing is known between samples. */
    final double strength;

    private final PointWork work;
    private final int field;
    private final Coefficient nonlinearity;
    private final @Nullable Coefficient source;
    private final @Nullable CubicTerm cubic;
    private final Multiplier lessPotential;
    private final boolean complex;
    private final boolean general;

    /** m, the change of f, and what is subtracted: each as real and imaginary part. */
    private final Slots[] multiplier;

    private Slots[] slope = {};
    private Slots[] subtracted = {};

    FieldTerm(PointWork work, int field, Equation equation, FixedPotential fixed) {
        this.work = work;
        this.field = field;
        law = new DensityLaw(equation.nonlinearity());
        general = equation.generalNonlinearity().isPresent();
        nonlinearity = general ? equation.generalNonlinearity().get() : law.of(field);
        source = equation.source().orElse(null);
        potential = new PresentPotential(work, fixed, equation.movingPotential().orElse(null));
        OptionalDouble known = general
                ? nonlinearity.largestStrength()
                : equation.nonlinearity().cubicStrength();
        strength = known.isPresent() && source == null ? Math.abs(known.getAsDouble()) : Double.POSITIVE_INFINITY;
        cubic = known.isPresent() && !general && source == null
                ? new CubicTerm(work, known.getAsDouble(), potential.hasRealPart(), potential.absorbs())
                : null;
        complex = potential.absorbs() || !nonlinearity.isReal();
        lessPotential = new Multiplier(work.space.dispatcher, work.modes, potential.hasRealPart());
        multiplier = work.newValues(2);
        subtracted = source == null ? subtracted : work.newValues(2);
    }

    /** Says that every step uses it. */
    void expect() {
        if (cubic != null) {
            cubic.expect();
            return;
        }
        work.expect(complex, source != null || general);
        work.space.dispatcher.expect(lessPotential);
    }

    void apply(TilePoints at, Slots y) {
        potential.update(at);
        if (cubic != null) {
            cubic.apply(
                    at.tile(),
                    potential.realPart(),
                    potential.absorption(),
                    at.field(field).modes(),
                    y);
            return;
        }
        findMultiplier(at);
        multiply(at.tile(), at.field(field));
        if (source != null) {
            if (source.isReal()) {
                Arrays.fill(subtracted[1].values, 0);
            }
            source.sample(at, subtracted[0].values, subtracted[1].values);
            work.subtract(at.tile(), subtracted[0], subtracted[1]);
        }
        work.project(at.tile(), y);
    }

    /** The change of N is m v − (dg − df u). */
    void applyTangent(TilePoints at, TilePoints direction, Variation variation, Slots y) {
        linearise(at, variation);
        multiply(at.tile(), direction.field(field));
        work.subtract(at.tile(), subtracted[0], subtracted[1]);
        work.project(at.tile(), y);
    }

    /** Adds the squared modulus of that change at each point. */
    void addSquaredTangent(TilePoints at, Variation variation, double[] squares) {
        linearise(at, variation);
        double[] vRe = variation.change.re(field);
        double[] vIm = variation.change.im(field);
        for (int i = 0; i < at.count(); i++) {
            double mRe = multiplier[0].values[i];
            double mIm = complex ? multiplier[1].values[i] : 0;
            double re = mRe * vRe[i] - mIm * vIm[i] - subtracted[0].values[i];
            double im = mRe * vIm[i] + mIm * vRe[i] - subtracted[1].values[i];
            squares[i] += re * re + im * im;
        }
    }

    /** Returns the largest −Im m at the points in a run forwards, and Im m in one backwards, or 0. */
    double gain(TilePoints at, double direction) {
        double largest = 0;
        if (complex) {
            potential.update(at);
            findMultiplier(at);
            for (int i = 0; i < at.count(); i++) {
                double rate = -direction * multiplier[1].values[i];
                largest = rate > largest ? rate : largest;
            }
        }
        return largest;
    }

    private void linearise(TilePoints at, Variation variation) {
        if (slope.length == 0) {
            slope = work.newValues(2);
            subtracted = work.newValues(2);
        }
        potential.update(at);
        findMultiplier(at);
        double[] re = subtracted[0].values;
        double[] im = subtracted[1].values;
        if (source == null) {
            Arrays.fill(re, 0);
            Arrays.fill(im, 0);
        } else {
            variation.differentiate(source, subtracted[0], subtracted[1]);
        }
        variation.differentiate(nonlinearity, slope[0], slope[1]);
        work.mask(at.tile(), at.field(field), slope[0]);
        PointWork.addProducts(-1, slope[0].values, at.re(field), re, at.count());
        PointWork.addProducts(-1, slope[0].values, at.im(field), im, at.count());
        if (!nonlinearity.isReal()) {
            work.mask(at.tile(), at.field(field), slope[1]);
            PointWork.addProducts(1, slope[1].values, at.im(field), re, at.count());
            PointWork.addProducts(-1, slope[1].values, at.re(field), im, at.count());
        }
    }

    /** Returns both parts of m, until the next call. */
    double[][] multiplierAt(TilePoints at) {
        potential.update(at);
        findMultiplier(at);
        return new double[][] {multiplier[0].values, complex ? multiplier[1].values : work.zeros.values};
    }

    private void findMultiplier(TilePoints at) {
        nonlinearity.sample(at, multiplier[0].values, multiplier[1].values);
        lessPotential.apply(at.tile(), at.field(field).density(), potential.realPart(), multiplier[0]);
        if (!nonlinearity.isReal()) {
            work.mask(at.tile(), at.field(field), multiplier[1]);
        }
        if (potential.absorbs()) {
            Slots own = nonlinearity.isReal() ? work.zeros : multiplier[1];
            work.space.sum(at.tile(), own, 1, potential.absorption(), multiplier[1]);
        }
    }

    private void multiply(Tile tile, FieldPoints values) {
        if (complex) {
            work.multiply(tile, multiplier[0], multiplier[1], values);
        } else {
            work.multiply(tile, multiplier[0], values);
        }
    }

    /** Returns ∫ V |u|² − F(|u|²) over a tile. */
    double energy(TilePoints at, Chunk chunk) {
        Tile tile = at.tile();
        potential.update(at);
        double[] density = at.density(field);
        double[] integral = multiplier[0].values;
        law.integrate(density, integral, at.count());
        work.mask(tile, at.field(field), multiplier[0]);
        Slots v = potential.hasRealPart() ? potential.realPart() : work.zeros;
        double total = 0;
        for (int row = 0; row < tile.rows(); row++) {
            for (int lane = 0; lane < chunk.lanes(); lane++) {
                double cell = 0;
                for (int point = 0; point < 2 * work.modes; point++) {
                    int i = row * work.modes * SLOT + point * LANES + lane;
                    cell += work.rule.weight(point / 2)
                            * work.weight(tile, i)
                            * (v.values[v.at(tile) + i] * density[i] - integral[i]);
                }
                total += cell * work.space.mesh.width(chunk.cell(tile.row() + row, lane));
            }
        }
        return total;
    }
}
