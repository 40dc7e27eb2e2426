package org.cldg.fourier;

import org.cldg.features.Outlook;
import org.cldg.features.StandIn;
import org.cldg.fourier.grid.GridSizes;
import org.cldg.model.Coefficient;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.problem.Settings;

/** What the dispersion does at high k, away from any grid. */
final class ShortestWaves {
    private ShortestWaves() {}

    /** Returns the largest |ω| at ±k, or at the edges of the band if those are nearer. */
    static double frequency(Settings settings, double k) {
        double largest = 0;
        for (Equation equation : settings.equations()) {
            for (double signed : new double[] {
                settings.spectral().nearest(-k), settings.spectral().nearest(k)
            }) {
                double size = equation.dispersionRelation()
                        .map(omega -> StandIn.valueAt(omega, signed, settings.startTime()))
                        .orElse(equation.complexDispersion().times(signed * signed))
                        .abs();
                largest = size > largest ? size : largest;
            }
        }
        return largest;
    }

    /** Throws if, between two times, a dispersion relation lets them grow without bound. */
    static void requireWellPosed(Settings settings, double from, double to) {
        double far = GridSizes.MOST / settings.length();
        for (Equation equation : settings.equations()) {
            Coefficient omega = equation.dispersionRelation()
                    .filter(it -> !it.isReal() && !settings.spectral().hasBand())
                    .orElse(null);
            for (int n = 0; omega != null && n < 2 * (equation.dispersionVaries() ? Outlook.TIMES : 1); n++) {
                double time = from + (to - from) * (n + 0.382) / (2 * Outlook.TIMES);
                double k = n % 2 == 0 ? far : -far;
                double growth = Math.signum(to - from)
                        * StandIn.valueAt(omega, 1e4 * k, time).im();
                if (growth > 0
                        && growth
                                >= 1.1
                                        * Math.abs(
                                                StandIn.valueAt(omega, k, time).im())) {
                    throw new InvalidProblemException(
                            "dispersion-relation",
                            "the problem is ill-posed: the imaginary part of the dispersion relation amplifies ever shorter waves ever faster;"
                                    + " give it the other sign, run the other way, or limit k with band");
                }
            }
        }
    }
}
