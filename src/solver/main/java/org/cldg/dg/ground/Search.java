package org.cldg.dg.ground;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cldg.dg.space.Projections;
import org.cldg.dg.step.StageVectors;
import org.cldg.model.Complex;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.cldg.storage.Slots;

/** Finds a stationary state on one space, and leaves it in the sphere's φ. */
final class Search {
    /** Enough to rank the starts. */
    private static final double ROUGHLY = 1e-7;

    /** How often a descent is started again without a gain in energy. */
    private static final int MAX_IDLE = 5;

    private final Sphere sphere;
    private final StageVectors vectors;
    private final StateNewton newton;
    private final Wells wells;
    private final int nodes;
    private final double accuracy;

    /** The starts that led to states which a finer mesh might show to be lower than the one found. */
    final List<RealFunction> rivals = new ArrayList<>();

    /** How many wells were not tried, although the state might lie in one of them. With nodes, 1 stands for any ways to share them. */
    int untried;

    /** The accuracy is the relative error of φ that the caller would put up with. */
    Search(Sphere sphere, int nodes, double accuracy) {
        this.sphere = sphere;
        this.nodes = nodes;
        this.accuracy = accuracy;
        vectors = sphere.vectors;
        newton = new StateNewton(sphere);
        wells = new Wells(sphere, newton, nodes);
    }

    /**
     * Starts from nothing. The hints are positions at which V may have a narrow well.
     *
     * @throws NoState as every search does that ends without one
     */
    void fromScratch(double[] hints) {
        if (nodes == 0) {
            Starts starts = new Starts(sphere, hints);
            untried = starts.untried;
            leastOf(starts.bells);
        } else {
            excite(hints);
        }
        fromField();
    }

    /**
     * Several states may have as many nodes. One that grows from the linear mode of an even V keeps its parity. Otherwise a
     * repulsive state may have less energy with its nodes elsewhere, and least of all with them in the barriers.
     */
    private void excite(double[] hints) {
        boolean hasParity = new Branch(sphere, newton, wells, nodes).follow();
        List<Integer> barriers = new Census(sphere, 0).barriers;
        if (sphere.repels() && !barriers.isEmpty() && !(hasParity && sphere.shape.nodes(0) == nodes)) {
            Arrangements arrangements = new Arrangements(sphere, wells, barriers);
            set(new Starts(sphere, hints).bells.get(0));
            if (descend(ROUGHLY) == StateNewton.Result.CONVERGED) {
                arrangements.consider();
            }
            arrangements.tryAll();
            untried = arrangements.isCutShort() ? 1 : 0;
        }
    }

    /** Starts from the real part of a function. */
    void from(Profile guess) {
        Projections.l2(sphere.space, guess, sphere.field()[0]);
        if (!(sphere.discrete.charge() > 0)) {
            throw new InvalidProblemException("guess", "the guess is 0 on this mesh; give one that is like the state");
        }
        fromField();
    }

    private void set(RealFunction start) {
        Projections.l2(sphere.space, x -> new Complex(start.at(x), 0), sphere.field()[0]);
    }

    /** Starts from the sphere's φ. */
    void fromField() {
        sphere.pose(1);
        newton.allowMore();
        if (nodes == 0) {
            StateNewton.Result result = descend(StateNewton.EXACT);
            if (result != StateNewton.Result.CONVERGED) {
                throw failure(result);
            }
        } else if (newton.approach(StateNewton.EXACT, 60, 0.2, true)) {
            wells.settle(0);
        } else {
            throw failure(StateNewton.Result.FAILED);
        }
    }

    /** Returns what a mesh must resolve: φ, and the wells that it leaves empty, lest their levels come out too high. */
    Slots[] toResolve() {
        Census census = new Census(sphere, 0);
        if (census.barriers.isEmpty() || isOneLobe(0)) {
            return sphere.field();
        }
        Slots[][] empty = sphere.vector(census.emptyLevels());
        // The error of a level is the square of that of its mode.
        vectors.scale(1e-3, empty, empty);
        return new Slots[] {sphere.phi[0][0], empty[0][0]};
    }

