package org.cldg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.Wave;

/** Exact solutions, meshes and readings that the tests share. */
final class Problems {
    static final Equation CUBIC = Equation.cubic(2);
    static final Wave SOLITON = (x, t) -> Complex.polar(1 / Math.cosh(x - 4 * t), 2 * x - 3 * t);

    private Problems() {}

    /** Returns exp(i(κx − (κ² − f(1)) t)). */
    static Wave planeWave(int kappa, double f) {
        return (x, t) -> Complex.polar(1, kappa * x - (kappa * kappa - f) * t);
    }

    static Mesh circle(int cells) {
        return Mesh.uniform(0, 2 * Math.PI, cells);
    }

    /** Returns the mesh with its inner faces moved. The pattern repeats, so that refining keeps the error's constant. */
    static Mesh irregular(Mesh mesh) {
        double[] shifts = {0, 0.3, -0.25, 0.1};
        double[] faces = IntStream.rangeClosed(0, mesh.cells())
                .mapToDouble(
                        j -> mesh.face(j) + (j % mesh.cells() == 0 ? 0 : shifts[j % shifts.length] * mesh.width(j)))
                .toArray();
        return Mesh.ofFaces(faces).withBoundary(mesh.boundary());
    }

    static Solver.Builder soliton(int cells) {
        return Solver.of(CUBIC, Mesh.uniform(-25, 25, cells)).dt(1e-3);
    }

    static Solver start(Solver.Builder settings) {
        return settings.start(SOLITON.atTime(0));
    }

    static double error(Solver.Builder settings, Wave exact, double end) {
        try (Solver solver = settings.start(exact.atTime(0))) {
            solver.advanceTo(end);
            return solver.solution().errors(exact.atTime(end)).l2();
        }
    }

    /** Returns the least-squares slope of −log(error) over log(count). */
    static double fittedOrder(int[] counts, double[] errors) {
        double mean = IntStream.of(counts).mapToDouble(Math::log).sum() / counts.length;
        double rise = 0;
        double run = 0;
        for (int i = 0; i < counts.length; i++) {
            double x = Math.log(counts[i]) - mean;
            rise -= x * Math.log(errors[i]);
            run += x * x;
        }
        return rise / run;
    }

    /** Returns the real and then the imaginary parts of the coefficients. */
    static double[] state(Solver solver) {
        double[] re = new double[solver.solution().unknowns()];
        double[] im = new double[re.length];
        solver.solution().coefficients(re, im);
        return DoubleStream.concat(DoubleStream.of(re), DoubleStream.of(im)).toArray();
    }

    /** Restores a run to a tolerance after every few steps, compares it with one that ran through, and returns its state. */
    static byte[] assertResumesBitForBit(Solver.Builder settings, List<Profile> data, double end, int steps)
            throws IOException {
        byte[] bytes;
        try (Solver solver = settings.startFields(data)) {
            bytes = saved(solver);
        }
        for (boolean done = false; !done; ) {
            try (Solver solver = settings.restoreFields(new ByteArrayInputStream(bytes), data)) {
                try {
                    solver.advanceTo(end, u -> {
                        if (u.steps() % steps == 0) {
                            solver.cancel();
                        }
                    });
                    done = true;
                } catch (CancellationException paused) {
                    assertTrue(Double.isNaN(solver.errorEstimate()));
                }
                bytes = saved(solver);
            }
        }
        try (Solver solver = settings.startFields(data)) {
            solver.advanceTo(end);
            assertArrayEquals(saved(solver), bytes);
        }
        return bytes;
    }

    static byte[] saved(Solver solver) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        solver.save(bytes);
        return bytes.toByteArray();
    }

    /** Returns the state of the soliton's data after some steps. */
    static double[] stateAfter(Solver.Builder settings, int steps) {
        try (Solver solver = start(settings)) {
            solver.advanceTo(steps * settings.dt());
            return state(solver);
        }
    }

    /** Advances, and returns the largest relative change of the charge at 100 times on the way. */
    static double drift(Solver solver, double end) {
        double first = solver.solution().charge();
        double[] largest = {0};
        double interval = Math.abs(end - solver.solution().time()) / 100;
        solver.advanceTo(
                end,
                Observer.every(interval, u -> largest[0] = Math.max(largest[0], Math.abs(u.charge() / first - 1))));
        return Math.max(largest[0], Math.abs(solver.solution().charge() / first - 1));
    }

    /** Returns the limit of u at the left (−1) or right (1) face of a cell, from a {@link #state}. */
    static Complex trace(double[] state, int modes, int cell, int side) {
        Complex sum = new Complex(0, 0);
        for (int m = 0; m < modes; m++) {
            sum = sum.plus(coefficient(state, modes, cell, m).times(Math.pow(side, m)));
        }
        return sum;
    }

    static Complex coefficient(double[] state, int modes, int cell, int mode) {
        return new Complex(state[cell * modes + mode], state[state.length / 2 + cell * modes + mode]);
    }
}
