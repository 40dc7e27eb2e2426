package org.cldg.dg.fixed;

import java.util.Map;
import org.cldg.archive.Archive;
import org.cldg.method.Clock;
import org.cldg.method.Fields;
import org.cldg.model.Warning.Kind;
import org.cldg.warning.Numbers;
import org.cldg.warning.Warnings;

/**
 * Warns of a mesh that holds the solution well enough at each instant, but moves it at the wrong speed for too long. A wave
 * of number k and roughness r has a frequency a k² that is off by a share of about r²/3, and that lag adds up.
 */
final class LagWatch {
    /** The short waves of a pulse lag more than its typical one, so this is well above 1/3. */
    private static final double LAG = 6;

    private static final double NOTABLE = 0.032;

    private final double dispersion;
    private final Clock clock;
    private final Warnings warnings;

    /** The relative error up to the last reading, and the time of that. */
    private double error;

    private double time;

    LagWatch(double dispersion, Clock clock, Warnings warnings) {
        this.dispersion = dispersion;
        this.clock = clock;
        this.warnings = warnings;
    }

    void begin() {
        error = 0;
        time = clock.time();
    }

    /** Adds the time since the last reading at the rate of the present state, judges the sum, and may keep it. */
    void check(Fields u, double roughness, double charge, boolean keep) {
        if (dispersion == 0 || charge == 0 || warnings.blamesTheMesh()) {
            return;
        }
        double slope = u.gradientNorm();
        double frequency = dispersion * slope * slope / charge;
        double sum = error + LAG * frequency * roughness * roughness * (clock.time() - time);
        if (Math.abs(sum) + roughness > NOTABLE) {
            warnings.add(
                    Kind.LAG,
                    Map.of("error", Math.abs(sum) + roughness),
                    "the mesh is too coarse for a run this long: its waves travel at the wrong speed, and by t = %s that"
                            + " may be some percent of the solution; use a higher degree or more cells, or give a"
                            + " tolerance, which chooses the mesh",
                    Numbers.brief(clock.time()));
        }
        if (keep) {
            error = sum;
            time = clock.time();
        }
    }

    void store(Archive archive) {
        archive.section("lag");
        error = archive.number(error);
        time = archive.number(time);
    }
}