    /**
     * Checks the state of the last search, and makes its leftmost lobe positive.
     *
     * @return the relative error of φ that comes from a level too near its own
     */
    double finish() {
        double doubt = 0;
        // Across a neck of this height, the blur would move φ by the accuracy.
        if (nodes > 0 || !isOneLobe(Math.sqrt(sphere.blur() / sphere.scale() / accuracy))) {
            int excess = new Census(sphere, 0).excess(nodes);
            // A mesh that is far from resolving the state has levels of its own, and gets a warning.
            if (excess != 0 && !(sphere.meshError() > 1e-3 && sphere.shape.nodes(0) == nodes)) {
                throw new NoState("the stationary state that was found has " + (nodes + excess) + " node(s), not "
                        + nodes + "; give a guess that has as many, or more cells if the mesh cannot hold them");
            }
            doubt = new Tie(sphere, newton, nodes).resolve(accuracy);
        }
        if (!sphere.shape.startsPositive()) {
            vectors.scale(-1, sphere.phi, sphere.phi);
        }
        return doubt;
    }

    private boolean isOneLobe(double share) {
        return sphere.shape.isOneLobe(Math.max(1e-5, share), sphere.chemicalPotential());
    }

    /**
     * A descent can end with a node behind a barrier, or with a lower well empty. |φ| has no more energy than the first,
     * and some charge in the lowest level gives less than the second.
     */
    private StateNewton.Result descend(double goal) {
        StateNewton.Result result = newton.descend(goal);
        for (int left = MAX_IDLE; left > 0 && result == StateNewton.Result.CONVERGED && !isLowest(goal); ) {
            double before = sphere.energy();
            if (sphere.shape.nodes(goal) == 0) {
                wells.share(sphere.vector(sphere.levels().mode(0)));
            }
            sphere.shape.rectify();
            result = newton.descend(goal);
            left -= sphere.isBelow(before) ? 0 : 1;
        }
        return result;
    }

    private boolean isLowest(double error) {
        return isOneLobe(30 * error) || (sphere.shape.nodes(error) == 0 && new Census(sphere, error).excess(0) == 0);
    }

    private NoState failure(StateNewton.Result result) {
        if (result == StateNewton.Result.COLLAPSED) {
            return new NoState(
                    "there is no ground state of this charge: it collapses, as its energy falls without end when it"
                            + " narrows; lower the charge, or add a term that repels at high density");
        }
        return new NoState(
                Double.isFinite(sphere.residualSize())
                        ? String.format(
                                Locale.ROOT,
                                "the search for the stationary state did not converge (residual %.1e); give a"
                                        + " guess, a finer mesh, or a domain on which the potential is less steep",
                                sphere.residualSize())
                        : "the search for the stationary state met an infinite or undefined value; check that the"
                                + " nonlinearity is finite for every |u|^2 that occurs");
    }

    /** Where a start has led, and by how much the mesh may misjudge that energy. */
    private record Outcome(RealFunction start, double energy, double error) {}

    private void leastOf(List<RealFunction> starts) {
        if (starts.size() == 1) {
            set(starts.get(0));
            return;
        }
        sphere.pose(1);
        Slots[][] kept = vectors.newVector();
        List<Outcome> outcomes = new ArrayList<>();
        Outcome best = null;
        StateNewton.Result worst = StateNewton.Result.FAILED;
        for (RealFunction start : starts) {
            set(start);
            StateNewton.Result result = descend(ROUGHLY);
            worst = result == StateNewton.Result.COLLAPSED ? result : worst;
            if (result == StateNewton.Result.CONVERGED) {
                Outcome outcome = new Outcome(start, sphere.energy(), sphere.meshError() * sphere.scaleOfEnergy());
                outcomes.add(outcome);
                if (best == null || sphere.isBelow(best.energy)) {
                    best = outcome;
                    vectors.scale(1, sphere.phi, kept);
                }
            }
        }
        if (best == null) {
            throw failure(worst);
        }
        outcomes.remove(best);
        for (Outcome other : outcomes) {
            double gap = Math.max(other.energy - best.energy, 1e-10 * sphere.scaleOfEnergy());
            if (gap < other.error + best.error) {
                rivals.add(other.start);
            }
        }
        vectors.scale(1, kept, sphere.phi);
    }

    /** Returns whether the state is a minimum of an energy that has no least value. */
    boolean isMetastable() {
        return nodes == 0 && sphere.isUnbounded();
    }
}
