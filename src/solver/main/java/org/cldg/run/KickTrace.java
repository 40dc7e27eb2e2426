package org.cldg.run;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.cldg.adjoint.Ledger;
import org.cldg.adjoint.Rule;
import org.cldg.method.Adjoint;
import org.cldg.method.Evolution;
import org.cldg.method.Field;
import org.cldg.method.Fields;
import org.cldg.method.Trace;
import org.cldg.method.Unknowns;
import org.cldg.model.Complex;
import org.cldg.model.Method;
import org.cldg.model.Profile;
import org.cldg.model.Pullback;
import org.cldg.model.Sensitivity;
import org.cldg.problem.Settings;
import org.jspecify.annotations.Nullable;

/** What the way back needs of a kick. A change δq acts as the change −i δq u of the solution before it. */
final class KickTrace implements Trace {
    /** A step and the kick at its end. */
    record AfterStep(Trace step, KickTrace kick) implements Trace {
        @Override
        public long bytes() {
            return step.bytes() + kick.bytes();
        }
    }

    private final Sensitivity sensitivity;
    private final KickInstant instant;
    private final int unknowns;

    /** The fields before the kick, or none if no q depends on a parameter. */
    private final List<Profile> before;

    /** A fixed run is differentiated as it has multiplied, at its nodes. A pass has no rule until λ is known. */
    private final @Nullable Rule nodes;

    /** Takes note of an evolution that is about to be kicked. */
    KickTrace(Settings settings, KickInstant instant, Evolution evolution) {
        sensitivity = Objects.requireNonNull(settings.sensitivity());
        this.instant = instant;
        Fields u = evolution.fields();
        unknowns = u.unknowns();
        int points =
                evolution.method() == Method.FOURIER ? 0 : u.get(0).unknowns().degree() + 1;
        nodes = settings.adapts() ? null : new Rule(u.mesh(), new double[0], points, points);
        boolean isNeeded = instant.parts.stream()
                .anyMatch(part -> sensitivity.pullback(part.kick().strength()).isPresent());
        before = !isNeeded
                ? List.of()
                : settings.adapts()
                        ? Origin.frozen(u)
                        : u.all().stream()
                                .map(field -> atNodes(field.unknowns()))
                                .toList();
    }

    /** Returns a copy that gives the value at the nearest node. */
    private static Profile atNodes(Unknowns field) {
        double[] x = field.nodes();
        double[] re = new double[x.length];
        double[] im = new double[x.length];
        field.read(re, im, 0, true);
        return position -> {
            int found = Arrays.binarySearch(x, position);
            int above = Math.min(x.length - 1, found < 0 ? -found - 1 : found);
            int node = above > 0 && position - x[above - 1] < x[above] - position ? above - 1 : above;
            return new Complex(re[node], im[node]);
        };
    }

    @Override
    public long bytes() {
        return before.isEmpty() ? 0 : 12L * Double.BYTES * unknowns;
    }

    /** Takes an adjoint back over the kick, and adds what q owes to the gradient. */
    void back(Adjoint adjoint, double[] gradient) {
        adjoint.unkick(
                instant.conjugate(),
                lambda -> instant.parts.forEach(part -> sensitivity
                        .pullback(part.kick().strength())
                        .ifPresent(pullback -> book(part, pullback, lambda.get(part.field()), gradient))));
    }

    private void book(Kicks.Part part, Pullback pullback, Field lambda, double[] gradient) {
        Rule rule = nodes != null ? nodes : Rule.exact(lambda.unknowns(), pullback.cuts());
        rule.forEach(part.kick().at(), (at, weights) -> {
            double[] byRe = at.re(0);
            double[] byIm = at.im(0);
            lambda.sample(at.x(), false, byRe, byIm, at.count());
            for (int i = 0; i < at.count(); i++) {
                Complex product = new Complex(byRe[i], -byIm[i])
                        .times(before.get(part.field()).at(at.x()[i]))
                        .times(rule.mesh().weight(at.x()[i]));
                byRe[i] = weights[i] * product.im();
                byIm[i] = weights[i] * product.re();
            }
            Ledger.once(gradient, pullback, instant.points(part.kick(), at.x(), at.count()), byRe, byIm);
        });
    }
}
