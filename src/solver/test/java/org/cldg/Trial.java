package org.cldg;

import java.util.Random;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Wave;

/** A random problem with a known solution, on settings that may or may not resolve it. */
record Trial(String name, Solver.Builder settings, Wave exact, double end) {
    /** Returns a trial whose mesh is fine. */
    static Trial ofSteps(Random random) {
        Trial problem = problem(random);
        int stages = new int[] {1, 1, 1, 2, 2, 3, 5}[random.nextInt(7)];
        int steps = (int) (3 * Math.pow(stages == 1 ? 100 : 10, random.nextDouble()));
        return problem.with(problem.settings.degree(7).stages(stages).dt(problem.end / steps));
    }

    /** Returns a trial whose steps are short. */
    static Trial ofMeshes(Random random) {
        Trial problem = problem(random);
        int degree = random.nextInt(5);
        Mesh fine = problem.settings.mesh();
        int cells = (int) (2 * fine.cells() * Math.pow(8, random.nextDouble()) / (degree + 1));
        return problem.with(problem.settings
                .mesh(Mesh.uniform(fine.left(), fine.right(), cells))
                .degree(degree)
                .stages(3)
                .dt(problem.end / 25));
    }

    /** A soliton, a spreading Gaussian or a plane wave, on a constant potential. */
    private static Trial problem(Random random) {
        double a = 0.7 + random.nextDouble();
        double k = random.nextInt(4);
        double floor = random.nextInt(4) == 0 ? 30 * random.nextDouble() : 0;
        double end = 0.3 + 0.7 * random.nextDouble();
        int kind = random.nextInt(3);
        Wave exact = (x, t) -> {
            double y = x + k * end - 2 * k * t;
            double phase = k * x - (k * k + floor) * t;
            double b = a * a / 2;
            double spread = 1 + 16 * b * b * t * t;
            return switch (kind) {
                case 0 -> polar(a / Math.cosh(a * y), phase + a * a * t);
                case 1 ->
                    polar(
                            Math.exp(-b * y * y / spread) / Math.pow(spread, 0.25),
                            phase + 4 * b * b * t * y * y / spread - Math.atan(4 * b * t) / 2);
                default -> polar(a, phase - 2 * a * a * t);
            };
        };
        Equation equation = Equation.cubic(2 - 2 * kind).withPotential(x -> floor);
        Mesh mesh = kind == 2 ? Problems.circle(6) : Mesh.uniform(-20, 20, 40);
        String name = "kind " + kind + ", a = " + a + ", k = " + k + ", V = " + floor + ", end = " + end;
        return new Trial(name, Solver.of(equation, mesh).backend(Backend.SCALAR), exact, end);
    }

    private static Complex polar(double modulus, double phase) {
        return new Complex(modulus * Math.cos(phase), modulus * Math.sin(phase));
    }

    Trial with(Solver.Builder other) {
        return new Trial(name, other, exact, end);
    }

    /** Returns the solver at the end, closed. */
    Solver run() {
        try (Solver solver = settings.start(exact.atTime(0))) {
            solver.advanceTo(end);
            return solver;
        }
    }

    double relativeError(Solver solver) {
        return solver.solution().errors(exact.atTime(end)).l2()
                / Math.sqrt(solver.solution().charge());
    }

    @Override
    public String toString() {
        return name + ", " + settings.mesh().cells() + " cells of degree " + settings.degree() + ", "
                + settings.stages() + " stages, dt = " + settings.dt();
    }
}
