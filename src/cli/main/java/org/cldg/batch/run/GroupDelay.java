package org.cldg.batch.run;

import java.util.Arrays;
import org.cldg.model.Coefficient;
import org.cldg.model.Equation;
import org.cldg.model.Points;
import org.cldg.model.RealFunction;

/** How fast an equation's dispersion moves waves through the domain. */
record GroupDelay(Equation equation) {
    private static final int INTERVALS = 32;

    /** Returns the largest |dω/dk| between two wavenumbers, at one time. */
    double largest(double least, double greatest, double time) {
        Coefficient relation = equation.dispersionRelation().orElse(null);
        if (relation == null) {
            return 2 * Math.abs(equation.dispersion()) * Math.max(-least, greatest);
        }
        double step = (greatest - least) / INTERVALS;
        double[] k = new double[INTERVALS + 1];
        Arrays.setAll(k, i -> least + i * step);
        double[] omega = new double[k.length];
        relation.sample(new Wavenumbers(k, time), omega, new double[k.length]);
        double largest = 0;
        for (int i = 0; i < INTERVALS; i++) {
            largest = Math.max(largest, Math.abs(omega[i + 1] - omega[i]) / step);
        }
        return largest;
    }

    /** A dispersion relation has k for its position, and reads no field. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Wavenumbers(double[] x, double time) implements Points {
        @Override
        public int count() {
            return x.length;
        }

        @Override
        public double[] table(RealFunction function) {
            double[] values = new double[x.length];
            function.sample(x, values, x.length);
            return values;
        }

        @Override
        public double[] re(int field) {
            return new double[x.length];
        }

        @Override
        public double[] im(int field) {
            return re(field);
        }

        @Override
        public double[] density(int field) {
            return re(field);
        }
    }
}
