package org.cldg.fourier;

import java.util.Map;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.fourier.term.GridState;
import org.cldg.method.Clock;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.Spectral;
import org.cldg.storage.Slots;
import org.cldg.warning.Numbers;
import org.cldg.warning.Warnings;

/** Warns of charge near an edge of the band, where the model cuts the solution off. */
final class BandWatch {
    /** An edge is this share of the band's width, and may hold that share of the charge. */
    private static final double EDGE = 0.05;

    private static final double NOTABLE = 1e-4;
    private static final double DROPPED = 0.01;

    private BandWatch() {}

    /** Warns if the band has dropped much of the initial data. */
    static void checkData(double dropped, Warnings warnings) {
        if (dropped > DROPPED) {
            warnings.add(
                    Kind.BAND,
                    Map.of("share", dropped),
                    "%.0f%% of the charge of the initial data lies outside the band, and is dropped; unless that is meant, widen it",
                    100 * dropped);
        }
    }

    static void check(GridState u, Clock clock, Warnings warnings) {
        Spectral band = u.equations.settings.spectral();
        if (!band.hasBand() || warnings.has(Kind.BAND)) {
            return;
        }
        PointGrid grid = u.equations.grid;
        double width = EDGE * (band.greatest() - band.least());
        double all = 0;
        double low = 0;
        double high = 0;
        for (Slots waves : u.waves()) {
            for (int place = 0; place < grid.places; place++) {
                double power = PointGrid.density(waves, place);
                all += power;
                low += grid.wavenumber(place) < band.least() + width ? power : 0;
                high += grid.wavenumber(place) > band.greatest() - width ? power : 0;
            }
        }
        if (low + high > NOTABLE * all) {
            double k = low > high ? band.least() : band.greatest();
            warnings.add(
                    Kind.BAND,
                    Map.of("k", k, "share", (low + high) / all),
                    "a share of %.1e of the charge is near the edge of the band at k = %s by t = %s, so the band shapes the solution;"
                            + " unless that is meant, widen it",
                    (low + high) / all,
                    Numbers.brief(k),
                    Numbers.brief(clock.time()));
        }
    }
}
