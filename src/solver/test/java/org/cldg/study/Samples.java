package org.cldg.study;

import java.util.List;
import org.cldg.Solver;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Projection;
import org.cldg.model.Wave;

/** Studies of the soliton sech(x − 4t) exp(i(2x − 3t)) up to t = 0.1. */
final class Samples {
    static final double END = 0.1;
    static final Wave SOLITON = (x, t) -> Complex.polar(1 / Math.cosh(x - 4 * t), 2 * x - 3 * t);
    static final Wave GRADIENT = (x, t) -> SOLITON.at(x, t).times(new Complex(-Math.tanh(x - 4 * t), 2));

    private Samples() {}

    static Solver.Builder settings(double halfWidth) {
        return Solver.of(Equation.cubic(2), Mesh.uniform(-halfWidth, halfWidth, 256))
                .projection(Projection.RADAU)
                .dt(0.01);
    }

    static Study withoutExact(Solver.Builder settings) {
        return Study.of(settings, SOLITON.atTime(0), END);
    }

    static Study withExact(Solver.Builder settings) {
        return withoutExact(settings).exact(SOLITON).exactGradient(GRADIENT);
    }

    static Row last(List<Row> rows) {
        return rows.get(rows.size() - 1);
    }
}
