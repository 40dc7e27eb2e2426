package org.cldg.study;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cldg.Observer;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.SolverException;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.problem.Guards;

/**
 * The problem on a small mesh of high degree, with a reference run that is converged in space and time.
 *
 * <p>The time error of a resolved solution does not depend on the mesh, so one cheap run here measures it for a row of
 * any size. A second run on the row's own mesh would not: its space error lies in modes far too fast for any step, so
 * two runs differ by that much however small their steps are.
 */
final class Pilot {
    static final int REFERENCE_STAGES = 4;

    private static final int LOWEST_DEGREE = 8;
    private static final int HIGHEST_DEGREE = 15;
    private static final int FIRST_CELLS = 256;

    /** Merging could put a jump of V inside a cell, so with a potential only a large mesh is merged. */
    private static final int FIRST_CELLS_WITH_POTENTIAL = 4096;

    private static final int UNKNOWNS_ALWAYS_ALLOWED = 1 << 13;
    private static final int MOST_UNKNOWNS = 1 << 19;
    private static final int MOST_HALVINGS = 10;
    private static final int ROUGHNESS_SAMPLES = 16;
    private static final double TRUSTED_GAIN = 16;
    private static final double FAR_ABOVE_ROUND_OFF = 1e-11;

    /** Below this share of the solution, an error that falls slowly will go on falling slowly. */
    private static final double ASYMPTOTIC = 1e-3;

    /** Jumps below this share of the solution are round-off. */
    private static final double SMOOTH = 1e-14;

    /** A finished run, and its largest jumps at faces as an estimate of its L² error in space. */
    private record Run(State state, double roughness) {}

    private final Subject problem;
    private final Mesh origin;
    private final int degree;
    private final long mostUnknowns;
    private final double norm;
    private final double tolerance;

    /** The fewest steps with which the solver's iteration is quick. */
    final long fewestSteps;

    private final long mostSteps;
    private final Map<Stepping, Double> timeErrors = new HashMap<>();
    private final Run reference;

    /** The runs on the present mesh that led to the reference. */
    private final Map<Stepping, State> states = new HashMap<>();

    private Mesh mesh;
    private long steps;

    /** The roughness at which a finer mesh gained little, as it does at a jump in the data; else 0. */
    private double stalledAt;

    private double timeUncertainty;

    /**
     * Refines in time and space until the reference is within the L² {@code tolerance}, or gains too little.
     *
     * @throws SolverException if no step is small enough
     */
    Pilot(Subject problem, Grid grid, double norm, double tolerance) {
        this.problem = problem;
        this.norm = norm;
        this.tolerance = tolerance;
        int highest = Collections.max(grid.degrees());
        origin = grid.meshes().get(0);
        degree = Math.min(HIGHEST_DEGREE, Math.max(LOWEST_DEGREE, highest + 2));
        long largest = grid.finest().cells() * (highest + 1L);
        mostUnknowns = Math.min(MOST_UNKNOWNS, Math.max(UNKNOWNS_ALWAYS_ALLOWED, 2 * largest));
        boolean potential = problem.base().equations().stream()
                .anyMatch(equation -> equation.potential().isPresent() || !equation.conservesEnergy());
        mesh = Meshes.merged(origin, potential ? FIRST_CELLS_WITH_POTENTIAL : FIRST_CELLS);
        resolveInitialData();
        fewestSteps = Pace.fewestSteps(problem, problem.plain(mesh, degree));
        // With given steps, the reference need only be better than the best of them.
        double given = problem.duration() / Collections.min(grid.dts());
        long cap = fewestSteps << MOST_HALVINGS;
        mostSteps = grid.automatic() ? cap : Math.min(cap, Math.max(16 * fewestSteps, (long) (2 * given)));
        steps = fewestSteps;
        reference = converge();
    }

    long referenceSteps() {
        return steps;
    }

    /** Returns an estimate of the reference's own time error. */
    double timeUncertainty() {
        return timeUncertainty;
    }

    /** Returns an estimate of the reference's own error. */
    double uncertainty() {
        return timeUncertainty + reference.roughness();
    }

    /** Returns the L² time error of an integrator: infinite if it fails. */
    double timeError(Stepping stepping) {
        return timeErrors.computeIfAbsent(stepping, key -> {
            try {
                State known = states.remove(key);
                State state =
                        known != null ? known : run(key, problem.initial()).state();
                return Math.max(timeUncertainty, state.distance(reference.state()));
            } catch (SolverException e) {
                return Double.POSITIVE_INFINITY;
            }
        });
    }

