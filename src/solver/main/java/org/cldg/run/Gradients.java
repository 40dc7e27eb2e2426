package org.cldg.run;

import java.util.Objects;
import org.cldg.adjoint.Ledger;
import org.cldg.adjoint.Products;
import org.cldg.adjoint.Rule;
import org.cldg.method.Adjoint;
import org.cldg.method.Clock;
import org.cldg.method.Evolution;
import org.cldg.method.Field;
import org.cldg.method.Fields;
import org.cldg.method.Unknowns;
import org.cldg.model.Method;
import org.cldg.model.Pullback;
import org.cldg.model.Sensitivity;
import org.cldg.observe.Reading;
import org.cldg.problem.Settings;

/** Goes back from the end of an evolution to its initial data, and gathers the gradient on the way. */
final class Gradients {
    /** A fixed mesh projects its data with this many points more than its degree. */
    private static final int BEYOND_THE_DEGREE = 8;

    private Gradients() {}

    static double[] of(Settings settings, Evolution last, Tape tape, Tape.Course course, Stop stop) {
        Sensitivity sensitivity = Objects.requireNonNull(settings.sensitivity());
        double[] gradient = new double[sensitivity.parameters()];
        try (Adjoint adjoint = last.adjoint(sensitivity, gradient)) {
            Reading.of(settings, last).seed(sensitivity.observable(), 1, sensitivity, adjoint, gradient);
            tape.rewind(course, step -> {
                stop.check(last.clock().time());
                if (step instanceof KickTrace.AfterStep both) {
                    both.kick().back(adjoint, gradient);
                    adjoint.back(both.step());
                } else {
                    adjoint.back(step);
                }
            });
            backOverFirstKick(settings, tape, course, adjoint, gradient);
            Fields lambda = adjoint.atStart();
            for (int k = 0; k < settings.fields(); k++) {
                Field field = lambda.get(k);
                sensitivity
                        .pullback(Sensitivity.Term.INITIAL, k)
                        .ifPresent(data -> ruleOf(settings, last.method(), field.unknowns(), data)
                                .forEach(settings.startTime(), (at, weights) -> {
                                    field.sample(at.x(), false, at.re(0), at.im(0), at.count());
                                    Products.multiply(1, weights, at.re(0), at.re(0), at.count());
                                    Products.multiply(1, weights, at.im(0), at.im(0), at.count());
                                    Ledger.once(gradient, data, at, at.re(0), at.im(0));
                                }));
            }
        }
        return gradient;
    }

    private static void backOverFirstKick(
            Settings settings, Tape tape, Tape.Course course, Adjoint adjoint, double[] gradient) {
        KickInstant due = new Kicks(settings).due(new Clock(settings.startTime(), 1));
        if (due != null) {
            try (Evolution first = tape.restoreFirst(course)) {
                new KickTrace(settings, due, first).back(adjoint, gradient);
            }
        }
    }

    /** A fixed run is differentiated as it has read the data. */
    private static Rule ruleOf(Settings settings, Method method, Unknowns mesh, Pullback data) {
        int points = method == Method.FOURIER ? 0 : mesh.degree() + BEYOND_THE_DEGREE;
        return settings.adapts() ? Rule.exact(mesh, data.cuts()) : new Rule(mesh.mesh(), new double[0], points, points);
    }

    /** Returns the largest difference of two gradients, over the largest entry of the first. Entries that are not finite do not count. */
    static double distance(double[] gradient, double[] other, double negligible) {
        double largest = 0;
        double difference = 0;
        for (int i = 0; i < gradient.length; i++) {
            if (Double.isFinite(gradient[i] - other[i])) {
                largest = Math.max(largest, Math.abs(gradient[i]));
                difference = Math.max(difference, Math.abs(gradient[i] - other[i]));
            }
        }
        return difference <= negligible ? 0 : difference / largest;
    }
}
