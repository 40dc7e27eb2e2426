package org.cldg.ground;

import java.util.ArrayList;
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

    private static final double ON_THE_WAY = 1e-5;
    private static final double MIN_ADVANCE = 1e-9;
    private static final int MAX_ADVANCES = 400;
    private static final double STUCK = 0.01;
    private static final int MAX_LEAPS = 8;

    private final Sphere sphere;
    private final StageVectors vectors;
    private final Newton newton;
    private final int nodes;

    public Search(Sphere sphere, int nodes) {
        this.sphere = sphere;
        this.nodes = nodes;
        vectors = sphere.vectors;
        newton = new Newton(sphere);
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
            findLinearMode(Starts.linear(sphere, hints));
            turnOnNonlinearity();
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
        sphere.pose(1, List.of());
        if (nodes == 0) {
            require(descend(Newton.EXACT));
        } else if (!newton.approach(Newton.EXACT, 60, 0.2, true)) {
            require(Newton.Result.FAILED);
        }
    }

    /** Checks the state of the last search, and makes its leftmost lobe positive. */
    public void finish() {
        int found = sphere.shape.nodes(0);
        if (found != nodes) {
            throw new NoState("the stationary state that was found has " + found + " node(s), not " + nodes
                    + "; give a guess that has as many, or more cells if the mesh cannot hold them");
        }
        if (!sphere.shape.startsPositive()) {
            vectors.scale(-1, sphere.phi, sphere.phi);
        }
    }

    /** A node can be caught behind a barrier, in a minimum that is not the least. |φ| has no more energy, and none. */
    private Newton.Result descend(double goal) {
        Newton.Result result = newton.descend(goal, true);
        for (int round = 0; round < 5 && result == Newton.Result.CONVERGED && sphere.shape.nodes(goal) > 0; round++) {
            sphere.shape.rectify();
            result = newton.descend(goal, true);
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
        sphere.pose(1, List.of());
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

    /** Each mode has the least energy among the fields that are orthogonal to those below it. */
    private void findLinearMode(Profile start) {
        List<Slots[][]> lower = new ArrayList<>();
        set(start);
        for (int mode = 0; mode <= nodes; mode++) {
            sphere.pose(0, lower);
            if (mode > 0) {
                vectors.scale(1, lower.get(0), sphere.phi);
                sphere.shape.modulate(mode);
            }
            require(newton.descend(1e-10, false));
            lower.add(vectors.newVector());
            vectors.scale(1 / Math.sqrt(sphere.charge), sphere.phi, lower.get(mode));
        }
    }

    /** Follows the state from the linear mode, in advances that are short enough to stay on its branch. */
    private void turnOnNonlinearity() {
        Slots[][] last = vectors.newVector();
        double share = 0;
        double advance = 1;
        int leaps = 0;
        for (int count = 0; share < 1; count++) {
            if (leaps > MAX_LEAPS || advance < MIN_ADVANCE || count == MAX_ADVANCES || !newton.hasTime()) {
                throw new NoState(String.format(
                        Locale.ROOT,
                        "no state with %d node(s) was found: the branch from the linear mode ends or turns at %.3g of the"
                                + " nonlinearity, as it does where the state collapses; lower the charge, or give a guess",
                        nodes,
                        share));
            }
            vectors.scale(1, sphere.phi, last);
            int before = sphere.shape.nodes(ON_THE_WAY);
            // Where another branch crosses, the mesh turns the crossing into a bend that short advances follow to its
            // end.
            boolean leap = advance < STUCK * share;
            leaps += leap ? 1 : 0;
            advance = leap ? 0.03 * leaps * share : advance;
            double next = Math.min(1, share + advance);
            sphere.pose(next, List.of());
            if (newton.approach(ON_THE_WAY, leap ? 30 : 6, leap ? 0.1 : 0.3, leap)
                    && Math.abs(sphere.shape.nodes(ON_THE_WAY) - nodes) <= Math.abs(before - nodes)) {
                share = next;
                advance *= 2;
            } else {
                vectors.scale(1, last, sphere.phi);
                advance = leap ? STUCK * share / 2 : advance / 4;
            }
        }
    }

    /** Returns whether the state is a minimum of an energy that has no least value. */
    public boolean isMetastable() {
        return nodes == 0 && sphere.isUnbounded();
    }
}
