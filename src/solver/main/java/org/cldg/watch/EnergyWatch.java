package org.cldg.watch;

import java.util.Map;
import org.cldg.archive.Archive;
import org.cldg.method.Clock;
import org.cldg.method.Fields;
import org.cldg.model.Invariant;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.FunctionFailure;
import org.cldg.problem.Settings;
import org.cldg.warning.Numbers;
import org.cldg.warning.Warnings;

/** Warns if an energy that the equation conserves has changed. */
public final class EnergyWatch {
    /** The semi-discrete equation conserves energy, so a change of this fraction is an error of the time step. */
    private static final double CHANGE = 0.01;

    /** Where the steps are to keep it exactly, more than this is not round-off. */
    private static final double EXACT_CHANGE = 1e-11;

    private final Settings settings;
    private final Clock clock;
    private final Warnings warnings;
    private double first;
    private double allowed;

    public EnergyWatch(Settings settings, Clock clock, Warnings warnings) {
        this.settings = settings;
        this.clock = clock;
        this.warnings = warnings;
    }

    /** Compares from now on with the present energy. */
    public void begin(Fields u, double charge) {
        first = settings.conservesEnergy() ? energyIfKnown(u) : Double.NaN;
        // The energy's terms may cancel, so its kinetic term is a scale too; flat data gets that of the longest wave.
        double slope = u.gradientNorm();
        double kinetic =
                settings.dispersion() * Math.max(slope * slope, charge / (settings.length() * settings.length()));
        allowed =
                (settings.conserved() == Invariant.ENERGY ? EXACT_CHANGE : CHANGE) * Math.max(Math.abs(first), kinetic);
    }

    public void check(Fields u) {
        if (!warnings.has(Kind.ENERGY) && Double.isFinite(first)) {
            judge(energyIfKnown(u));
        }
    }

    /** The steps do not need F, so a run goes on without its energy. */
    private double energyIfKnown(Fields u) {
        try {
            return u.energy(clock.time());
        } catch (FunctionFailure unknown) {
            return Double.NaN;
        }
    }

    /** Judges the energy of the present state. */
    public void judge(double energy) {
        if (!(Double.isFinite(energy) && Math.abs(energy - first) > allowed) || warnings.has(Kind.ENERGY)) {
            return;
        }
        warnings.add(
                Kind.ENERGY,
                Map.of("first", first, "energy", energy),
                settings.conserved() == Invariant.ENERGY
                        ? "the energy has changed by %4$.1e by t = %3$s, which is more than round-off, as the nonlinearity is not smooth"
                                + " over a step; use a smaller dt, or smooth its kinks"
                        : "the energy has changed from %.4g to %.4g by t = %s, so the time step no longer resolves the"
                                + " solution; use a smaller dt or more stages",
                first,
                energy,
                Numbers.brief(clock.time()),
                Math.abs(energy - first));
    }

    public void store(Archive archive) {
        archive.section("energy");
        first = archive.number(first);
        allowed = archive.number(allowed);
    }
}
