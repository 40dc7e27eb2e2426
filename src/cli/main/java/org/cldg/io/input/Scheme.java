package org.cldg.io.input;

import java.util.List;
import org.cldg.Solver;
import org.cldg.model.Method;
import org.cldg.model.Projection;

/**
 * The keys that say how a case is solved, and over what time.
 *
 * @param points of a Fourier grid, or 0
 * @param band its two edges, or none
 * @param dt the step, which with a tolerance is the longest one, or NaN
 * @param tolerance NaN for a fixed mesh and step
 */
public record Scheme(
        Method method,
        int points,
        int order,
        List<Double> band,
        int degree,
        double theta,
        int stages,
        Projection projection,
        double start,
        double end,
        double dt,
        double tolerance,
        boolean verify) {
    static final int MAX_DEGREE = 15;

    private static final double MAX_STEPS = 1e15;
    static final double DEFAULT_TOLERANCE = 1e-6;
    private static final double STATE_FOR_A_GRID = 1e-10;

    static Scheme read(CaseKeys keys, Values values) {
        int degree = values.whole(Key.DEGREE, 0, MAX_DEGREE);
        double theta = values.number(Key.THETA, weight -> weight >= 0 && weight <= 1, "a weight from 0 to 1");
        int stages = values.whole(Key.STAGES, 1, 6);
        Projection projection = values.word(Key.PROJECTION, Projection.values());
        double start = values.number(Key.START);
        double end = keys.ground() != null && !keys.has(Key.END) ? start : values.number(Key.END);
        double dt = keys.has(Key.DT) ? readStep(keys, values, end - start) : Double.NaN;
        double tolerance = readTolerance(keys, values, end != start);
        boolean verify = keys.has(Key.VERIFY) ? values.isOn(Key.VERIFY) : !Double.isNaN(tolerance);
        int points = keys.has(Key.POINTS) ? values.whole(Key.POINTS, 1, 1 << 29) : 0;
        int order =
                keys.has(Key.ORDER) ? (int) values.number(Key.ORDER, n -> n == 2 || n == 4 || n == 6, "2, 4 or 6") : 4;
        List<Double> band = keys.has(Key.BAND) ? values.numbers(Key.BAND) : List.of();
        if (keys.has(Key.BAND) && band.size() != 2) {
            throw keys.get(Key.BAND)
                    .fault("a band has two edges, not " + band.size() + "; write it as in " + Key.BAND.example());
        }
        return new Scheme(
                readMethod(keys, values),
                points,
                order,
                band,
                degree,
                theta,
                stages,
                projection,
                start,
                end,
                dt,
                tolerance,
                verify);
    }

    private static Method readMethod(CaseKeys keys, Values values) {
        Method given = keys.has(Key.METHOD)
                ? values.word(Key.METHOD, Method.values())
                : keys.keyOfLdg().isPresent() ? Method.LDG : Method.AUTO;
        return keys.has(Key.POINTS) ? Method.FOURIER : given;
    }

    private static double readStep(CaseKeys keys, Values values, double span) {
        double step = values.positive(Key.DT);
        if (!(Math.abs(span) / step <= MAX_STEPS)) {
            throw keys.get(Key.DT).fault("the run would take more than 1e15 steps; give a larger dt or a nearer end");
        }
        return step;
    }

    private static double readTolerance(CaseKeys keys, Values values, boolean takesSteps) {
        if (keys.has(Key.TOLERANCE)) {
            return values.number(Key.TOLERANCE, value -> value >= 1e-12 && value <= 0.1, "a number from 1e-12 to 0.1");
        }
        return (keys.hasMesh() || keys.has(Key.POINTS)) && (keys.has(Key.DT) || !takesSteps)
                ? Double.NaN
                : DEFAULT_TOLERANCE;
    }

    public boolean adapts() {
        return !Double.isNaN(tolerance);
    }

    /** Sets all that a stationary state needs. */
    Solver.Builder inSpace(Solver.Builder builder) {
        Solver.Builder space = builder.degree(degree).theta(theta).startTime(start);
        // A grid is no mesh to find it on.
        return adapts() ? space.tolerance(tolerance) : points > 0 ? space.tolerance(STATE_FOR_A_GRID) : space;
    }

    /** Sets all that a run needs. */
    Solver.Builder inSpaceAndTime(Solver.Builder builder) {
        Solver.Builder run = builder.method(method)
                .order(order)
                .degree(degree)
                .theta(theta)
                .stages(stages)
                .projection(projection)
                .startTime(start)
                .verify(verify);
        run = points > 0 ? run.points(points) : run;
        run = band.isEmpty() ? run : run.band(band.get(0), band.get(1));
        run = adapts() ? run.tolerance(tolerance) : run;
        if (!Double.isNaN(dt)) {
            return run.dt(dt);
        }
        // With neither dt nor a tolerance no step is taken, so any size will do.
        return adapts() ? run : run.dt(1);
    }
}
