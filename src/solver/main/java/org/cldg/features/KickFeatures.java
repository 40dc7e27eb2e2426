package org.cldg.features;

import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cldg.model.Delta;
import org.cldg.model.Profile;
import org.cldg.problem.Settings;
import org.cldg.warning.Warnings;

/**
 * The jumps and thin features in x of the strengths of some kicks.
 *
 * @param finds of all together
 * @param gaveUp a position near which there were more than a search could follow
 */
public record KickFeatures(List<Feature> finds, OptionalDouble gaveUp) {
    /** Up to so many kicks each get the samples of initial data. More share them, down to a least count. */
    private static final int FULLY_SAMPLED = 8;

    private static final int LEAST_SAMPLES = 1024;

    /** Searches some kicks, at other positions in each pass. */
    public static KickFeatures of(Settings settings, List<Delta> kicks, int pass) {
        int all = settings.equations().stream()
                .mapToInt(each -> each.kicks().size())
                .sum();
        int samples =
                Math.max(LEAST_SAMPLES, StartFeatures.samples(settings) * FULLY_SAMPLED / Math.max(FULLY_SAMPLED, all));
        Feature domain = new Feature(settings.mesh().left(), settings.mesh().right());
        NavigableSet<Feature> finds = new TreeSet<>();
        OptionalDouble gaveUp = OptionalDouble.empty();
        for (Delta kick : kicks) {
            Profile q = new RealProfile(new StandIn.AlongX(kick.strength(), kick.at(), 0));
            FeatureSearch search = FeatureSearch.of(
                    settings,
                    q,
                    domain,
                    FeatureSearch.staggered(samples, pass),
                    settings.featuresAt(kick.at()),
                    FeatureSearch.NOTABLE);
            search.finds().forEach(found -> finds.add(FeatureSearch.known(finds, found, settings.ulp())));
            gaveUp = gaveUp.isPresent() ? gaveUp : search.gaveUp();
        }
        return new KickFeatures(List.copyOf(finds), gaveUp);
    }

    /** Searches all that lie ahead of the start, since a pass may go on to any end. */
    static KickFeatures ahead(Settings settings, int pass) {
        double from = settings.startTime() - 16 * Math.ulp(settings.startTime());
        return of(
                settings,
                settings.equations().stream()
                        .flatMap(each -> each.kicks().stream())
                        .filter(kick -> kick.at() >= from)
                        .toList(),
                pass);
    }

    /** Returns these and those of another search. */
    KickFeatures and(KickFeatures more) {
        return new KickFeatures(
                Stream.concat(finds.stream(), more.finds.stream()).toList(), gaveUp.isPresent() ? gaveUp : more.gaveUp);
    }

    /** Warns if a search has given up. */
    public void warn(Warnings warnings) {
        FeatureSearch.warnOfGivingUp(gaveUp, "x", warnings);
    }
}
