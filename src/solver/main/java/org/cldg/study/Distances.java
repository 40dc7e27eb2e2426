package org.cldg.study;

import java.util.List;
import java.util.stream.IntStream;
import org.cldg.Errors;
import org.cldg.Solution;
import org.cldg.model.Profile;
import org.cldg.model.Wave;
import org.cldg.problem.Guards;
import org.jspecify.annotations.Nullable;

/** How far the fields of a solution are from some functions. */
final class Distances {

    private Distances() {}

    static List<Profile> atTime(List<Wave> waves, double time) {
        return waves.stream().map(wave -> wave.atTime(time)).toList();
    }

    /** Returns the fields of a solution as functions. */
    static List<Profile> of(Solution u) {
        return IntStream.range(0, u.fields())
                .mapToObj(k -> Guards.own(u.field(k)::value))
                .toList();
    }

    /** Returns the L² distance of the fields from some functions. */
    static double l2(Solution u, List<Profile> others) {
        return IntStream.range(0, others.size())
                .mapToDouble(k -> u.field(k).errors(others.get(k)).l2())
                .reduce(0, Math::hypot);
    }

    /** Adds the norms of one field's distance from a function, and from its gradient if that is known. */
    static void measure(Solution u, int field, Profile other, @Nullable Profile gradient, Readings readings) {
        Errors errors = u.field(field).errors(other);
        readings.addError(Measure.L2, field, errors.l2());
        readings.addError(Measure.LINF, field, errors.linf());
        if (gradient != null) {
            readings.addError(
                    Measure.GRADIENT_L2,
                    field,
                    u.field(field).gradientErrors(gradient).l2());
        }
    }
}
