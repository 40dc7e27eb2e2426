package org.cldg.dg.term;

import java.util.Arrays;
import java.util.function.Supplier;
import org.cldg.dg.space.Space;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.cldg.problem.Exterior;
import org.cldg.problem.Settings;
import org.cldg.storage.Slots;

/**
 * The equations beyond the open ends of the domain, as {@link Exterior} describes them. V and f keep their values at the
 * end, and there is no source. Towards a layer f gives way to its value for u = 0. One instance serves one worker.
 */
final class Beyond {
    private final PointWork work;
    private final PointTables tables;

    /** Whatever values a coefficient is given, it is at these points. */
    private final TilePoints at;

    private final Slots[] ofNothing;

    /** The same points, with every field 0. */
    final OtherValues empty;

    Beyond(PointWork work, PointTables tables, TilePoints at, int fields) {
        this.work = work;
        this.tables = tables;
        this.at = at;
        ofNothing = work.newValues(2);
        empty = new OtherValues(work, at, fields);
        Arrays.stream(empty.density).forEach(density -> Arrays.fill(density.values, Settings.EMPTY));
    }

    /**
     * Returns an equation with the fixed part of V that holds on the whole mesh. Where a radial weight stops growing, the
     * change of the unknown brings a point potential, and in two dimensions −a / 4r² along the complex path.
     */
    static Equation withPotential(Equation inside, Space space) {
        Exterior exterior = space.exterior;
        if (!exterior.exists()) {
            return inside;
        }
        Exterior.Side far = exterior.right();
        Complex a = inside.complexDispersion();
        Complex turn = exterior.turn(a);
        Profile bend = x -> {
            Complex r = turn.times(Math.max(0, x - far.layer())).plus(new Complex(Math.min(x, far.layer()), 0));
            Complex inverse = new Complex(r.re(), -r.im()).times(1 / (r.abs() * r.abs()));
            return x > far.faded() ? a.times(inverse).times(inverse).times(-0.25) : new Complex(0, 0);
        };
        boolean bends = space.weight.power == 1;
        Equation whole = inside;
        if (bends || inside.potential().isPresent()) {
            whole = whole.withPotential(new Continued(
                    inside.potential().orElse(x -> 0),
                    exterior,
                    x -> bends ? bend.at(x).re() : 0));
        }
        if (bends || inside.absorption().isPresent()) {
            whole = whole.withAbsorption(new Continued(
                    inside.absorption().orElse(x -> 0),
                    exterior,
                    x -> bends ? -bend.at(x).im() : 0));
        }
        Complex q = a.times(space.weight.power / (2 * far.faded()));
        Coefficient.ComplexValues strength = (point, re, im) -> {
            re[0] = q.re();
            im[0] = q.im();
        };
        return space.weight.isRadial()
                ? whole.withPointPotential(far.faded(), Coefficient.complex(strength), false)
                : whole;
    }

    private record Continued(RealFunction inside, Exterior exterior, RealFunction more) implements RealFunction {
        @Override
        public double at(double x) {
            return inside.at(exterior.clamp(x)) + more.at(x);
        }

        @Override
        public void sample(double[] x, double[] values, int count) {
            inside.sample(Arrays.stream(x, 0, count).map(exterior::clamp).toArray(), values, count);
            for (int i = 0; i < count; i++) {
                values[i] += more.at(x[i]);
            }
        }
    }

    /** Returns an equation with the f and g that hold on the whole mesh, for this worker. */
    Equation withFading(Equation inside, int field) {
        Equation whole = inside;
        if (!Settings.isLinear(inside)) {
            Coefficient f =
                    inside.generalNonlinearity().orElseGet(() -> new DensityLaw(inside.nonlinearity()).of(field));
            boolean vanishes = f.largestStrength().isPresent()
                    || (inside.generalNonlinearity().isEmpty()
                            && inside.nonlinearity().cubicStrength().isPresent());
            whole = Equation.general(scaled(f, this::fade, !vanishes));
            whole = inside.movingPotential().map(whole::withMovingPotential).orElse(whole);
        }
        return inside.source()
                .map(g -> scaled(g, this::inside, false))
                .map(whole::withSource)
                .orElse(whole);
    }

    /** Returns the share of the nonlinear term at each point. */
    double[] fade() {
        return tables.shares(at.tile())[0];
    }

    /** Returns 1 at each point of the domain, and 0 at the others. */
    double[] inside() {
        return tables.shares(at.tile())[1];
    }

    private Coefficient scaled(Coefficient given, Supplier<double[]> shares, boolean keepsRest) {
        Coefficient.ComplexValues values = (points, re, im) -> {
            given.sample(points, re, im);
            if (keepsRest) {
                given.sample(empty, ofNothing[0].values, ofNothing[1].values);
            }
            blend(shares.get(), re, (keepsRest ? ofNothing[0] : work.zeros).values);
            if (!given.isReal()) {
                blend(shares.get(), im, (keepsRest ? ofNothing[1] : work.zeros).values);
            }
        };
        Coefficient whole = given.isReal()
                ? Coefficient.real((points, re) -> values.sample(points, re, re))
                : Coefficient.complex(values);
        return given.derivative()
                .map(slope -> whole.withDerivative((points, change, re, im) -> {
                    slope.sample(points, change, re, im);
                    blend(shares.get(), re, work.zeros.values);
                    if (!given.isReal()) {
                        blend(shares.get(), im, work.zeros.values);
                    }
                }))
                .orElse(whole);
    }

    private void blend(double[] shares, double[] values, double[] others) {
        for (int i = 0; i < at.count(); i++) {
            values[i] = shares[i] * values[i] + (1 - shares[i]) * others[i];
        }
    }
}
