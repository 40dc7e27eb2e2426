package org.cldg.ground;

import java.util.List;
import java.util.Locale;
import org.cldg.kernel.Slots;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Profile;
import org.cldg.space.Projections;
import org.cldg.step.StageVectors;

/** Finds a stationary state on one space, and leaves it in the sphere's φ. */
public final class Search {
    /** Enough to rank the starts, and to go on from in a continuation. */
    private static final double ROUGHLY = 1e-7;

    /** Each round fills one more well. */
    private static final int MAX_ROUNDS = 200;

    private final Sphere sphere;
    private final StageVectors vectors;
    private final Newton newton;
    private final Wells wells;
    private final int nodes;
    private final double accuracy;

    /** The accuracy is the relative error of φ that the caller would put up with. */
    public Search(Sphere sphere, int nodes, double accuracy) {
        this.accuracy = accuracy;
        this.sphere = sphere;
        this.nodes = nodes;
        vectors = sphere.vectors;
        newton = new Newton(sphere);
        wells = new Wells(sphere, newton, nodes);
    }

    /**
     * Starts from nothing. The hints are positions at which V may have a narrow well.
     *
     * @throws NoState as every search does that ends without one
     */
    public void fromScratch(double[] hints) {
        if (nodes == 0) {
            leastOf(Starts.all(sphere, hints));
        } else {
            new Branch(sphere, newton, wells).follow();
        }
        fromField();
    }

    /** Starts from the real part of a function. */
    public void from(Profile guess) {
        set(guess);
        if (!(sphere.integrals.charge() > 0)) {
            throw new InvalidProblemException("guess", "the guess is 0 on this mesh; give one that is like the state");
        }
        fromField();
    }

    private void set(Profile start) {
        Projections.l2(sphere.space, start, sphere.field()[0]);
    }

    /** Starts from the sphere's φ. */
    public void fromField() {
        sphere.pose(1);
        if (nodes == 0) {
            require(descend(Newton.EXACT));
        } else if (newton.approach(Newton.EXACT, 60, 0.2, true)) {
            wells.settle(Newton.EXACT);
        } else {
            require(Newton.Result.FAILED);
        }
    }

    /** Returns what a mesh must resolve: φ, and the wells that it leaves empty, lest their levels come out too high. */
    public Slots[] toResolve() {
        if (isOneLobe(0)) {
            return sphere.field();
        }
        Slots[][] empty = sphere.vector(new Census(sphere, 0).emptyLevels());
        // The error of a level is the square of that of its mode.
        vectors.scale(1e-3, empty, empty);
        return new Slots[] {sphere.phi[0][0], empty[0][0]};
    }

    /**
     * Checks the state of the last search, and makes its leftmost lobe positive.
     *
     * @return the relative error of φ that comes from a level too near its own
     */
    public double finish() {
        double doubt = 0;
        if (!isOneLobe(Math.sqrt(sphere.blur() / sphere.scale() / accuracy))) {
            int excess = new Census(sphere, 0).excess(nodes);
            if (excess != 0) {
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
        return nodes == 0 && sphere.shape.isOneLobe(Math.max(1e-5, share), sphere.chemicalPotential());
    }

    /**
     * A descent can end with a node behind a barrier, or with a lower well empty. |φ| has no more energy than the first,
     * and some charge in the lowest level gives less than the second.
     */
    private Newton.Result descend(double goal) {
        Newton.Result result = newton.descend(goal);
        double least = Double.POSITIVE_INFINITY;
        for (int round = 0, idle = 0; round < MAX_ROUNDS && result == Newton.Result.CONVERGED; round++) {
            if (isOneLobe(30 * goal)) {
                break;
            }
            idle += sphere.energy() < least ? 0 : 1;
            least = Math.min(least, sphere.energy());
            Census census = new Census(sphere, goal);
            if (idle > 4) {
                break;
            } else if (sphere.shape.nodes(goal) == 0) {
                if (census.excess(0) == 0) {
                    break;
                }
                wells.share(sphere.vector(census.levels().mode(0)));
            }
            sphere.shape.rectify();
            result = newton.descend(goal);
        }
        return result;
    }

    private void require(Newton.Result result) {
        if (result == Newton.Result.COLLAPSED) {
            throw new NoState(
                    "there is no ground state of this charge: it collapses, as its energy falls without end when it"
                            + " narrows; lower the charge, or add a term that repels at high density");
        }
        if (result == Newton.Result.FAILED) {
            throw new NoState(
                    Double.isFinite(sphere.residualSize())
                            ? String.format(
                                    Locale.ROOT,
                                    "the search for the stationary state did not converge (residual %.1e); give a"
                                            + " guess, a finer mesh, or a domain on which the potential is less steep",
                                    sphere.residualSize())
                            : "the search for the stationary state met an infinite or undefined value; check that the"
                                    + " nonlinearity is finite for every |u|^2 that occurs");
        }
    }

    private void leastOf(List<Profile> starts) {
        if (starts.size() == 1) {
            set(starts.get(0));
            return;
        }
        sphere.pose(1);
        Slots[][] best = vectors.newVector();
        double least = Double.POSITIVE_INFINITY;
        Newton.Result worst = Newton.Result.FAILED;
        for (Profile start : starts) {
            set(start);
            Newton.Result result = descend(ROUGHLY);
            worst = result == Newton.Result.COLLAPSED ? result : worst;
            if (result == Newton.Result.CONVERGED && sphere.energy() < least - 1e-11 * sphere.scaleOfEnergy()) {
                least = sphere.energy();
                vectors.scale(1, sphere.phi, best);
            }
        }
        if (least == Double.POSITIVE_INFINITY) {
            require(worst);
        }
        vectors.scale(1, best, sphere.phi);
    }

    /** Returns whether the state is a minimum of an energy that has no least value. */
    public boolean isMetastable() {
        return nodes == 0 && sphere.isUnbounded();
    }
}
