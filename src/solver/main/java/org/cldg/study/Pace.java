package org.cldg.study;

import java.util.Arrays;
import org.cldg.Solver;
import org.cldg.model.Equation;
import org.cldg.model.RealFunction;
import org.cldg.problem.FunctionFailure;
import org.cldg.problem.Guards;

/** How fast the terms that the solver iterates on turn the phase of the initial data. */
final class Pace {
    /** The iteration gains about a digit a pass while a step turns the phase by no more than this. */
    private static final double RADIANS_PER_STEP = 0.125;

    /** The relative change of s over which s f′(s) is taken. */
    private static final double INCREMENT = 1e-3;

    /** More steps than this would never finish, and their multiples would overflow. */
    private static final double MOST_STEPS = 1e12;

    /** Only f(s) and V(x) are weighed. For the rest the trial runs halve the step from here. */
    private static final long FEWEST_OF_A_GENERAL_EQUATION = 32;

    private Pace() {}

    static long fewestSteps(Subject problem, Solver.Builder settings) {
        try (Solver solver = settings.startFields(problem.initial())) {
            long fewest = 1;
            double[] x = solver.nodes();
            double[] re = new double[x.length];
            double[] im = new double[x.length];
            double[] s = new double[x.length];
            double rate = 0;
            for (int field = 0; field < problem.initial().size(); field++) {
                solver.solution().field(field).values(re, im);
                Arrays.setAll(s, i -> re[i] * re[i] + im[i] * im[i]);
                Equation equation = settings.equations().get(field);
                rate = Math.max(rate, rate(Guards.equation(equation), x, s));
                fewest = equation.conservesEnergy() ? fewest : FEWEST_OF_A_GENERAL_EQUATION;
            }
            double steps = problem.duration() * rate / RADIANS_PER_STEP;
            return Math.max(fewest, (long) Math.ceil(Math.min(MOST_STEPS, steps)));
        }
    }

    /** The largest of |s f′(s)| and |f − V|, the latter weighted by |u| so that empty regions do not count. */
    private static double rate(Equation equation, double[] x, double[] s) {
        double peak = Arrays.stream(s).max().orElse(0);
        double rate = 0;
        for (int i = 0; i < x.length; i++) {
            double local = s[i] >= Double.MIN_NORMAL ? rateAt(equation, x[i], s[i], peak) : 0;
            rate = Double.isFinite(local) ? Math.max(rate, local) : rate;
        }
        return rate;
    }

    /** A function that throws here gives NaN. If it throws in a step too, the solver says so. */
    private static double rateAt(Equation equation, double x, double s, double peak) {
        RealFunction f = equation.nonlinearity().function();
        RealFunction potential = equation.potential().orElse(position -> 0);
        try {
            double value = f.at(s);
            double slope = Math.abs(value - f.at(s * (1 - INCREMENT))) / INCREMENT;
            return Math.max(slope, Math.abs(value - potential.at(x)) * Math.sqrt(s / peak));
        } catch (FunctionFailure failure) {
            failure.passOnInvalidProblem();
            return Double.NaN;
        }
    }
}
