package org.cldg;

import java.util.function.IntFunction;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Wave;

/** Exact solutions of the problems that only cells can state. */
final class Exact {
    private Exact() {}

    /** The free Gaussian in some dimensions, which on a line may move. */
    static Wave gaussian(int dimension, double speed) {
        return (x, t) -> {
            double norm = 1 + 16 * t * t;
            double y = x - speed * t;
            double phase = 4 * t * y * y / norm - dimension * Math.atan(4 * t) / 2 + speed * (x / 2 - speed * t / 4);
            return Complex.polar(Math.exp(-y * y / norm) * Math.pow(norm, -dimension / 4.0), phase);
        };
    }

    /** Of f = 2s. */
    static Wave soliton(double from, double speed) {
        return (x, t) ->
                Complex.polar(1 / Math.cosh(x - from - speed * t), speed * x / 2 + (1 - speed * speed / 4) * t);
    }

    static Wave solitonSlope(double from, double speed) {
        return (x, t) -> soliton(from, speed).at(x, t).times(new Complex(-Math.tanh(x - from - speed * t), speed / 2));
    }

    /** The state of f = 2s and V = −qδ(x − at) with κ = 1. */
    static Wave pinned(double q, double at) {
        double shift = Math.log((2 + q) / (2 - q)) / 2;
        return (x, t) -> Complex.polar(1 / Math.cosh(Math.abs(x - at) + shift), t);
    }

    static Coefficient coefficient(Wave wave) {
        return Coefficient.complex((at, re, im) -> {
            for (int i = 0; i < at.count(); i++) {
                Complex value = wave.at(at.x()[i], at.time());
                re[i] = value.re();
                im[i] = value.im();
            }
        });
    }

    /** Returns the L² error at the end, relative to the first norm. */
    static double error(Solver.Builder settings, Wave exact, double end) {
        try (Solver solver = settings.start(exact.atTime(0))) {
            double norm = Math.sqrt(solver.solution().charge());
            solver.advanceTo(end);
            return solver.solution().errors(exact.atTime(end)).l2() / norm;
        }
    }

    /** Returns the order of that error between a number of cells and four times as many. */
    static double order(IntFunction<Solver.Builder> onCells, int cells, Wave exact, double end) {
        return Math.log(error(onCells.apply(cells), exact, end) / error(onCells.apply(4 * cells), exact, end))
                / Math.log(4);
    }
}
