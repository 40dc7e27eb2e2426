package org.cldg.run;

import java.util.Arrays;
import java.util.Map;
import org.cldg.archive.Archive;
import org.cldg.model.Warning.Kind;
import org.cldg.warning.Warnings;

/** What the last two passes have made of the observables and of the gradient. */
final class PassResults {
    /** A gradient may be off by this many times the tolerance. */
    private static final double LOOSER = 100;

    /** Under this share of the observable, a difference of two gradients is round-off. */
    private static final double ROUND_OFF = 1e-11;

    /** Of the pass before the present one, or none while that pass can still be asked. */
    double[] observedBefore = {};

    /** Of the last pass that has ended, or none. */
    double[] gradient = {};

    /** Takes the gradient of another pass, and returns its distance from the last in units of what the tolerance allows, or NaN. */
    double note(double[] next, double value, double tolerance) {
        double distance = gradient.length == next.length
                ? Gradients.distance(next, gradient, ROUND_OFF * Math.abs(value))
                : Double.NaN;
        gradient = next;
        return distance / (LOOSER * tolerance);
    }

    static void warnOfGradient(double excess, double tolerance, Warnings warnings) {
        double error = excess * LOOSER * tolerance;
        warnings.add(
                Kind.GRADIENT,
                Map.of("error", error),
                "the gradient may be off by %.1e of its largest entry, as the last two passes differ by that; smooth the observable and the"
                        + " terms, ask for less, or give a fixed mesh and step",
                error);
    }

    void store(Archive archive) {
        archive.section("results");
        observedBefore = store(observedBefore, archive);
        gradient = store(gradient, archive);
    }

    private static double[] store(double[] values, Archive archive) {
        return archive.list(Arrays.stream(values).boxed().toList(), 0.0, archive::number).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }
}
