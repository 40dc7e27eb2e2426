package org.cldg.problem;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Delta;
import org.cldg.model.Equation;
import org.cldg.model.Events;
import org.cldg.model.Nonlinearity;
import org.cldg.model.Nonlocal;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.cldg.model.Wave;

/**
 * Copies of the caller's functions that throw a {@link FunctionFailure} in place of any exception. Each passes whole
 * arrays on to {@code sample}, so it costs one call for each array. A profile keeps the first name that it was given.
 */
public final class Guards {
    public static final String INITIAL = "the initial data";
    public static final String EXACT = "the exact solution";
    public static final String EXACT_GRADIENT = "the exact gradient";

    private Guards() {}

    /** Guards every function of some equations. A cubic f stays cubic. */
    public static List<Equation> equations(List<Equation> given) {
        return given.stream().map(Guards::equation).toList();
    }

    public static Equation equation(Equation given) {
        Coefficient f = given.generalNonlinearity().orElse(null);
        Equation guarded = f != null
                ? Equation.general(coefficient(f, "the nonlinearity"))
                : Equation.of(nonlinearity(given.nonlinearity()));
        Optional<RealFunction> potential = given.potential().map(v -> new GuardedFunction(v, "the potential"));
        Optional<RealFunction> absorption = given.absorption().map(v -> new GuardedFunction(v, "the absorption"));
        Optional<Coefficient> moving = given.movingPotential().map(v -> coefficient(v, "the potential"));
        Optional<Coefficient> source = given.source().map(g -> coefficient(g, "the source"));
        guarded = potential.map(guarded::withPotential).orElse(guarded);
        guarded = absorption.map(guarded::withAbsorption).orElse(guarded);
        guarded = moving.map(guarded::withMovingPotential).orElse(guarded);
        guarded = source.map(guarded::withSource).orElse(guarded);
        guarded = guarded.withNonlocal(
                given.nonlocal().stream().map(Guards::nonlocal).toList());
        guarded = given.leftValue()
                .map(b -> coefficient(b, "the left value"))
                .map(guarded::withLeftValue)
                .orElse(guarded);
        guarded = given.rightValue()
                .map(b -> coefficient(b, "the right value"))
                .map(guarded::withRightValue)
                .orElse(guarded);
        for (Delta point : given.pointPotentials()) {
            guarded = guarded.withPointPotential(
                    point.at(), coefficient(point.strength(), "the potential"), given.pointPotentialsVary());
        }
        for (Delta kick : given.kicks()) {
            guarded = guarded.withKick(kick.at(), coefficient(kick.strength(), "the potential"));
        }
        Coefficient omega = given.dispersionRelation().orElse(null);
        return omega == null
                ? guarded.withDispersion(given.complexDispersion())
                : guarded.withDispersionRelation(
                        coefficient(omega, "the dispersion relation"), given.dispersionVaries());
    }

    private static Nonlocal nonlocal(Nonlocal given) {
        Coefficient argument = coefficient(given.argument(), "the argument of a filter or integral");
        return given.response()
                .map(h -> Nonlocal.filter(argument, profile(h, "the response of a filter")))
                .orElseGet(() -> Nonlocal.integral(argument));
    }

    /** Guards the function that names the moving features. */
    public static DoubleFunction<double[]> positions(DoubleFunction<double[]> given) {
        return time -> {
            try {
                return given.apply(time).clone();
            } catch (Exception thrown) {
                throw FunctionFailure.of("the function that names the moving features", thrown);
            }
        };
    }

    /** Runs a caller's function. */
    public static void run(String name, Runnable function) {
        try {
            function.run();
        } catch (Exception thrown) {
            throw FunctionFailure.of(name, thrown);
        }
    }

    /** The same for one that names times. */
    public static Events events(Events given) {
        return (from, to) -> {
            try {
                return Objects.requireNonNull(given.between(from, to));
            } catch (Exception thrown) {
                throw FunctionFailure.of("the function that names times", thrown);
            }
        };
    }

    public static Coefficient coefficient(Coefficient given, String name) {
        if (given.largestStrength().isPresent()) {
            return given;
        }
        Coefficient.ComplexValues values = (at, re, im) -> {
            try {
                given.sample(at, re, im);
            } catch (Exception thrown) {
                throw FunctionFailure.of(name, thrown);
            }
        };
        Coefficient guarded =
                given.isReal() ? Coefficient.real((at, re) -> values.sample(at, re, re)) : Coefficient.complex(values);
        Coefficient.Derivative slope = given.derivative().orElse(null);
        return slope == null
                ? guarded
                : guarded.withDerivative((at, change, re, im) -> {
                    try {
                        slope.sample(at, change, re, im);
                    } catch (Exception thrown) {
                        throw FunctionFailure.of("the derivative of " + name, thrown);
                    }
                });
    }

    private static Nonlinearity nonlinearity(Nonlinearity given) {
        OptionalDouble cubic = given.cubicStrength();
        Nonlinearity guarded = cubic.isPresent()
                ? Nonlinearity.cubic(cubic.getAsDouble())
                : Nonlinearity.of(new GuardedFunction(given.function(), "the nonlinearity"));
        RealFunction slope = given.derivative().orElse(null);
        if (slope != null) {
            guarded = guarded.withDerivative(new GuardedFunction(slope, "the derivative of the nonlinearity"));
        }
        RealFunction integral = given.antiderivative().orElse(null);
        return integral == null
                ? guarded
                : guarded.withAntiderivative(new GuardedFunction(integral, "the antiderivative of the nonlinearity"));
    }

    public static Profile profile(Profile given, String name) {
        return given instanceof GuardedProfile || given instanceof OwnProfile ? given : new GuardedProfile(given, name);
    }

    public static Wave wave(Wave given, String name) {
        return new GuardedWave(given, name);
    }

    /** Marks a profile as the library's own, which {@link #profile} leaves unguarded. */
    public static Profile own(Profile function) {
        return new OwnProfile(function);
    }

    private record GuardedFunction(RealFunction given, String name) implements RealFunction {
        @Override
        public double at(double x) {
            try {
                return given.at(x);
            } catch (Exception thrown) {
                throw FunctionFailure.of(name, thrown);
            }
        }

        @Override
        public void sample(double[] x, double[] values, int count) {
            try {
                given.sample(x, values, count);
            } catch (Exception thrown) {
                throw FunctionFailure.of(name, thrown);
            }
        }
    }

    private record GuardedProfile(Profile given, String name) implements Profile {
        @Override
        public Complex at(double x) {
            try {
                return given.at(x);
            } catch (Exception thrown) {
                throw FunctionFailure.of(name, thrown);
            }
        }

        @Override
        public void sample(double[] x, double[] re, double[] im, int count) {
            try {
                given.sample(x, re, im, count);
            } catch (Exception thrown) {
                throw FunctionFailure.of(name, thrown);
            }
        }
    }

    private record GuardedWave(Wave given, String name) implements Wave {
        @Override
        public Complex at(double x, double t) {
            return atTime(t).at(x);
        }

        @Override
        public Profile atTime(double t) {
            try {
                return profile(given.atTime(t), name);
            } catch (Exception thrown) {
                // Failures are reported where a profile is evaluated.
                return x -> {
                    throw FunctionFailure.of(name, thrown);
                };
            }
        }
    }

    private record OwnProfile(Profile function) implements Profile {
        @Override
        public Complex at(double x) {
            return function.at(x);
        }
    }
}
