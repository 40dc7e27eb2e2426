package org.cldg.study;

import java.util.List;
import java.util.stream.IntStream;
import org.cldg.Errors;
import org.cldg.Solution;
import org.cldg.model.Profile;
import org.cldg.model.Wave;
import org.cldg.problem.Guards;

/** Measures of all fields of a solution together. */
final class Distances {
    /** A distance: the root of the sum of squares over the fields, and the largest difference in any. */
    record Distance(double l2, double linf) {}

    private Distances() {}

    static List<Profile> atTime(List<Wave> waves, double time) {
        return waves.stream().map(wave -> wave.atTime(time)).toList();
    }

    /** Returns the fields of a solution, or their gradients, as functions. */
    static List<Profile> of(Solution u, boolean gradient) {
        return IntStream.range(0, u.fields())
                .mapToObj(u::field)
                .map(field -> Guards.own(gradient ? field::gradient : field::value))
                .toList();
    }

    /** Returns the distance of the fields, or of their gradients, from some functions. */
    static Distance distance(Solution u, List<Profile> others, boolean gradient) {
        double l2 = 0;
        double linf = 0;
        for (int k = 0; k < others.size(); k++) {
            Errors errors = gradient
                    ? u.field(k).gradientErrors(others.get(k))
                    : u.field(k).errors(others.get(k));
            l2 = Math.hypot(l2, errors.l2());
            linf = Math.max(linf, errors.linf());
        }
        return new Distance(l2, linf);
    }
}
