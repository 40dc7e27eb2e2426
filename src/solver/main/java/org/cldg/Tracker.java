package org.cldg;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.TreeSet;
import org.cldg.Scan.Find;
import org.cldg.adapt.Zone;
import org.cldg.model.Mesh;

/**
 * The jumps and thin features in x of the coefficients that read t. What is seen twice in one place stands, and gets faces
 * like a feature of the start. If anything thin is left, it moves, and is sought again at every step.
 */
final class Tracker {
    /** What a coefficient holds at a time. */
    record Sighting(Varying term, double time, List<Find> finds) {}

    private static final int MIN_SAMPLES = 512;

    private final Settings settings;
    private final List<Varying> terms;
    private final double ulp;
    private final List<Sighting> sightings = new ArrayList<>();
    private final NavigableSet<Find> standing = new TreeSet<>();
    private final boolean moves;
    private final boolean jumpMoves;
    private OptionalDouble gaveUp = OptionalDouble.empty();

    /** Searches at some times, with about this many samples in all. */
    Tracker(Settings settings, List<Varying> terms, List<Double> times, double samples) {
        this.settings = settings;
        this.terms = terms;
        Mesh mesh = settings.mesh();
        ulp = Math.ulp(Math.max(Math.abs(mesh.left()), Math.abs(mesh.right())));
        int each = (int) Math.max(MIN_SAMPLES, Math.min(Survey.SAMPLES, samples / times.size()));
        for (Varying term : terms) {
            NavigableSet<Find> seen = new TreeSet<>();
            for (double time : times) {
                List<Find> finds = search(term, time, each);
                for (Find find : finds) {
                    Find known = Scan.known(seen, find, ulp);
                    if (!seen.add(known)) {
                        standing.add(known);
                    }
                }
                if (!finds.isEmpty()) {
                    sightings.add(new Sighting(term, time, finds));
                }
            }
        }
        moves = sightings.stream().anyMatch(sighting -> !moving(sighting.finds).isEmpty());
        jumpMoves = sightings.stream()
                .flatMap(sighting -> sighting.finds.stream())
                .anyMatch(find -> find.isJump() && !stands(find));
    }

    private List<Find> search(Varying term, double time, int samples) {
        Mesh mesh = settings.mesh();
        if (!term.readsPlace(mesh.left(), time)) {
            return List.of();
        }
        Scan scan = new Scan(
                new Survey.RealProfile(term.alongX(time)),
                mesh.left(),
                mesh.right(),
                samples,
                settings.featuresAt(time),
                Scan.FAINT);
        gaveUp = gaveUp.isPresent() ? gaveUp : scan.gaveUp();
        return scan.finds();
    }

    /** Returns the thin stretches that are not all standing. Two jumps close together enclose one. */
    private List<Find> moving(List<Find> finds) {
        List<Find> thin = new ArrayList<>();
        Find lastJump = new Find(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
        for (Find find : finds) {
            if (!find.isJump()) {
                if (!stands(find)) {
                    thin.add(find);
                }
                continue;
            }
            if (find.left() - lastJump.left() < Scan.THIN * settings.length() && !(stands(find) && stands(lastJump))) {
                thin.add(new Find(lastJump.left(), find.left()));
            }
            lastJump = find;
        }
        return thin;
    }

    private boolean stands(Find find) {
        return standing.contains(Scan.known(standing, find, ulp));
    }

    List<Sighting> sightings() {
        return sightings;
    }

    List<Find> standing() {
        return List.copyOf(standing);
    }

    /** Returns whether a thin feature moves. */
    boolean moves() {
        return moves;
    }

    /** Returns whether a jump moves. No step resolves that, and the mesh has no face on it. */
    boolean jumpMoves() {
        return jumpMoves;
    }

    /** Returns a position near which there was more than a search could follow. */
    OptionalDouble gaveUp() {
        return gaveUp;
    }

    /** Returns where the moving features are at a time. */
    List<Find> at(double time) {
        List<Find> all = new ArrayList<>();
        for (Varying term : moves ? terms : List.<Varying>of()) {
            all.addAll(moving(search(term, time, settings.namesMovingFeatures() ? MIN_SAMPLES : Survey.SAMPLES)));
        }
        return all;
    }

    /** Returns whether a feature has left its place between two times, and one has turned up elsewhere. */
    static boolean leaps(List<Find> before, List<Find> after) {
        return hasStray(before, after) && hasStray(after, before);
    }

    private static boolean hasStray(List<Find> some, List<Find> others) {
        return some.stream()
                .anyMatch(find -> others.stream()
                        .noneMatch(other -> Math.abs(other.centre() - find.centre()) <= find.width() + other.width()));
    }

    /** Returns the cells that see a feature, wherever it is within a step. */
    static Zone zone(Find find) {
        return new Zone(find.left() - find.width(), find.right() + find.width(), find.width() / 2);
    }
}
