package org.cldg.study;

import org.cldg.Observer;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.model.Equation;
import org.cldg.study.Readings.Quantity;

/** Advances a member's solver to the end, and keeps its drift and its cost up to date in the readings. */
final class Meter {
    private static final int DRIFT_SAMPLES = 100;

    private final Subject problem;
    final Solver solver;
    private final Readings readings;

    /** The solver's steps when it was started or restored. */
    private final long firstStep;

    /** When the step under way began, so that observers are not timed. */
    private long began;

    Meter(Subject problem, Solver solver, Readings readings) {
        this.problem = problem;
        this.solver = solver;
        this.readings = readings;
        firstStep = solver.solution().steps();
    }

    static Readings firstReadings(Solver.Builder settings, Solution u) {
        Readings readings = new Readings();
        readings.set(Quantity.CELLS, settings.mesh().cells());
        readings.set(Quantity.DEGREE, settings.degree());
        readings.set(Quantity.THETA, settings.theta());
        readings.set(Quantity.STAGES, settings.stages());
        readings.set(Quantity.DT, settings.dt());
        readings.set(Quantity.SECONDS, 0);
        readings.set(Quantity.FIRST_CHARGE, u.charge());
        readings.set(Quantity.FIRST_ENERGY, u.checkEnergy());
        return readings;
    }

    /** Returns the readings so far, to be saved. */
    Readings progress() {
        Readings progress = readings.copy();
        addStepCounts(progress);
        return progress;
    }

    /** Adds this solver's steps to those from before it was restored. */
    private void addStepCounts(Readings totals) {
        double steps = (double) (solver.solution().steps() - firstStep);
        totals.add(Quantity.COUNTED_STEPS, steps);
        totals.add(Quantity.VECTOR_STEPS, Math.rint(steps * solver.statistics().vectorShare()));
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
        readings.set(Quantity.MOMENTUM, u.momentum());
        readings.set(Quantity.CHARGE_LEFT, u.chargeLeft());
        readings.set(Quantity.CHARGE_RIGHT, u.chargeRight());
        for (int field = 0; field < u.fields(); field++) {
            readings.set(Quantity.CHARGE, field, u.field(field).charge());
        }
        readings.set(Quantity.ROUGHNESS, u.checkRoughness());
        readings.set(Quantity.STEPS, (double) u.steps());
        addStepCounts(readings);
        readings.set(Quantity.THREADS, solver.threads());
        readings.set(Quantity.NEWTON_ITERATIONS, (double) solver.statistics().newtonIterations());
        readings.set(Quantity.KRYLOV_ITERATIONS, (double) solver.statistics().krylovIterations());
    }

    private void readClock(Solution u) {
        double seconds = (System.nanoTime() - began) / 1e9;
        readings.add(Quantity.SECONDS, seconds);
        if (Math.abs(u.time() - u.startTime()) > problem.duration() / 2) {
            readings.add(Quantity.LATE_SECONDS, seconds);
            readings.add(Quantity.LATE_STEPS, 1);
        }
    }

    private void readInvariants(Solution u) {
        readings.set(Quantity.CHARGE, u.charge());
        readings.set(Quantity.ENERGY, u.checkEnergy());

        if (problem.conserves(Equation::conservesCharge)) {
            readings.raise(Quantity.CHARGE_DRIFT, drift(Quantity.FIRST_CHARGE, Quantity.CHARGE));
        }
        if (problem.conserves(Equation::conservesEnergy)) {
            readings.raise(Quantity.ENERGY_DRIFT, drift(Quantity.FIRST_ENERGY, Quantity.ENERGY));
        }
    }

    private double drift(Quantity first, Quantity now) {
        double size = Math.abs(readings.get(first));
        return Math.abs(readings.get(now) - readings.get(first)) / (size == 0 ? 1 : size);
    }
}
