package org.cldg.dg.field;

import java.util.Map;
import java.util.Optional;
import org.cldg.features.FeatureSearch;
import org.cldg.features.Hints;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.Warning.Kind;
import org.cldg.warning.Numbers;
import org.cldg.warning.Warnings;

/**
 * A part of the initial data that lies within round-off of a hint, on the scale of the domain, and that the mesh has lost.
 *
 * @param place where it is
 * @param share its norm, as a share of that of the data
 */
public record Needle(double place, double share) {
    /** No cell can be much narrower than this many ulps of the domain's ends. */
    private static final double REACH = 1 << 16;

    /** Beside a jump this much may be lost to round-off alone. */
    private static final double NOTABLE = 1e-4;

    private static final double REFUSED = 0.1;

    /** Returns the largest in a field, given its data. */
    public static Optional<Needle> in(Discretisation u, int field, Profile data) {
        Mesh mesh = u.settings.mesh();
        Hints hints = new Hints(u.settings.features(), mesh.left(), mesh.right());
        double reach = REACH * u.settings.ulp();
        double charge = hints.count() > 0 ? u.field(field).charge() : 0;
        Needle largest = new Needle(0, NOTABLE);
        for (int i = 0; i < hints.count(); i++) {
            double x = hints.at(i);
            double lost = 0;
            double density = Math.pow(data.at(x).abs(), 2);
            for (double offset = reach;
                    offset > Math.ulp(x) && 2 * offset * density > NOTABLE * NOTABLE * charge;
                    offset /= 2) {
                lost += offset
                        / 2
                        * (squaredError(u, field, data, x - offset) + squaredError(u, field, data, x + offset));
            }
            double share = Math.sqrt(lost / (lost + charge));
            largest = share > largest.share ? new Needle(x, share) : largest;
        }
        return largest.share > NOTABLE ? Optional.of(largest) : Optional.empty();
    }

    private static double squaredError(Discretisation u, int field, Profile data, double x) {
        Mesh mesh = u.settings.mesh();
        return x < mesh.left() || x > mesh.right()
                ? 0
                : Math.pow(FeatureSearch.distance(data.at(x), u.field(field).at(x, false)), 2);
    }

    /** Refuses data that is a needle in good part, and warns of a lesser one. */
    public void refuseOrWarn(Warnings warnings) {
        if (share > REFUSED) {
            throw new InvalidProblemException("domain", complaint());
        }
        warn(warnings);
    }

    public void warn(Warnings warnings) {
        warnings.add(Kind.UNRESOLVED, Map.of("x", place, "share", share), "%s", complaint());
    }

    private String complaint() {
        return "the mesh does not resolve the initial data: its feature at x = " + Numbers.brief(place)
                + " is too thin for the round-off of a domain this wide; use a smaller domain around it";
    }
}
