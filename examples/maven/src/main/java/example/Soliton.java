package example;

import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Wave;

/** What {@code cldg run soliton} computes, through the library. */
public final class Soliton {
    private Soliton() {}

    public static void main(String[] args) {
        Wave soliton = (x, t) -> Complex.polar(1 / Math.cosh(x + 10 - 4 * t), 2 * (x + 10 - 1.5 * t));
        Mesh mesh = Mesh.uniform(-25, 25, 100);
        try (Solver solver =
                Solver.of(Equation.cubic(2), mesh).degree(2).dt(1e-3).start(soliton.atTime(0))) {
            solver.warnings().forEach(System.err::println);
            solver.advanceTo(5);
            Solution u = solver.solution();
            Complex probe = u.value(9.9);
            System.out.println("backend " + solver.backend());
            System.out.println("charge " + u.charge());
            System.out.println("energy " + u.energy());
            System.out.println("u(9.9) " + probe.re() + " " + probe.im());
            System.out.println("l2_error " + u.errors(soliton.atTime(5)).l2());
        }
    }
}
