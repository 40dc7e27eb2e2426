package org.cldg.fourier.term;

import java.util.List;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.problem.Guards;
import org.cldg.problem.Settings;
import org.cldg.storage.Slots;

/** The equations on one grid. */
public final class GridEquations {
    /** The waves from this share of the largest |k| on are the top of the spectrum. */
    public static final double TOP = 7.0 / 8;

    public final Settings settings;
    public final PointGrid grid;
    public final GridTerms terms;
    public final List<Dispersion> dispersions;

    /** 1 for the waves at the top, and else 0. A side on which the band ends within the grid has no top. */
    public final Slots[] top;

    public GridEquations(Settings settings, PointGrid grid) {
        this.settings = settings;
        this.grid = grid;
        terms = new GridTerms(settings, grid);
        dispersions = Guards.equations(settings.equations()).stream()
                .map(each -> new Dispersion(settings, grid, each))
                .toList();
        top = grid.table(place -> {
            double k = grid.wavenumber(place);
            double beyond = Math.copySign(grid.reach(), k);
            return Math.abs(k) >= TOP * grid.reach()
                            && (k > 0
                                    ? beyond <= settings.spectral().greatest()
                                    : beyond > settings.spectral().least())
                    ? 1
                    : 0;
        });
    }

    /** Begins a step for every dispersion. */
    public void begin(double time, double tau, double inset) {
        for (int field = 0; field < dispersions.size(); field++) {
            dispersions.get(field).begin(time, tau, inset);
        }
    }

    /** Returns whether any dispersion depends on the time. */
    public boolean dispersionVaries() {
        for (int field = 0; field < dispersions.size(); field++) {
            if (dispersions.get(field).varies) {
                return true;
            }
        }
        return false;
    }
}
