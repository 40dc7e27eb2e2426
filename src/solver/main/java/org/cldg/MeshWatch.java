package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.cldg.Warnings.Kind;

/**
 * Warns of a mesh that holds the solution well enough at each instant, but moves it at the wrong speed for too long. A wave
 * of number k and roughness r has a frequency a k² that is off by a share of about r²/3, and that lag adds up.
 */
final class MeshWatch {
    /** The short waves of a pulse lag more than its typical one, so this is well above 1/3. */
    private static final double LAG = 6;

    private static final double NOTABLE = 0.032;

    private final Clock clock;
    private final Warnings warnings;

    /** The relative error up to the last reading, and the time of that. */
    private double error;

    private double time;

    MeshWatch(Clock clock, Warnings warnings) {
        this.clock = clock;
        this.warnings = warnings;
    }

    void begin() {
        error = 0;
        time = clock.time();
    }

    /** Adds the time since the last reading at the rate of the present state, judges the sum, and may keep it. */
    void check(Discretisation u, double roughness, double charge, boolean keep) {
        double dispersion = u.settings().dispersion();
        if (dispersion == 0 || charge == 0 || warnings.blamesTheMesh()) {
            return;
        }
        double slope = u.gradientNorm();
        double frequency = dispersion * slope * slope / charge;
        double sum = error + LAG * frequency * roughness * roughness * (clock.time() - time);
        if (Math.abs(sum) + roughness > NOTABLE) {
            warnings.add(
                    Kind.LAG,
                    "the mesh is too coarse for a run this long: its waves travel at the wrong speed, and by t = %s that"
                            + " may be some percent of the solution; use a higher degree or more cells, or give a"
                            + " tolerance, which chooses the mesh",
                    Warnings.brief(clock.time()));
        }
        if (keep) {
            error = sum;
            time = clock.time();
        }
    }

    void write(DataOutputStream out) throws IOException {
        out.writeDouble(error);
        out.writeDouble(time);
    }

    void read(DataInputStream in) throws IOException {
        error = in.readDouble();
        time = in.readDouble();
    }
}
