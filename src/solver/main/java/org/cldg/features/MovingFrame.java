package org.cldg.features;

import java.util.Arrays;
import org.cldg.archive.Archive;
import org.cldg.method.Fields;
import org.cldg.model.Boundary;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.problem.Settings;

/**
 * A frame that travels with the solution. On a ring, with no term but f(s), the equation is the same in every such frame:
 *
 * <pre>
 * u(x, t) = v(y, t) · exp(i(κy + aκ²t)),    y = x − 2aκt,
 * </pre>
 *
 * with t counted from the start, and κ a wave number that fits the ring. The steps then solve for v, which has neither u's
 * carrier wave nor its speed.
 *
 * @param settings those of the run
 * @param waveNumber κ, or 0 for the frame at rest
 */
public record MovingFrame(Settings settings, double waveNumber) {
    /** A frame is worth having if it takes out this share of ∫ |u_x|². */
    private static final double WORTH = 0.5;

    /** Returns the frame for a run of this length from some data. It rests unless another is exact, and worth having. */
    public static MovingFrame following(Settings settings, Fields data, double span) {
        Equation equation = settings.equations().get(0);
        // The faces of a given mesh must stay, and a parameter may switch on a term that ends the symmetry.
        if (!isFree(settings) || settings.mesh().cells() > 1 || settings.sensitivity() != null) {
            return new MovingFrame(settings, 0);
        }
        double spacing = 2 * Math.PI / settings.length();
        double mean = spacing * Math.rint(data.momentum() / data.charge() / spacing);
        double phase = Math.abs(equation.dispersion()) * mean * mean * span;
        boolean worth =
                phase > 1 && mean * mean * data.charge() > WORTH * data.get(0).squaredSlope();
        return new MovingFrame(settings, worth && new MovingFrame(settings, mean).lasts(span) ? mean : 0);
    }

    /** Returns whether the round-off of its phase stays within the tolerance for so long. */
    boolean lasts(double span) {
        double phase = Math.abs(settings.equations().get(0).dispersion()) * waveNumber * waveNumber * span;
        return 64 * (Math.ulp(phase) + Math.abs(waveNumber) * settings.ulp()) < settings.tolerance();
    }

    /** Returns whether the terms are the same in every frame. */
    public static boolean isFree(Settings settings) {
        return settings.fields() == 1
                && settings.mesh().boundary() == Boundary.PERIODIC
                && settings.conservesEnergy()
                && settings.equations().get(0).potential().isEmpty()
                && settings.equations().get(0).pointPotentials().isEmpty();
    }

    /** Returns the frame that was stored. Before version 3 all were at rest. */
    public MovingFrame store(Archive archive) {
        if (archive.version < 3) {
            return this;
        }
        archive.section("frame");
        double stored = archive.number(waveNumber);
        archive.require(Double.isFinite(stored), "its frame is not valid");
        return new MovingFrame(settings, stored);
    }

    public boolean moves() {
        return waveNumber != 0;
    }

    public double speed() {
        return 2 * settings.equations().get(0).dispersion() * waveNumber;
    }

    /** Returns the x of a y at a time. */
    public double outside(double y, double time) {
        return shifted(y, speed() * (time - settings.startTime()));
    }

    /** Returns the y of an x. */
    public double inside(double x, double time) {
        return shifted(x, -speed() * (time - settings.startTime()));
    }

    private double shifted(double position, double by) {
        Mesh mesh = settings.mesh();
        double moved = position + by - settings.length() * Math.rint(by / settings.length());
        double wrapped = moved < mesh.left()
                ? moved + settings.length()
                : moved > mesh.right() ? moved - settings.length() : moved;
        return Math.max(mesh.left(), Math.min(mesh.right(), wrapped));
    }

    /** Returns the phase of u / v. */
    public double phase(double y, double time) {
        return waveNumber * (y + speed() / 2 * (time - settings.startTime()));
    }

    /** Returns the v of a function u. */
    public Profile enter(Profile u, double time) {
        return moves() ? new Entered(this, u, time) : u;
    }

    private record Entered(MovingFrame frame, Profile u, double time) implements Profile {
        @Override
        public Complex at(double y) {
            return u.at(frame.outside(y, time)).times(Complex.polar(1, -frame.phase(y, time)));
        }

        @Override
        public void sample(double[] y, double[] re, double[] im, int count) {
            double[] x = new double[count];
            Arrays.setAll(x, i -> frame.outside(y[i], time));
            u.sample(x, re, im, count);
            for (int i = 0; i < count; i++) {
                Complex value = new Complex(re[i], im[i]).times(Complex.polar(1, -frame.phase(y[i], time)));
                re[i] = value.re();
                im[i] = value.im();
            }
        }
    }
}
