package org.cldg.fourier.step;

import java.util.List;
import org.cldg.features.StandIn;
import org.cldg.fourier.term.GridEquations;
import org.cldg.fourier.term.GridPullback;
import org.cldg.fourier.term.GridState;
import org.cldg.problem.Settings;
import org.cldg.storage.Slots;

/** Takes steps of the equations on one grid. A step allocates nothing, and depends only on its arguments. */
public interface Integrator {
    /** Returns whether the flow of the terms is known exactly, so that splitting applies. */
    static boolean splits(Settings settings) {
        return settings.conservesCharge()
                && !settings.spectral().hasBand()
                && !StandIn.readsPhase(settings, List.of(settings.startTime()));
    }

    /** Returns one for fixed steps. Where the equations keep the charge, it does. */
    static Integrator ofOrder(GridEquations equations, int order) {
        Settings settings = equations.settings;
        if (splits(settings)) {
            boolean quadratic = settings.equations().stream()
                    .allMatch(each -> each.dispersionRelation().isEmpty());
            return new Splitting(
                    equations,
                    order == 2
                            ? Splitting.STRANG
                            : order == 4 ? Splitting.FOURTH : quadratic ? Splitting.SIXTH : Splitting.GENERAL_SIXTH);
        }
        return new InteractionPicture(
                equations, settings.conservesCharge() ? Tableau.gauss(order / 2) : Tableau.explicit(order));
    }

    /**
     * Writes the state after a step to another one.
     *
     * @param inset how far inside the step the terms are read at its ends, where they may jump
     */
    void step(GridState from, double time, double tau, double inset, GridState to);

    /**
     * Takes the derivatives by the values after such a step to those before it, and books those by the terms.
     *
     * @param u the state after the step for a splitting, which is undone; and else the one before it
     */
    void back(GridState u, double time, double tau, double inset, Slots[] lambda, GridPullback pullback);

    /** Returns how often a step evaluates the terms. */
    int stages();

    /** Returns the time at a share of a step. */
    static double instant(double time, double tau, double inset, double share) {
        double margin = Math.min(Math.abs(inset), Math.abs(tau) / 4);
        return time + Math.copySign(Math.max(margin, Math.min(Math.abs(tau) - margin, share * Math.abs(tau))), tau);
    }
}
