package org.cldg.study;

import org.cldg.Observer;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.study.Readings.Key;

/** Advances a member's solver to the end, and keeps its drift and its cost up to date in the readings. */
final class Meter {
    private static final int DRIFT_SAMPLES = 100;

    private final Problem problem;
    private final Solver solver;
    private final Readings readings;

    /** When the step under way began, so that observers are not timed. */
    private long began;

    Meter(Problem problem, Solver solver, Readings readings) {
        this.problem = problem;
        this.solver = solver;
        this.readings = readings;
    }

    static Readings firstReadings(Solver.Builder settings, Solution u) {
        Readings readings = new Readings();
        readings.set(Key.CELLS, settings.mesh().cells());
        readings.set(Key.DEGREE, settings.degree());
        readings.set(Key.THETA, settings.theta());
        readings.set(Key.STAGES, settings.stages());
        readings.set(Key.DT, settings.dt());
        readings.set(Key.SECONDS, 0);
        readings.set(Key.FIRST_CHARGE, u.charge());
        readings.set(Key.FIRST_ENERGY, u.energy());
        return readings;
    }

    Solver solver() {
        return solver;
    }

    Readings readings() {
        return readings;
    }

    void advance(Observer afterEveryStep) {
        if (solver.solution().time() != problem.end()) {
            Observer invariants = Observer.every(problem.duration() / DRIFT_SAMPLES, this::readInvariants);
            began = System.nanoTime();
            solver.advanceTo(problem.end(), u -> {
                readClock(u);
                invariants.observe(u);
                afterEveryStep.observe(u);
                began = System.nanoTime();
            });
        }
        Solution u = solver.solution();
        readInvariants(u);
        readings.set(Key.MOMENTUM, u.momentum());
        readings.set(Key.ROUGHNESS, u.roughness());
        readings.set(Key.STEPS, (double) u.steps());
        readings.set(Key.THREADS, solver.threads());
        readings.set(Key.NEWTON_ITERATIONS, (double) solver.statistics().newtonIterations());
        readings.set(Key.KRYLOV_ITERATIONS, (double) solver.statistics().krylovIterations());
    }

    private void readClock(Solution u) {
        double seconds = (System.nanoTime() - began) / 1e9;
        readings.add(Key.SECONDS, seconds);
        if (Math.abs(u.time() - u.startTime()) > problem.duration() / 2) {
            readings.add(Key.LATE_SECONDS, seconds);
            readings.add(Key.LATE_STEPS, 1);
        }
    }

    private void readInvariants(Solution u) {
        readings.set(Key.CHARGE, u.charge());
        readings.set(Key.ENERGY, u.energy());
        readings.raise(Key.CHARGE_DRIFT, drift(Key.FIRST_CHARGE, Key.CHARGE));
        readings.raise(Key.ENERGY_DRIFT, drift(Key.FIRST_ENERGY, Key.ENERGY));
    }

    private double drift(Key first, Key now) {
        double size = Math.abs(readings.get(first));
        return Math.abs(readings.get(now) - readings.get(first)) / (size == 0 ? 1 : size);
    }
}
