package org.cldg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cldg.archive.Archive;
import org.cldg.method.Adjoint;
import org.cldg.method.Clock;
import org.cldg.method.Effort;
import org.cldg.method.Engine;
import org.cldg.method.ErrorBudget;
import org.cldg.method.Field;
import org.cldg.method.Fields;
import org.cldg.method.FixedEvolution;
import org.cldg.method.KickFactor;
import org.cldg.method.Pass;
import org.cldg.method.PassOutcome;
import org.cldg.method.Trace;
import org.cldg.method.Unknowns;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Method;
import org.cldg.model.Profile;
import org.cldg.model.Sensitivity;
import org.cldg.problem.Settings;
import org.cldg.run.Run;
import org.cldg.warning.Warnings;
import org.junit.jupiter.api.Test;

/**
 * A method that the library has never heard of. With a = 0 and f = 2s the solution only turns its phase: u = u₀ exp(2i |u₀|² t). This
 * one holds just the time in that formula, and lets it lag by a known share of its budget, so that the passes have an error to find.
 */
class OwnMethodTest {
    private static final Mesh DOMAIN = Mesh.uniform(-20, 20, 4000);
    private static final List<Profile> DATA = List.of(x -> new Complex(1 / Math.cosh(x), 0));
    private static final Settings PLAIN = Settings.of(List.of(Equation.cubic(2).withDispersion(0)), DOMAIN);
    private static final Settings TO_A_TOLERANCE = PLAIN.with(copy -> copy.tolerance = 1e-6);
    private static final int STEPS = 8;

    /** The solution at a time, known from its formula. */
    private record Turned(double phaseTime) implements Field {
        @Override
        public Complex at(double x, boolean gradient) {
            double height = 1 / Math.cosh(x);
            Complex u = Complex.polar(height, 2 * height * height * phaseTime);
            return gradient
                    ? u.times(new Complex(1, 4 * height * height * phaseTime)).times(-Math.tanh(x))
                    : u;
        }

        private static double integral(DoubleUnaryOperator f) {
            return IntStream.range(0, DOMAIN.cells())
                    .mapToDouble(cell -> DOMAIN.width(cell) * f.applyAsDouble(DOMAIN.face(cell)))
                    .sum();
        }

        @Override
        public double charge() {
            return integral(this::density);
        }

        @Override
        public double squaredSlope() {
            return integral(x -> Math.pow(at(x, true).abs(), 2));
        }

        @Override
        public double momentum() {
            return integral(x -> at(x, false).re() * at(x, true).im()
                    - at(x, false).im() * at(x, true).re());
        }

        @Override
        public double energy(double time) {
            return -integral(x -> density(x) * density(x));
        }

        @Override
        public double squaredRoughness() {
            return 0;
        }

        @Override
        public Distance distance(Profile other, boolean gradient) {
            return new Distance(
                    Math.sqrt(integral(
                            x -> Math.pow(at(x, gradient).minus(other.at(x)).abs(), 2))),
                    Double.NaN);
        }

        @Override
        public Unknowns unknowns() {
            throw new AssertionError("no run needs them");
        }
    }

    /** As a fixed evolution it lags by dt², and as a pass by 1000 δ, so that two passes do not suffice. */
    private static final class Turning implements FixedEvolution, Pass {
        private final Clock clock;
        private final Warnings warnings;
        private final Effort effort;
        private final double lag;
        private final double end;
        private double lastStep;

        /** The phase time at which the pass before ended. */
        private double previous = Double.NaN;

        Turning(double dt, double lag, double end, Effort effort) {
            clock = new Clock(0, dt);
            warnings = new Warnings(clock::time);
            this.effort = effort;
            this.lag = lag;
            this.end = end;
        }

        Turning(ErrorBudget budget, double end, Effort effort) {
            this(1, 1000 * budget.delta(), end, effort);
        }

        @Override
        public void kick(KickFactor factor) {
            throw new AssertionError("no kick is given");
        }

        @Override
        public void step(double size, double towards) {
            lastStep = size;
            clock.tick(size, towards);
        }

        @Override
        public void step() {
            lastStep = end / STEPS;
            clock.leap(end * (clock.steps() + 1) / STEPS, Math.abs(lastStep));
            effort.newtonIterations++;
        }

        @Override
        public Fields fieldsAt(double time) {
            return new Fields(List.of(new Turned(time * (1 - lag))));
        }

        @Override
        public Fields fields() {
            return fieldsAt(clock.time());
        }

        @Override
        public PassOutcome outcome() {
            double distance = fields().distance(new Fields(List.of(new Turned(previous))));
            return new PassOutcome(PassOutcome.Limit.NONE, distance / norm(), 0, 0, 1, 1, 1);
        }

        @Override
        public boolean extend(double from, double target) {
            return false;
        }

        @Override
        public void compareWith(Pass looser) {}

        @Override
        public Trace trace() {
            throw new UnsupportedOperationException();
        }

        @Override
        public Adjoint adjoint(Sensitivity sensitivity, double[] gradient) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Pass next(ErrorBudget budget, List<Profile> initial) {
            Turning next = new Turning(budget, end, effort);
            next.previous = end * (1 - lag);
            return next;
        }

