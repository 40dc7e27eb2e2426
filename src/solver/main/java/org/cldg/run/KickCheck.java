package org.cldg.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.cldg.adjoint.Rule;
import org.cldg.features.KickFeatures;
import org.cldg.method.Evolution;
import org.cldg.method.Unknowns;
import org.cldg.model.Method;
import org.cldg.model.Profile;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.Settings;
import org.cldg.warning.Numbers;

/** Warns if a fixed mesh or grid does not hold what a kick makes, by comparing it with the product between the nodes. */
final class KickCheck {
    /** The share of the norm that gets a warning. */
    private static final double NOTABLE = 0.01;

    private KickCheck() {}

    /** Makes the kick, and checks it. */
    static void kick(Settings settings, Evolution evolution, KickInstant instant) {
        if (evolution.warnings().has(Kind.UNRESOLVED)) {
            evolution.kick(instant);
            return;
        }
        KickFeatures features = KickFeatures.of(
                settings, instant.parts.stream().map(Kicks.Part::kick).toList(), 1);
        features.warn(evolution.warnings());
        Unknowns mesh = evolution.fields().get(0).unknowns();
        double[] cuts = features.finds().stream()
                .flatMapToDouble(found -> DoubleStream.of(found.left(), found.centre(), found.right()))
                .sorted()
                .toArray();
        Rule rule = new Rule(mesh.mesh(), cuts, mesh.degree() + 2, mesh.degree() + 2);

        Deque<double[][]> products = new ArrayDeque<>();
        List<Profile> exact = instant.times(evolution.fields());
        rule.forEach(
                Double.NaN,
                (at, weights) -> exact.forEach(product -> {
                    double[][] values = new double[2][at.count()];
                    product.sample(at.x(), values[0], values[1], at.count());
                    products.add(values);
                }));
        evolution.kick(instant);

        // ∫ |error|² and ∫ |product|².
        double[] sums = new double[2];
        rule.forEach(
                Double.NaN,
                (at, weights) -> evolution.fields().all().forEach(field -> {
                    double[][] values = products.remove();
                    field.sample(at.x(), false, at.re(0), at.im(0), at.count());
                    double[][] held = {at.re(0), at.im(0)};
                    for (int part = 0; part < 2; part++) {
                        for (int i = 0; i < at.count(); i++) {
                            sums[0] += weights[i] * Math.pow(held[part][i] - values[part][i], 2);
                            sums[1] += weights[i] * Math.pow(values[part][i], 2);
                        }
                    }
                }));
        double share = Math.sqrt(sums[0] / sums[1]);
        if (share > NOTABLE) {
            boolean isGrid = evolution.method() == Method.FOURIER;
            evolution
                    .warnings()
                    .add(
                            Kind.UNRESOLVED,
                            Map.of("share", share),
                            "the %s does not resolve the kick at t = %s: the solution after it is off by %.0f%%; use %s, or give a tolerance",
                            isGrid ? "grid" : "mesh",
                            Numbers.brief(evolution.clock().time()),
                            100 * share,
                            !isGrid
                                    ? "more cells or a higher degree, with a face on each jump"
                                    : settings.spectral().hasBand() ? "more points or a wider band" : "more points");
        }
    }
}
