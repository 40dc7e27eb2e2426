package org.cldg.dg.ground;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.cldg.dg.space.Projections;
import org.cldg.dg.step.StageVectors;
import org.cldg.features.RealProfile;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.cldg.problem.Guards;
import org.cldg.storage.Slots;
import org.jspecify.annotations.Nullable;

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
    private final double[] hints;
    private final Branch branch;

    /** Null if the charges are given. */
    private final @Nullable Tuning tuning;

    /** The starts that led to states which a finer mesh might show to be lower than the one found. */
    final List<List<RealFunction>> rivals = new ArrayList<>();

    /** How many wells were not tried, although the state might lie in one of them. With nodes, 1 stands for any ways to share them. */
    int untried;

    /**
     * The accuracy is the relative error of φ that the caller would put up with. The hints are positions at which V may have a
     * narrow well.
     */
    Search(Sphere sphere, Wanted wanted, double accuracy, double[] hints) {
        this.sphere = sphere;
        this.accuracy = accuracy;
        this.hints = hints;
        nodes = wanted.nodes();
        vectors = sphere.vectors;
        newton = new StateNewton(sphere);
        wells = new Wells(sphere, newton, nodes);
        branch = new Branch(sphere, newton, wells, nodes);
        tuning = wanted.isByMu() ? new Tuning(this, branch, wanted.mu()) : null;
    }

    /**
     * Starts from nothing.
     *
     * @throws NoState as every search does that ends without one
     */
    void fromScratch() {
        if (tuning != null) {
            tuning.fromScratch();
            return;
        }
        if (nodes == 0) {
            require(leastOfBells());
        } else {
            excite();
        }
        fromField();
    }

    /**
     * Several states may have as many nodes. One that grows from the linear mode of an even V keeps its parity. Otherwise a
     * repulsive state may have less energy with its nodes elsewhere, and least of all with them in the barriers.
     */
    private void excite() {
        boolean hasParity = branch.follow();
        List<Integer> barriers = new Census(sphere, 0).barriers;
        if (sphere.repels() && !barriers.isEmpty() && !(hasParity && sphere.shape.nodes(0) == nodes)) {
            Arrangements arrangements = new Arrangements(sphere, wells, barriers);
            set(List.of(new Starts(sphere, sphere.first, hints).bells.get(0)));
            if (descend(ROUGHLY) == StateNewton.Result.CONVERGED) {
                arrangements.consider();
            }
            arrangements.tryAll();
            untried = arrangements.isCutShort() ? 1 : 0;
        }
    }

    /** Starts from a function for each field. */
    void from(List<RealFunction> guesses) {
        for (Component field : sphere.fields) {
            Profile guess = Guards.profile(new RealProfile(guesses.get(field.index)), "the guess");
            Projections.l2(sphere.space, guess, sphere.field()[field.index]);
            if (!(field.discrete.charge() > 0)) {
                throw new InvalidProblemException(
                        "guess", "the guess is 0 on this mesh; give one that is like the state");
            }
        }
        fromField();
    }

    private void set(List<RealFunction> start) {
        for (Component field : sphere.fields) {
            Projections.l2(sphere.space, new RealProfile(start.get(field.index)), sphere.field()[field.index]);
        }
        if (tuning != null) {
            sphere.inflate();
        }
    }

    /** Starts from the sphere's φ. */
    void fromField() {
        sphere.pose(1);
        newton.allowMore();
        if (tuning != null) {
            tuning.fromField();
        } else if (nodes == 0) {
            require(descend(StateNewton.EXACT));
        } else if (newton.approach(StateNewton.EXACT, 60, 0.2, true)) {
            wells.settle(0);
        } else {
            throw failure(StateNewton.Result.FAILED);
        }
    }

    /**
     * Returns what a mesh must resolve: φ, and the wells that it leaves empty, lest their levels come out too high. Each field is
     * scaled to the charge of all.
     */
    Slots[] toResolve() {
        List<Slots> all = new ArrayList<>();
        Slots[][] scaled = sphere.copy();
        for (Component field : sphere.fields) {
            double weight = Math.sqrt(sphere.charge() / field.charge);
            sphere.scale(field, weight, scaled);
            all.add(scaled[0][field.index]);
            Census census = new Census(sphere, field, 0);
            if (!census.barriers.isEmpty() && !isOneLobe(field, 0)) {
                Slots[][] empty = sphere.vector(field, census.emptyLevels());
                // The error of a level is the square of that of its mode.
                sphere.scale(field, 1e-3 * weight, empty);
                all.add(empty[0][field.index]);
            }
        }
        return all.toArray(Slots[]::new);
    }

    /**
     * Checks the state of the last search, and makes its leftmost lobe positive.
     *
     * @return the relative error of φ that comes from a level too near its own
     */
    double finish() {
        boolean mayTie = false;
        for (Component field : sphere.fields) {
            // Across a neck of this height, the blur would move φ by the accuracy.
            if (nodes > 0 || !isOneLobe(field, Math.sqrt(sphere.blur(field) / field.scale / accuracy))) {
                int excess = new Census(sphere, field, 0).excess(nodes);
                // A mesh that is far from resolving the state has levels of its own, and gets a warning.
                if (excess != 0 && !(sphere.meshError() > 1e-3 && field.shape.nodes(0) == nodes)) {
                    throw new NoState("the stationary state that was found has " + (nodes + excess) + " node(s), not "
                            + nodes + "; give a guess that has as many, or more cells if the mesh cannot hold them");
                }
                mayTie = true;
            }
        }
        double doubt = mayTie ? new Tie(sphere, newton, nodes).resolve(accuracy) : 0;
        for (Component field : sphere.fields) {
            if (!field.shape.startsPositive()) {
                sphere.scale(field, -1, sphere.phi);
            }
        }
        return doubt;
    }

    /** Returns the relative error of φ that comes from its μ being given, which is large where that barely moves with the charge. */
    double doubtOfAmplitude() {
        return tuning == null ? 0 : tuning.doubt();
    }

    private boolean isOneLobe(Component field, double share) {
        return field.shape.isOneLobe(Math.max(1e-5, share), field.mu);
    }

    /**
     * A descent can end with a node behind a barrier, or with a lower well empty. |φ| has no more energy than the first,
     * and some charge in the lowest level gives less than the second.
     */
    StateNewton.Result descend(double goal) {
        StateNewton.Result result = newton.descend(goal);
        for (int left = MAX_IDLE; left > 0 && result == StateNewton.Result.CONVERGED; ) {
            Component stuck = sphere.fields.stream()
                    .filter(field -> !isLowest(field, goal))
                    .findFirst()
                    .orElse(null);
            if (stuck == null) {
                break;
            }
            double before = sphere.cost();
            if (stuck.shape.nodes(goal) == 0) {
                wells.share(sphere.mode(stuck, 0));
            }
            sphere.fields.forEach(field -> field.shape.rectify());
            result = newton.descend(goal);
            left -= sphere.isBelow(before) ? 0 : 1;
        }
        return result;
    }

    private boolean isLowest(Component field, double error) {
        return isOneLobe(field, 30 * error)
                || (field.shape.nodes(error) == 0 && new Census(sphere, field, error).excess(0) == 0);
    }

    private void require(StateNewton.Result result) {
        if (result != StateNewton.Result.CONVERGED) {
            throw failure(result);
        }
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

    /** Where a start has led, and by how much the mesh may misjudge that cost. */
    private record Outcome(List<RealFunction> start, double cost, double error) {}

    /** Sets φ to the best that the bells lead to, or to the only one. A mixture is then also parted in several ways. */
    StateNewton.Result leastOfBells() {
        List<Starts> all = sphere.fields.stream()
                .map(field -> new Starts(sphere, field, hints))
                .toList();
        untried = all.stream().mapToInt(own -> own.untried).max().orElseThrow();
        int count = all.stream().mapToInt(own -> own.bells.size()).max().orElseThrow();
        List<List<RealFunction>> starts = IntStream.range(0, count)
                .mapToObj(i -> all.stream()
                        .map(own -> own.bells.get(i % own.bells.size()))
                        .toList())
                .toList();
        if (count == 1 && all.size() == 1) {
            set(starts.get(0));
            return StateNewton.Result.CONVERGED;
        }
        sphere.pose(1);
        List<Outcome> outcomes = new ArrayList<>();
        Slots[][] kept = vectors.newVector();
        StateNewton.Result worst = descendFromEach(starts, outcomes, kept);
        if (outcomes.isEmpty()) {
            return worst;
        }
        if (all.size() > 1) {
            sphere.set(kept);
            descendFromEach(new Partition(sphere).starts(), outcomes, kept);
        }
        Outcome best = outcomes.remove(0);
        for (Outcome other : outcomes) {
            double gap = Math.max(other.cost - best.cost, 1e-10 * sphere.scaleOfEnergy());
            if (gap < other.error + best.error) {
                rivals.add(other.start);
            }
        }
        vectors.scale(1, kept, sphere.phi);
        return StateNewton.Result.CONVERGED;
    }

    /** Adds to the outcomes, with the best one first and its φ kept, and returns how the others failed. */
    private StateNewton.Result descendFromEach(
            List<List<RealFunction>> starts, List<Outcome> outcomes, Slots[][] kept) {
        StateNewton.Result worst = StateNewton.Result.FAILED;
        for (List<RealFunction> start : starts) {
            set(start);
            StateNewton.Result result = descend(ROUGHLY);
            worst = result == StateNewton.Result.COLLAPSED ? result : worst;
            if (result == StateNewton.Result.CONVERGED) {
                boolean isBest = outcomes.isEmpty() || sphere.isBelow(outcomes.get(0).cost);
                outcomes.add(
                        isBest ? 0 : outcomes.size(),
                        new Outcome(start, sphere.cost(), sphere.meshError() * sphere.scaleOfEnergy()));
                if (isBest) {
                    vectors.scale(1, sphere.phi, kept);
                }
            }
        }
        return worst;
    }

    /** Returns whether the state is a minimum of an energy that has no least value. */
    boolean isMetastable() {
        return nodes == 0 && new Squeeze(sphere).isUnbounded();
    }
}
