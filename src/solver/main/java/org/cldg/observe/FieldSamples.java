package org.cldg.observe;

import java.util.Objects;
import org.cldg.adjoint.PointArrays;
import org.cldg.adjoint.PointsView;
import org.cldg.method.Field;
import org.cldg.method.Fields;
import org.cldg.model.Coefficient;
import org.cldg.problem.Settings;

/** The fields and their derivatives at some positions. Each is sampled when it is first asked for. */
final class FieldSamples extends PointsView {
    private final Fields u;
    private final double time;
    private final PointArrays values = new PointArrays();

    /** What every other value is raised by, and the rest lowered, as a share of the field's size. */
    double jitter;

    FieldSamples(Fields u, double time) {
        this.u = u;
        this.time = time;
        base = values;
    }

    FieldSamples moveTo(double[] x, int count) {
        values.clear(x, count, time);
        return this;
    }

    /** Returns a real coefficient there. */
    double[] of(Coefficient coefficient) {
        double[] result = new double[count()];
        coefficient.sample(this, result, result);
        return result;
    }

    private PointArrays with(int field) {
        int fields = u.all().size();
        if (!values.has(Objects.checkIndex(field, 2 * fields))) {
            Field own = u.get(field % fields);
            double[] re = values.re(field);
            double[] im = values.im(field);
            own.sample(x(), field >= fields, re, im, count());
            double noise = jitter == 0
                    ? 0
                    : jitter
                            * Math.sqrt(own.charge()
                                    * u.unknowns()
                                    / (u.mesh().right() - u.mesh().left()));
            double[] density = values.density(field);
            for (int i = 0; i < count(); i++) {
                re[i] += i % 2 == 0 ? noise : -noise;
                im[i] += i % 2 == 0 ? -noise / 2 : noise / 2;
                density[i] = re[i] * re[i] + im[i] * im[i] + Settings.EMPTY;
            }
        }
        return values;
    }

    @Override
    public double[] re(int field) {
        return with(field).re(field);
    }

    @Override
    public double[] im(int field) {
        return with(field).im(field);
    }

    @Override
    public double[] density(int field) {
        return with(field).density(field);
    }
}