        @Override
        public Pass towards(double target, ErrorBudget budget) {
            return new Turning(budget, target, effort);
        }

        @Override
        public void store(Archive archive) {
            clock.store(archive);
            warnings.store(archive);
            archive.section("turning");
            lastStep = archive.number(lastStep);
            previous = archive.number(previous);
        }

        Turning readFrom(Archive saved) {
            store(saved);
            saved.requireEnd();
            return this;
        }

        @Override
        public double norm() {
            return Math.sqrt(2);
        }

        @Override
        public String sourceOfShortWaves() {
            return "from the turning phase";
        }

        @Override
        public void replace(double[] re, double[] im, boolean asValues) {
            throw new AssertionError("no run replaces it");
        }

        @Override
        public boolean wasReplaced() {
            return false;
        }

        @Override
        public Clock clock() {
            return clock;
        }

        @Override
        public Method method() {
            return Method.LDG;
        }

        @Override
        public double lastStep() {
            return lastStep;
        }

        @Override
        public Warnings warnings() {
            return warnings;
        }

        @Override
        public Work work() {
            return new Work(effort, 1, 0, 1, 0);
        }

        @Override
        public void close() {}
    }

    private static final Engine TURNING = new Engine() {
        @Override
        public long memory(Settings settings) {
            return 0;
        }

        @Override
        public Turning start(Settings settings, List<Profile> initial) {
            return new Turning(settings.dt(), settings.dt() * settings.dt(), Double.NaN, new Effort());
        }

        @Override
        public FixedEvolution restore(Settings settings, Archive saved) {
            return start(settings, DATA).readFrom(saved);
        }

        @Override
        public Refinement refine(Settings settings, List<Profile> initial) {
            return new Refinement(settings, 2);
        }

        @Override
        public Pass startPass(Settings settings, List<Profile> initial, ErrorBudget budget, Effort effort) {
            return new Turning(budget, 0, effort);
        }

        @Override
        public Pass restorePass(
                Settings settings,
                List<Profile> initial,
                ErrorBudget budget,
                Effort effort,
                double end,
                Archive saved) {
            return new Turning(budget, end, effort).readFrom(saved);
        }
    };

    private static double error(Solution u) {
        Turned exact = new Turned(u.time());
        return u.errors(x -> exact.at(x, false)).l2();
    }

    private static Solver restored(Settings settings, byte[] saved) throws IOException {
        return new Solver(Run.restore(TURNING, settings, DATA, new ByteArrayInputStream(saved)));
    }

    @Test
    void itRunsToAToleranceAndShowsSnapshotsWithinItsSteps() {
        List<Double> times = new ArrayList<>();
        List<Double> errors = new ArrayList<>();
        Observer snapshots = Observer.every(0.05, u -> {
            times.add(u.time());
            errors.add(error(u));
        });
        try (Solver solver = new Solver(Run.start(TURNING, TO_A_TOLERANCE, DATA))) {
            solver.advanceTo(1, u -> {
                if (u.steps() == 0) {
                    times.clear();
                    errors.clear();
                }
                snapshots.observe(u);
            });
            assertEquals(4, solver.statistics().passes());
            assertEquals(4 * STEPS, solver.statistics().newtonIterations());
            assertTrue(error(solver.solution()) <= solver.errorEstimate()
                    && solver.errorEstimate() <= 1e-6 * Math.sqrt(2));
            assertEquals(2, solver.solution().charge(), 1e-12);
            assertEquals(List.of(), solver.warnings());
        }
        assertEquals(20, times.size());
        for (int n = 0; n < times.size(); n++) {
            assertEquals(0.05 * (n + 1), times.get(n), 1e-15);
            assertEquals(0, errors.get(n), 1e-6);
        }
    }

    @Test
    void itIsSavedAndResumedAfterAnyStepOfAnyPass() throws IOException {
        List<byte[]> states = new ArrayList<>();
        try (Solver whole = new Solver(Run.start(TURNING, TO_A_TOLERANCE, DATA))) {
            whole.advanceTo(1, u -> states.add(assertDoesNotThrow(() -> Problems.saved(whole))));
            assertEquals(4 * STEPS + 3, states.size());
            for (byte[] state : states) {
                try (Solver resumed = restored(TO_A_TOLERANCE, state)) {
                    resumed.advanceTo(1);
                    assertArrayEquals(Problems.saved(whole), Problems.saved(resumed));
                    assertEquals(whole.solution().value(0.3), resumed.solution().value(0.3));
                }
            }
        }
    }

    @Test
    void itRunsOnFixedStepsAndIsVerifiedAfterAResume() throws IOException {
        Settings settings = PLAIN.with(copy -> {
            copy.dt = 0.01;
            copy.verify = true;
        });
        try (Solver first = new Solver(Run.start(TURNING, settings, DATA))) {
            first.advanceTo(0.5);
            try (Solver solver = restored(settings, Problems.saved(first))) {
                solver.advanceTo(1);
                assertEquals(100, solver.solution().steps());
                assertEquals(1, solver.errorEstimate() / error(solver.solution()), 1e-3);
            }
        }
    }
}
