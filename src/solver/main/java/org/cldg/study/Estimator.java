package org.cldg.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.cldg.InsufficientMemoryException;
import org.cldg.Solver;
import org.cldg.SolverException;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.cldg.model.Wave;
import org.cldg.study.Readings.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the errors of a study's runs and chooses their steps, from one {@link Pilot} that is made when first
 * needed. Its answers do not depend on the order of the questions. Thread-safe.
 */
final class Estimator {
    private static final double EPSILON = Math.ulp(1.0);

    /** An automatic step keeps the time error under this share of the least possible space error. */
    private static final double TIME_SHARE = 0.05;

    /** The pilot is this much more accurate than the best row can be. */
    private static final double PILOT_SHARE = 0.02;

    /** Projection errors on more cells than this are extrapolated. */
    private static final int PROJECTED_CELLS = 1 << 14;

    /** With too few stages allowed, a run may cost this many times as much as one with the reference's step. */
    private static final int LOW_ORDER_PENALTY = 256;

    /** A member's share of the heap when choosing its stages. The rest is for GMRES and the collector. */
    private static final double HEAP_SHARE = 0.6;

    /** The L² norm of a function, and its distance from the polynomials on some mesh. */
    private record Fit(double norm, double error) {}

    /** The part of the error that no refinement removes, as found with the pilot. */
    private record Floor(double noise, double domain, List<Warning> warnings) {}

    final Subject problem;
    final Grid grid;
    private final Map<List<Integer>, Fit> fits = new HashMap<>();
    private @Nullable Pilot pilot;
    private @Nullable SolverException failure;
    private @Nullable Floor floor;

    Estimator(Subject problem, Grid grid) {
        this.problem = problem;
        this.grid = grid;
    }

    /** Returns the cheapest integrator that is accurate enough for a mesh and degree, or else the best on offer. */
    synchronized Stepping choose(Solver.Builder settings) {
        Fit fit = fit(settings.mesh(), settings.degree());
        double measurable =
                Math.max(1.5 * pilot().timeUncertainty(), Math.max(floor().noise(), 4 * EPSILON * fit.norm()));
        double budget = Math.max(TIME_SHARE * fit.error(), measurable);
        List<Stepping> candidates = candidates(affordableStages(settings));
        double[] lastError = new double[grid.mostStages() + 1];
        double[] lastDt = new double[lastError.length];
        for (Stepping candidate : candidates) {
            // The last error with as many stages, and their order, tell which candidates are not worth a trial.
            int stages = candidate.stages();
            boolean hopeless = lastError[stages] * Math.pow(candidate.dt() / lastDt[stages], 2 * stages) > 2 * budget;
            if (!hopeless && !isOutdone(candidate, budget)) {
                double error = pilot().timeError(candidate);
                if (error <= budget) {
                    return candidate;
                }
                lastError[stages] = Math.min(error, fit.norm());
                lastDt[stages] = candidate.dt();
            }
        }
        return candidates.get(candidates.size() - 1);
    }

    /** Adds the estimates to the readings of a finished run, and returns any warnings. */
    synchronized List<Warning> estimate(Readings readings) {
        double norm = problem.norm(readings);
        double steps = readings.get(Quantity.STEPS);
        // Roundings add up like a random walk.
        double roundOff = EPSILON * norm * (4 + Math.sqrt(steps * readings.get(Quantity.STAGES)));
        double time = Double.POSITIVE_INFINITY;
        double uncertainty = 2 * norm;
        Floor found;
        try {
            found = floor();
            time = pilot().timeError(Stepping.of(readings));
            uncertainty = pilot().timeUncertainty();
        } catch (SolverException | InsufficientMemoryException e) {
            String text = "the time error is unknown, as a finer trial run failed: " + e.getMessage();
            found = new Floor(0, 0, List.of(new Warning(Kind.UNVERIFIED, text)));
        }
        readings.set(Quantity.ROUND_OFF_ESTIMATE, Math.max(roundOff, found.noise()));
        readings.set(Quantity.DOMAIN_ESTIMATE, found.domain());
        readings.set(Quantity.TIME_ESTIMATE, steps == 0 ? 0 : Math.min(time, 2 * norm));
        readings.set(Quantity.TIME_UNCERTAINTY, steps == 0 ? 0 : uncertainty);
        return found.warnings();
    }

    /** Fewer stages cannot meet a budget that the reference's stages miss with the same step. */
    private boolean isOutdone(Stepping candidate, double budget) {
        Stepping reference = pilot().stepping(Pilot.REFERENCE_STAGES, pilot().referenceSteps());
        return candidate.stages() < reference.stages()
                && candidate.dt() >= reference.dt()
                && pilot().timeError(new Stepping(reference.stages(), candidate.dt())) > budget;
    }

