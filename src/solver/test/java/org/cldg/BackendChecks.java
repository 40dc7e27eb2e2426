package org.cldg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.cldg.fourier.kernel.Adams;
import org.cldg.model.Boundary;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Nonlinearity;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** The program that {@link BackendTest} runs. */
final class BackendChecks {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int[] AWKWARD_CELLS = {67, 1, 2, 31, 7, 8, 9, 17, 3, 15, 16, 10, 23, 5, 25, 139};
    private static final double[] THETAS = {1, 0.4, 0, 0.5, 0.9};

    private BackendChecks() {}

    public static void main(String[] args) {
        switch (args[0]) {
            case "agree" -> agree();
            case "allocation" -> Stream.of(args).skip(1).forEach(degree -> allocation(Integer.parseInt(degree)));
            case "cold" -> cold();
            case "fourier" -> fourier();
            case "uncompiled" -> uncompiled();
            default -> fallback();
        }
    }

    /** Each degree meets another mix of cells, flux, mesh, walls, equation, stages and stiffness. */
    private static void agree() {
        for (int degree = 0; degree <= 15; degree++) {
            Mesh mesh = Mesh.uniform(-3, 4, AWKWARD_CELLS[degree]).withBoundary(Boundary.values()[degree % 3]);
            Equation equation = degree % 4 < 2 ? Problems.CUBIC : Equation.of(Nonlinearity.of(s -> 3 * s / (1 + s)));
            boolean stiff = degree == 2 || degree == 4;
            Solver.Builder settings = Solver.of(
                            degree % 5 == 1 ? equation.withPotential(Math::cos) : equation,
                            degree % 2 == 0 ? mesh : Problems.irregular(mesh))
                    .degree(degree)
                    .theta(THETAS[degree % THETAS.length])
                    .stages(degree >= 1 && degree <= 8 ? 1 + degree * 5 % 6 : 1)
                    .dt(stiff ? 1.5 : 1e-3);
            assertBackendsAgree(settings, stiff || degree == 15 ? 1 : degree < 4 ? 12 : 2);
        }
        Equation absorbing = Problems.CUBIC.withAbsorption(Math::cos);
        Equation general = Equation.general(Coefficient.cubic(2))
                .withDispersion(new Complex(1, -0.1))
                .withMovingPotential(Coefficient.complex((at, re, im) -> {
                    Arrays.fill(re, 0, at.count(), at.time());
                    System.arraycopy(at.x(), 0, im, 0, at.count());
                }));
        Equation driven =
                general.withSource(Coefficient.real((at, g) -> System.arraycopy(at.im(0), 0, g, 0, at.count())));
        for (Equation equation : List.of(absorbing, general, driven)) {
            for (int degree : new int[] {3, 4}) {
                assertBackendsAgree(
                        Solver.of(equation, Mesh.uniform(-3, 4, 19))
                                .degree(degree)
                                .dt(1e-3),
                        2);
            }
        }
        for (int degree : new int[] {0, 3, 8}) {
            Mesh ball = Mesh.uniform(0, 4, 29).withDimension(2 + degree % 2).withBoundary(Boundary.OPEN);
            assertBackendsAgree(
                    Solver.of(Problems.CUBIC.withPointPotential(1, 2), ball)
                            .degree(degree)
                            .theta(degree == 3 ? 0.4 : 1)
                            .dt(1e-3),
                    2);
        }
        for (String kind : List.of("cubic", "nonlocal", "damped")) {
            assertBackendsAgree(
                    FourierTest.of(kind)
                            .points(kind.equals("cubic") ? 8 * 2 * 3 * 5 * 4 : 8 * 4 * 4 * 4)
                            .order(2)
                            .dt(1e-3),
                    1);
        }
        assertArrayEquals(stageOfAdams(false), stageOfAdams(true));
        System.out.println("agree at " + Backend.vectorBits() + " bits");
    }

    /** No short run reaches this kernel. */
    private static double[] stageOfAdams(boolean vector) {
        Random random = new Random(1);
        Slots[] all = IntStream.of(Adams.PAST, Adams.FACTORS, 1, 1)
                .mapToObj(slots -> Slots.overMesh(3, slots))
                .toArray(Slots[]::new);
        Stream.of(all).forEach(slots -> Arrays.setAll(slots.values, i -> random.nextGaussian()));
        Adams adams = new Adams(new Dispatcher(vector));
        for (boolean ends : new boolean[] {false, true}) {
            adams.apply(new Tile(0, 0, 3), all[0], all[1], all[2], all[3], ends);
        }
        return Stream.of(all)
                .flatMapToDouble(slots -> DoubleStream.of(slots.values))
                .toArray();
    }

    private static void assertBackendsAgree(Solver.Builder settings, int steps) {
        assertArrayEquals(
                readings(settings.backend(Backend.SCALAR), steps),
                readings(settings.backend(Backend.VECTOR), steps),
                "degree " + settings.degree());
    }

    private static double[] readings(Solver.Builder settings, int steps) {
        try (Solver solver = Problems.start(settings)) {
            solver.advanceTo(steps * settings.dt());
            Solution u = solver.solution();
            return DoubleStream.concat(
                            DoubleStream.of(u.charge(), u.energy(), u.momentum()),
                            DoubleStream.of(Problems.state(solver)))
                    .toArray();
        }
    }

