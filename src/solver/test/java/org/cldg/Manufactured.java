package org.cldg;

import java.util.List;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Points;
import org.cldg.model.Profile;
import org.cldg.model.Wave;

/**
 * Two coupled fields with complex a, f and V(x, t), and the sources that make them u_k = A_k(t) exp(i κ_k x + sin x). All
 * functions are plain Java, with no derivative.
 */
final class Manufactured {
    static final List<Complex> DISPERSIONS = List.of(new Complex(1, -0.3), new Complex(-0.5, 0));

    private Manufactured() {}

    static Mesh mesh(int cells) {
        return Mesh.uniform(0, 2 * Math.PI, cells);
    }

    static Wave exact(int k) {
        return (x, t) -> Complex.polar(0.4 * (1 + t * t / 2) * Math.exp(Math.sin(x)), (k + 1) * x + (2 - 3 * k) * t);
    }

    static List<Profile> at(double t) {
        return List.of(exact(0).atTime(t), exact(1).atTime(t));
    }

    private static Complex f(int k, double own, double other) {
        return new Complex(own + 0.5 * other, 0.2 * own * (k + 1));
    }

    private static Complex v(double x, double t) {
        return new Complex(Math.cos(x - t), -0.3 * Math.sin(x + 2 * t));
    }

    /** Returns i u_t + a u_xx + (f − V) u, less the part of the source that couples the fields. */
    private static Complex drive(int k, double x, double t) {
        Complex u = exact(k).at(x, t);
        Complex other = exact(1 - k).at(x, t);
        Complex slope = new Complex(Math.cos(x), k + 1);
        Complex curvature = slope.times(slope).plus(new Complex(-Math.sin(x), 0));
        Complex rate = new Complex(-(2 - 3 * k), t / (1 + t * t / 2));
        Complex multiplier = rate.plus(DISPERSIONS.get(k).times(curvature))
                .plus(f(k, u.abs() * u.abs(), other.abs() * other.abs()))
                .minus(v(x, t));
        return multiplier.times(u).minus(other.times(0.7));
    }

    private interface Pointwise {
        Complex at(Points at, int i);
    }

    private static Coefficient of(Pointwise function) {
        return Coefficient.complex((at, re, im) -> {
            for (int i = 0; i < at.count(); i++) {
                Complex value = function.at(at, i);
                re[i] = value.re();
                im[i] = value.im();
            }
        });
    }

    private static Equation equation(int k) {
        return Equation.general(of((at, i) -> f(k, at.density(k)[i], at.density(1 - k)[i])))
                .withDispersion(DISPERSIONS.get(k))
                .withMovingPotential(of((at, i) -> v(at.x()[i], at.time())))
                .withSource(of((at, i) ->
                        drive(k, at.x()[i], at.time()).plus(new Complex(at.re(1 - k)[i], at.im(1 - k)[i]).times(0.7))));
    }

    static Solver.Builder on(int cells) {
        return Solver.ofFields(List.of(equation(0), equation(1)), mesh(cells));
    }

    static double error(Solution u) {
        return Math.hypot(
                u.field(0).errors(exact(0).atTime(u.time())).l2(),
                u.field(1).errors(exact(1).atTime(u.time())).l2());
    }

    static double error(Solver.Builder settings, double end) {
        try (Solver solver = settings.startFields(at(0))) {
            solver.advanceTo(end);
            return error(solver.solution());
        }
    }
}