    /** Many stages keep less history than a few, so the memory does not simply grow with them. */
    private List<Integer> affordableStages(Solver.Builder settings) {
        double room = HEAP_SHARE * Runtime.getRuntime().maxMemory();
        return IntStream.rangeClosed(1, grid.mostStages())
                .filter(stages -> stages == 1 || settings.stages(stages).memory() <= room)
                .boxed()
                .toList();
    }

    /** Lists integrators by rising cost, which is stages times steps. The last is the most accurate. */
    private List<Stepping> candidates(List<Integer> allowed) {
        int best = allowed.stream()
                .filter(stages -> stages <= Pilot.REFERENCE_STAGES)
                .reduce(1, Math::max);
        long mostSteps = pilot().referenceSteps() * (best == Pilot.REFERENCE_STAGES ? 1 : LOW_ORDER_PENALTY);
        List<Stepping> candidates = new ArrayList<>();
        for (int stages : allowed) {
            // Four counts to an octave.
            for (long steps = pilot().fewestSteps;
                    steps * stages < mostSteps * best;
                    steps += Math.max(1, Long.highestOneBit(steps) / 4)) {
                candidates.add(pilot().stepping(stages, steps));
            }
        }
        candidates.sort(Comparator.comparingDouble(stepping -> stepping.stages() / stepping.dt()));
        candidates.add(pilot().stepping(best, mostSteps));
        return candidates;
    }

    private Pilot pilot() {
        if (failure != null) {
            throw failure;
        }
        if (pilot == null) {
            double norm = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int degree : grid.degrees()) {
                Fit fit = fit(grid.finest(), degree);
                norm = Math.max(norm, fit.norm());
                least = Math.min(least, fit.error());
            }
            // Differences between steps can be far below the space error.
            double wanted = grid.refinesTime() && problem.exact() == null ? 0 : PILOT_SHARE * least;
            try {
                pilot = new Pilot(problem, grid, norm, Math.max(wanted, 4 * EPSILON * norm));
            } catch (SolverException e) {
                failure = e;
                throw e;
            }
        }
        return pilot;
    }

    private Floor floor() {
        if (floor == null) {
            List<Wave> exact = problem.exact();
            double noise = 2 * pilot().noise();
            floor = exact == null ? new Floor(noise, Misfit.ofInitialData(problem), List.of()) : against(exact, noise);
        }
        return floor;
    }

    /** A converged run differs from the exact solution by what the boundary does to it, or it is not a solution. */
    private Floor against(List<Wave> exact, double noise) {
        double distance = pilot().distance(Distances.atTime(exact, problem.end()));
        double misfit = Misfit.ofExact(problem, exact);
        if (distance <= 4 * noise) {
            return new Floor(Math.max(noise, distance), 0, List.of());
        }
        if (distance <= misfit || distance <= 100 * (pilot().uncertainty() + noise)) {
            return new Floor(noise, Math.min(distance, misfit), List.of());
        }
        String warning = String.format(
                Locale.ROOT,
                "a converged run differs from the exact solution by %.1e; check that it solves this equation, starts"
                        + " from the initial data and fits the boundary",
                distance);
        return new Floor(
                noise, distance, List.of(new Warning(Kind.EXACT, problem.end(), warning, Map.of("error", distance))));
    }

    /** No run is nearer to the exact solution than its L² projection. Without one, the initial data stands in. */
    private Fit fit(Mesh mesh, int degree) {
        return fits.computeIfAbsent(List.of(mesh.cells(), degree), key -> {
            List<Wave> exact = problem.exact();
            Fit first = fit(mesh, degree, problem.initial());
            Fit last = exact == null ? first : fit(mesh, degree, Distances.atTime(exact, problem.end()));
            // A source may fill fields that start at zero.
            return new Fit(first.norm() > 0 ? first.norm() : last.norm(), last.error());
        });
    }

    private Fit fit(Mesh mesh, int degree, List<Profile> f) {
        Mesh coarse = Meshes.merged(mesh, PROJECTED_CELLS);
        try (Solver solver = problem.projecting(coarse, degree).startFields(f)) {
            double error = Distances.l2(solver.solution(), f);
            double norm = Math.hypot(Math.sqrt(solver.solution().charge()), error);
            return new Fit(norm, error * Math.pow((double) coarse.cells() / mesh.cells(), degree + 1));
        }
    }
}