    /**
     * Returns how far the reference moves when its data changes in the last bit, and every rounding with it. That is
     * not worth a run, and counts as 0, if the reference has converged to a tolerance far above round-off.
     */
    double noise() {
        if (timeUncertainty <= tolerance && tolerance > FAR_ABOVE_ROUND_OFF * norm) {
            return 0;
        }
        List<Profile> nudged = problem.initial().stream()
                .map(data -> Guards.own(x -> data.at(x).times(Math.nextUp(1.0))))
                .toList();
        return run(stepping(REFERENCE_STAGES, steps), nudged).state().distance(reference.state());
    }

    /** Returns the L² distance of the reference from a function. */
    double distance(List<Profile> other) {
        try (Solver solver = reference.state().revive()) {
            return Distances.l2(solver.solution(), other);
        }
    }

    Stepping stepping(int stages, long count) {
        return new Stepping(stages, problem.duration() > 0 ? problem.duration() / (double) count : 1);
    }

    private void resolveInitialData() {
        double before = Double.POSITIVE_INFINITY;
        while (true) {
            double roughness;
            try (Solver solver = problem.plain(mesh, degree).startFields(problem.initial())) {
                roughness = roughness(solver.solution());
            }
            if (!refineMesh(roughness, before)) {
                return;
            }
            before = roughness;
        }
    }

    /** The mesh is settled with the longest step that works, as that is cheapest, and checked again with the last. */
    private Run converge() {
        double before = Double.POSITIVE_INFINITY;
        while (true) {
            states.clear();
            Run run = firstSuccess();
            if (!refineMesh(run.roughness(), before)) {
                run = convergeInTime(run);
                if (!refineMesh(run.roughness(), before)) {
                    return run;
                }
                steps = Math.max(fewestSteps, steps / 2);
            }
            before = run.roughness();
        }
    }

    /** Halves the step until that no longer changes the solution, or has twice in a row gained little. */
    private Run convergeInTime(Run first) {
        Run coarse = first;
        double before = Double.POSITIVE_INFINITY;
        int stalls = 0;
        while (true) {
            steps *= 2;
            Run fine = firstSuccess();
            double change = fine.state().distance(coarse.state());
            boolean settled = change < ASYMPTOTIC * norm || steps >= fewestSteps << (MOST_HALVINGS / 2);
            stalls = settled && change > before / 2 ? stalls + 1 : 0;
            // A halving should gain 256. The next is trusted with half of what this one did gain, and at most 16.
            double gain = before > 2 * change ? Math.min(TRUSTED_GAIN, before / change / 2) : 1;
            timeUncertainty = change / gain;
            boolean stalled = stalls == (change < FAR_ABOVE_ROUND_OFF * norm ? 1 : 2);
            if (timeUncertainty <= tolerance || change <= fine.roughness() || stalled || isShortestStep()) {
                return fine;
            }
            coarse = fine;
            before = change;
        }
    }

    /** Runs with the reference's stages, and halves the step for as long as the solver fails. */
    private Run firstSuccess() {
        for (; ; steps *= 2) {
            Stepping stepping = stepping(REFERENCE_STAGES, steps);
            try {
                Run run = run(stepping, problem.initial());
                states.put(stepping, run.state());
                return run;
            } catch (SolverException e) {
                if (isShortestStep() || e.reason() == SolverException.Reason.FUNCTION_FAILED) {
                    throw e;
                }
            }
        }
    }

    private boolean isShortestStep() {
        return steps >= mostSteps;
    }

    /** Moves to a finer mesh if that is needed, affordable and, by the last such move, of use. */
    private boolean refineMesh(double roughness, double before) {
        if (roughness < ASYMPTOTIC * norm && roughness > before / 4) {
            stalledAt = roughness;
        }
        double enough = Math.max(Math.max(tolerance, 4 * stalledAt), SMOOTH * norm);
        if (roughness <= enough || 2L * mesh.cells() * (degree + 1) > mostUnknowns) {
            return false;
        }
        mesh = Meshes.finer(mesh, origin);
        return true;
    }

    private Run run(Stepping stepping, List<Profile> initial) {
        Solver.Builder plain = problem.plain(mesh, degree);
        try (Solver solver = stepping.applyTo(plain).startFields(initial)) {
            double[] largest = {roughness(solver.solution())};
            if (problem.duration() > 0) {
                Observer watch = u -> largest[0] = Math.max(largest[0], roughness(u));
                solver.advanceTo(problem.end(), Observer.every(problem.duration() / ROUGHNESS_SAMPLES, watch));
            }
            return new Run(State.of(plain, solver.solution()), largest[0]);
        }
    }

    /** A mesh that misses a narrow pulse altogether has no jumps, but lacks its charge. */
    private double roughness(Solution u) {
        if (!problem.conserves(Equation::conservesCharge)) {
            return u.roughness() * Math.sqrt(u.charge());
        }
        return u.charge() < norm * norm / 2 ? norm : u.roughness() * norm;
    }
}
