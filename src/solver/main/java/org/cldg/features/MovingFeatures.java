package org.cldg.features;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.TreeSet;
import org.cldg.model.Mesh;
import org.cldg.problem.Settings;

/**
 * The jumps and thin features in x of the coefficients that read t. What is seen twice in one place stands, and gets faces
 * like a feature of the start. If anything thin is left, it moves, and is sought again at every step.
 */
public final class MovingFeatures {
    /** What a coefficient holds at a time. */
    public record Sighting(VaryingTerm term, double time, List<Feature> finds) {}

    private static final int MIN_SAMPLES = 512;

    private final Settings settings;
    private final List<VaryingTerm> terms;
    private final double ulp;
    public final List<Sighting> sightings = new ArrayList<>();
    final NavigableSet<Feature> standing = new TreeSet<>();

    /** Whether a thin feature moves. */
    final boolean moves;

    /** Whether a jump moves. No step resolves that, and the mesh has no face on it. */
    public final boolean jumpMoves;

    private OptionalDouble gaveUp = OptionalDouble.empty();

    /** Searches at some times, with about this many samples in all. */
    public MovingFeatures(Settings settings, List<VaryingTerm> terms, List<Double> times, double samples) {
        this.settings = settings;
        this.terms = terms;
        ulp = settings.ulp();
        int each = (int) Math.max(MIN_SAMPLES, Math.min(StartFeatures.SAMPLES, samples / times.size()));
        for (VaryingTerm term : terms) {
            NavigableSet<Feature> seen = new TreeSet<>();
            for (double time : times) {
                List<Feature> finds = search(term, time, each);
                for (Feature feature : finds) {
                    Feature known = FeatureSearch.known(seen, feature, ulp);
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
                .anyMatch(feature -> feature.isJump() && !stands(feature));
    }

    private List<Feature> search(VaryingTerm term, double time, int samples) {
        Mesh mesh = settings.mesh();
        if (!term.readsPlace(mesh.left(), time)) {
            return List.of();
        }
        RealProfile along = new RealProfile(term.alongX(time));
        double[] hints = settings.featuresAt(time);
        FeatureSearch search = new FeatureSearch(along, mesh.left(), mesh.right(), samples, hints, FeatureSearch.FAINT);
        gaveUp = gaveUp.isPresent() ? gaveUp : search.gaveUp();
        return search.finds();
    }

    /** Returns the thin stretches that are not all standing. Two jumps close together enclose one. */
    private List<Feature> moving(List<Feature> finds) {
        List<Feature> thin = new ArrayList<>();
        Feature lastJump = new Feature(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
        for (Feature feature : finds) {
            if (feature.isJump()) {
                boolean close = feature.left() - lastJump.left() < FeatureSearch.THIN * settings.length();
                if (close && !(stands(feature) && stands(lastJump))) {
                    thin.add(new Feature(lastJump.left(), feature.left()));
                }
                lastJump = feature;
            } else if (!stands(feature)) {
                thin.add(feature);
            }
        }
        return thin;
    }

    private boolean stands(Feature feature) {
        return standing.contains(FeatureSearch.known(standing, feature, ulp));
    }

    /** Returns a position near which there was more than a search could follow. */
    public OptionalDouble gaveUp() {
        return gaveUp;
    }

    /** Returns where the moving features are at a time. */
    public List<Feature> at(double time) {
        List<Feature> all = new ArrayList<>();
        for (VaryingTerm term : moves ? terms : List.<VaryingTerm>of()) {
            all.addAll(moving(
                    search(term, time, settings.movingFeatures() != null ? MIN_SAMPLES : StartFeatures.SAMPLES)));
        }
        return all;
    }

    /** Returns whether a feature has left its place between two times, and one has turned up elsewhere. */
    public static boolean leaps(List<Feature> before, List<Feature> after) {
        return hasStray(before, after) && hasStray(after, before);
    }

    private static boolean hasStray(List<Feature> some, List<Feature> others) {
        return some.stream()
                .anyMatch(feature -> others.stream()
                        .noneMatch(other ->
                                Math.abs(other.centre() - feature.centre()) <= feature.width() + other.width()));
    }
}
