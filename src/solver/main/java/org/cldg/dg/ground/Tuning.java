package org.cldg.dg.ground;

import java.util.function.DoubleConsumer;
import org.cldg.dg.ground.Sphere.Hold;
import org.cldg.dg.ground.StateNewton.Result;
import org.cldg.storage.Slots;
import org.cldg.warning.Numbers;

/**
 * Finds the state of one field that has a given μ. Under the lowest linear level the ground state is a saddle of the action
 * E − μ ∫ φ², and is sought on the Nehari manifold. Over it, it is the minimum. A state with nodes grows out of its linear mode.
 * Where that fails, as for a flat top, a state nearer the linear level is followed to μ.
 */
final class Tuning {
    /** The Nehari manifold is left at this residual. */
    private static final double NEARLY = 1e-10;

    private static final int MAX_RETREATS = 4;

    private final Search search;
    private final Sphere sphere;
    private final StateNewton newton;
    private final Branch branch;
    private final int nodes;
    private final double mu;

    Tuning(Search search, Branch branch, double mu) {
        this.search = search;
        this.branch = branch;
        this.mu = mu;
        sphere = branch.sphere();
        newton = branch.newton();
        nodes = branch.nodes();
    }

    /** Returns the μ of a faint state, and leaves φ at 0. */
    private double linearLevel() {
        sphere.pose(1);
        sphere.vectors.scale(0, sphere.phi, sphere.phi);
        return sphere.levels(sphere.first).level(nodes);
    }

    void fromScratch() {
        double level = linearLevel();
        for (int retreats = 0; retreats <= MAX_RETREATS; retreats++) {
            double start = retreats == 0 ? mu : level + Math.scalb(mu - level, -retreats);
            newton.allowMore();
            if (nodes > 0 ? grow(start) : descend(start, level)) {
                double reached =
                        start == mu ? 1 : branch.advance(part -> sphere.hold(Hold.MU, start + part * (mu - start)));
                if (reached < 1) {
                    throw none("the branch of such states ends or turns near "
                            + Numbers.brief(start + reached * (mu - start), 4) + "; give a value "
                            + (mu < level ? "over" : "under") + " that, or a guess on another branch");
                }
                polish();
                return;
            }
        }
        throw none("a faint state has " + Numbers.brief(level, 6) + ", and the nonlinearity does not "
                + (mu < level ? "lower" : "raise")
                + " that so far; one that attracts needs a value under it, one that repels a value"
                + " over it, and a linear equation needs a charge");
    }

    private NoState none(String why) {
        return new NoState("no stationary state" + (nodes == 0 ? "" : " with " + nodes + " node(s)")
                + " was found with the chemical potential " + Numbers.brief(mu, 6) + ": " + why);
    }

    /** As the nonlinearity is turned on, μ moves in step from the linear level, so that the amplitude stays finite. */
    private boolean grow(double target) {
        sphere.hold(Hold.CHARGE, 0);
        branch.startFromLinearMode();
        double level = sphere.chemicalPotential();
        sphere.pose(1);
        sphere.hold(Hold.MU, target);
        if (!sphere.inflate()) {
            return false;
        }
        DoubleConsumer pose = part -> {
            sphere.pose(part);
            sphere.hold(Hold.MU, level + part * (target - level));
        };
        pose.accept(0);
        sphere.linearise();
        return branch.advance(pose) == 1;
    }

    private boolean descend(double target, double level) {
        if (target < level) {
            sphere.hold(Hold.QUOTIENT, target);
            return search.leastOfBells() == Result.CONVERGED && descendFromField(target, level);
        }
        linearLevel();
        sphere.vectors.scale(1, sphere.mode(sphere.first, 0), sphere.phi);
        sphere.hold(Hold.MU, target);
        return sphere.inflate() && descendFromField(target, level);
    }

    private boolean descendFromField(double target, double level) {
        sphere.hold(target < level ? Hold.QUOTIENT : Hold.MU, target);
        boolean found = search.descend(NEARLY) == Result.CONVERGED;
        sphere.hold(Hold.MU, target);
        // Where the manifold folds, a descent may end at a point that is not stationary.
        return found && newton.approach(NEARLY, 10, 0.2, false);
    }

    /** Starts from the sphere's φ. Unless that is close to a state, only its shape counts. */
    void fromField() {
        Slots[][] start = sphere.copy();
        sphere.hold(Hold.MU, mu);
        if (!newton.approach(NEARLY, 12, 0.2, false)) {
            double level = linearLevel();
            sphere.vectors.scale(1, start, sphere.phi);
            sphere.inflate();
            if (nodes == 0 && !descendFromField(mu, level)) {
                sphere.vectors.scale(1, start, sphere.phi);
            }
        }
        polish();
    }

    private void polish() {
        sphere.hold(Hold.MU, mu);
        newton.allowMore();
        if (!newton.approach(StateNewton.EXACT, 60, 0.2, true)) {
            throw none(
                    "the search did not converge; give another value, a guess that is more like the state, or a finer mesh");
        }
        branch.wells().settle(0);
    }

    /** Returns by how much of its norm φ would move if μ were off by the blur of the levels. */
    double doubt() {
        sphere.hold(Hold.MU, mu + sphere.blur(sphere.first));
        double doubt = newton.nextCorrection();
        sphere.hold(Hold.MU, mu);
        sphere.linearise();
        return doubt;
    }
}
