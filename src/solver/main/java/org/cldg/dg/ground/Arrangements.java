package org.cldg.dg.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cldg.storage.Slots;

/**
 * The ways to share the nodes of a repulsive state among its wells and the barriers between them. Each has a stationary
 * state of its own, and this keeps the one of least energy.
 */
final class Arrangements {
    /** All of those of three nodes in four wells. Those with the fewest nodes inside the wells come first. */
    private static final int MAX_TRIED = 35;

    /** How many wells are tried alone, and how many of the levels under the state's are offered some of its charge. */
    private static final int MAX_FILLED = 8;

    /** The signs of the wells, which are set last, change the energy by less than this share of its terms. */
    private static final double SIGNS = 0.01;

    private final Sphere sphere;
    private final Wells wells;
    private final double[] potential;

    /** The indices into the potential between which the wells lie. */
    private final List<Integer> bounds = new ArrayList<>();

    private final Map<List<Integer>, Slots[][]> modes = new HashMap<>();
    private Slots[][] best;
    private double least;
    private int tried;

    /** The sphere holds the first candidate, and the barriers are those of its {@link Census}. */
    Arrangements(Sphere sphere, Wells wells, List<Integer> barriers) {
        this.sphere = sphere;
        this.wells = wells;
        potential = sphere.multiplier(sphere.first, 0);
        bounds.add(0);
        bounds.addAll(barriers);
        bounds.add(potential.length);
        best = sphere.copy();
        least = new Census(sphere, 0).excess(wells.nodes()) == 0 ? sphere.energy() : Double.POSITIVE_INFINITY;
    }

    /** Takes the state nearest the sphere's φ as a candidate, once it has been given its nodes. */
    void consider() {
        if (!wells.converge() || sphere.energy() > least + SIGNS * sphere.first.scale * sphere.charge()) {
            return;
        }
        // With no node in any barrier, those that are lacking go where they cost least.
        Census census = new Census(sphere, 0);
        census.cuts(true).forEach(face -> sphere.shape.turn(face, census.endOfCuts()));
        if (wells.converge() && wells.settle(0) == 0 && sphere.isBelow(least)) {
            best = sphere.copy();
            least = sphere.energy();
        }
    }

    /** Starts from a mode of each well in every way, and leaves the best candidate in the sphere. */
    void tryAll() {
        for (int inside = 0; inside <= wells.nodes(); inside++) {
            // Each barrier can hold one more.
            if (inside + bounds.size() - 2 >= wells.nodes()) {
                deal(new int[bounds.size() - 1], 0, inside);
            }
        }
        // Where f is weak, those starts drain wells at random. So each well is tried alone, and the best state spread.
        for (int well = 0; well < Math.min(MAX_FILLED, bounds.size() - 1); well++) {
            sphere.set(mode(well, 0));
            consider();
        }
        for (int level = wells.nodes() - 1; level >= Math.max(0, wells.nodes() - MAX_FILLED); level--) {
            sphere.set(best);
            wells.share(sphere.mode(sphere.first, level));
            consider();
        }
        sphere.set(best);
    }

    /** Returns whether there are more ways than it has tried. */
    boolean isCutShort() {
        return tried > MAX_TRIED;
    }

    /** Deals so many more nodes to the wells from the first one on. */
    private void deal(int[] inside, int first, int left) {
        if (left == 0) {
            start(inside);
        }
        for (int well = first; well < inside.length && left > 0 && !isCutShort(); well++) {
            inside[well]++;
            deal(inside, well, left - 1);
            inside[well]--;
        }
    }

    private void start(int[] inside) {
        if (++tried > MAX_TRIED) {
            return;
        }
        Slots[][] sum = sphere.vectors.newVector();
        for (int well = 0; well < inside.length; well++) {
            Slots[][] mode = modes.computeIfAbsent(List.of(well, inside[well]), key -> mode(key.get(0), key.get(1)));
            sphere.vectors.sum(sum, 1, mode, sum);
        }
        sphere.set(sum);
        consider();
    }

    /** Returns a linear mode of one well, with the others filled in. */
    private Slots[][] mode(int well, int level) {
        double[] alone = new double[potential.length];
        Arrays.fill(alone, Arrays.stream(potential).max().orElseThrow());
        int from = bounds.get(well);
        System.arraycopy(potential, from, alone, from, bounds.get(well + 1) - from);
        return sphere.vector(sphere.first, sphere.first.levels(alone).mode(level));
    }
}
