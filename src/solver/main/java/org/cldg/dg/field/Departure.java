package org.cldg.dg.field;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.SLOT;

import org.cldg.archive.Archive;
import org.cldg.dg.space.Space;
import org.cldg.model.Boundary;
import org.cldg.model.Complex;
import org.cldg.problem.Exterior;
import org.cldg.problem.Settings;
import org.cldg.quadrature.Legendre;
import org.cldg.storage.Slots;

/**
 * Decides when a mesh must go on beyond an open end, and how far. Until something gets there the end is a wall, and costs
 * nothing. Radiation needs a buffer that grows as the root of the time. A soliton would break up where the nonlinear term
 * fades, and send waves back, so what fades is measured, and a run that loses too much is repeated with a longer buffer.
 */
public final class Departure {
    /** The layer serves a run this many times as long as the one that it was made for. */
    public static final double SPARE_TIME = 4;

    /** Without f, a buffer is this share of the domain. */
    private static final double SHORTEST = 1.0 / 16;

    /** The slowest waves reflect from the fade, so its length must grow with the digits asked for. */
    private static final double PER_DIGIT = 1.5;

    /** A pulse is kept in the inner half of the buffer, with this much to spare. */
    private static final double AHEAD = 2.4;

    private static final int PROBES = 16;

    private final Settings settings;

    /** For each side: the least length of its buffer, and the norm of what has faded there. */
    private final double[] least = new double[2];

    private final double[] faded = new double[2];

    /** The settings are those of the domain. */
    public Departure(Settings settings) {
        this.settings = settings;
    }

    /** Returns one for the same run from its start, with what this one has learnt. */
    public Departure again() {
        Departure next = new Departure(settings);
        System.arraycopy(least, 0, next.least, 0, least.length);
        return next;
    }

    public boolean isOpen(int side) {
        return (side == 0 ? settings.mesh().leftBoundary() : settings.mesh().rightBoundary()) == Boundary.OPEN;
    }

    /** Returns the norm that a field would have with its height at an open end throughout, or 0 if the mesh goes on there. */
    public double arrived(int side, Space space, Slots field) {
        if (!isOpen(side) || space.exterior.side(side).exists()) {
            return 0;
        }
        int at = space.layout.index(side == 0 ? 0 : space.mesh.cells() - 1);
        double re = Legendre.series(field.values, at, SLOT, space.layout.modes, 2 * side - 1);
        double im = Legendre.series(field.values, at + LANES, SLOT, space.layout.modes, 2 * side - 1);
        return Math.sqrt((re * re + im * im)
                * settings.length()
                * space.weight.at(settings.mesh().right()));
    }

    /** Returns the distance over which diffusion lets a wave fall to a share of itself, in some time. */
    public double reach(double time, double share) {
        return Math.sqrt(settings.dispersion() * Math.abs(time) * Math.log(1 / Math.min(share, 0.01)));
    }

    /** Returns the length of a buffer that serves for some time, with about this relative error. */
    public double buffer(int side, double time, double error) {
        boolean isLinear = settings.equations().stream().allMatch(Settings::isLinear);
        return Math.max(
                Math.max(least[side], SHORTEST * settings.length()),
                isLinear
                        ? 0
                        : PER_DIGIT
                                * Math.log10(1 / Math.min(error, 0.01))
                                * Math.sqrt(settings.dispersion() * Math.abs(time)));
    }

    /** Makes room for whatever moves at up to some speed, for some time. */
    public void expect(int side, double speed, double time) {
        least[side] = AHEAD * speed * Math.abs(time);
    }

    /** Takes in what has faded in a stretch of time that ends now. */
    public void note(Discretisation on, double now, double duration) {
        for (int side = 0; side < 2; side++) {
            faded[side] += Math.abs(duration) * on.operators.faded(side, on.u, now);
        }
    }

    /** Returns a bound on the norm of all that the fade has changed. */
    public double faded() {
        return Math.max(faded[0], faded[1]);
    }

    /** Asks for longer buffers where too much has faded: long enough for what is there to go on for some time. */
    public void lengthen(Discretisation on, double allowed, double time) {
        for (int side = 0; side < 2; side++) {
            Exterior.Side outside = on.space.exterior.side(side);
            if (faded[side] > allowed) {
                double density = 0;
                double flow = 0;
                for (int i = 0; i < PROBES * settings.fields(); i++) {
                    double x =
                            outside.end() + (outside.faded() - outside.end()) * (1 + (i % PROBES + 0.5) / PROBES) / 2;
                    Complex u = on.fields.get(i / PROBES).at(x, false);
                    Complex slope = on.fields.get(i / PROBES).at(x, true);
                    density += u.abs() * u.abs();
                    flow += 2 * settings.dispersion() * Math.abs(u.re() * slope.im() - u.im() * slope.re());
                }
                expect(side, density > 0 ? flow / density : 0, time);
                least[side] += 2 * Math.abs(outside.faded() - outside.end());
            }
        }
    }

    public void store(Archive archive) {
        if (settings.mesh().isOpen()) {
            archive.section("departure");
            archive.numbers(least);
            archive.numbers(faded);
        }
    }
}