    /** A kernel that C2 has not compiled well allocates thousands of bytes for each unknown. */
    private static void allocation(int degree) {
        Solver.Builder small = Problems.soliton(32).degree(degree).theta(degree % 4 == 2 ? 0.4 : 1);
        awaitQuiet(small, 200);
        awaitQuietChanges(small);
        awaitQuietChanges(small.mesh(Problems.irregular(small.mesh())).stages(degree == 3 ? 3 : 1));
        Solver.Builder threaded =
                small.mesh(Mesh.uniform(-25, 25, 32_771 / (degree + 1))).threads(2);
        awaitQuiet(threaded, 20);
        assertBackendsAgree(threaded, 12);
        System.out.println("degree " + degree + " is warm");
    }

    private static void fourier() {
        for (String kind : List.of("cubic", "nonlocal", "damped", "band")) {
            awaitQuiet(FourierTest.of(kind).points(8 * 2 * 3 * 5).dt(1e-3), 200);
        }
        Solver.Builder threaded =
                FourierTest.of("cubic").points(1 << 15).order(2).dt(1e-6).threads(2);
        awaitQuiet(threaded, 20);
        assertBackendsAgree(threaded, 2);
        System.out.println("the Fourier steps are warm");
    }

    /** Waits for a run of steps, with the state passed through the host's arrays, that allocates under 50 bytes each. */
    private static void awaitQuiet(Solver.Builder settings, int steps) {
        try (Solver solver = Problems.start(settings)) {
            double[] re = new double[solver.solution().unknowns()];
            double[] im = new double[re.length];
            long bytes = Long.MAX_VALUE;
            for (int round = 0; bytes > 50L * steps; round++) {
                assertTrue(round < 2000, "degree " + settings.degree() + " allocates " + bytes / steps + " B a step");
                long[] threads = THREADS.getAllThreadIds();
                long before = allocated(threads);
                for (int step = 0; step < steps; step++) {
                    solver.step();
                    solver.solution().values(re, im);
                    solver.setValues(re, im);
                }
                bytes = allocated(threads) - before;
            }
        }
    }

    /** Waits for a run of steps, each of another size than the last, that allocates under 50 bytes for each. */
    private static void awaitQuietChanges(Solver.Builder settings) {
        try (Solver solver = Problems.start(settings)) {
            long bytes = Long.MAX_VALUE;
            for (int round = 0; bytes > 50 * 100; round++) {
                assertTrue(round < 2000, "a change of dt allocates " + bytes / 100 + " B");
                long before = THREADS.getCurrentThreadAllocatedBytes();
                for (int step = 0; step < 100; step++) {
                    solver.setDt(1e-4 * (2 + step % 2));
                    solver.step();
                }
                bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
            }
        }
    }

    private static double vectorShare(Solver.Builder settings, double end) {
        try (Solver solver = Problems.start(settings)) {
            solver.advanceTo(end);
            return solver.statistics().vectorShare();
        }
    }

    /** A short run compiles nothing, a long one waits for its kernels, and many short ones come by theirs. */
    private static void cold() {
        assertEquals(0, vectorShare(Problems.soliton(100), 0.05));
        assertTrue(vectorShare(Problems.soliton(1000).degree(3), 0.5) > 0.9);
        for (int run = 0; vectorShare(Problems.soliton(100).degree(5), 0.1) < 1; run++) {
            assertTrue(run < 1000, "short runs never reach the vector kernels");
        }
        System.out.println("all reach the vector kernels");
    }

    private static void uncompiled() {
        try (Solver solver = Problems.start(Problems.soliton(1000).degree(3).dt(1e-5))) {
            while (solver.warnings().isEmpty()) {
                assertTrue(solver.solution().time() < 2, "there is no warning");
                solver.advanceTo(solver.solution().time() + 0.01);
            }
            assertEquals(0, solver.statistics().vectorShare());
            long before = THREADS.getCurrentThreadAllocatedBytes();
            solver.advanceTo(solver.solution().time() + 0.01);
            assertTrue(THREADS.getCurrentThreadAllocatedBytes() - before < 50 * 1000, "it still tries vector code");
            assertTrue(Thread.getAllStackTraces().keySet().stream()
                    .noneMatch(t -> t.getName().equals("cldg-warm-up")));
            System.out.println(solver.warnings());
        }
    }

    private static long allocated(long[] threads) {
        return LongStream.of(THREADS.getThreadAllocatedBytes(threads)).sum();
    }

    private static void fallback() {
        Solver.Builder settings = Problems.soliton(200).degree(5);
        assertThrows(InvalidProblemException.class, () -> settings.backend(Backend.VECTOR));
        try (Solver solver = Problems.start(settings)) {
            assertEquals(Backend.SCALAR, solver.backend());
            assertEquals(0, Problems.drift(solver, 0.05), 1e-14);
            assertEquals(
                    0, solver.solution().errors(Problems.SOLITON.atTime(0.05)).l2(), 2e-6);
            assertEquals(1, solver.warnings().size());
            System.out.println(solver.warnings());
        }
    }
}
