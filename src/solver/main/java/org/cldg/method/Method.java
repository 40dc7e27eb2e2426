package org.cldg.method;

import java.util.List;
import org.cldg.archive.Archive;
import org.cldg.model.Profile;
import org.cldg.problem.Settings;

/** A numerical method: it makes the evolutions of a problem, from initial data or from what one has stored. */
public interface Method {
    /**
     * A second fixed run that estimates the error of the first. Its step is half as long.
     *
     * @param settings with twice the resolution
     * @param order the least order of the error, in space or time
     */
    record Refinement(Settings settings, int order) {}

    /** Returns about how many bytes of heap one evolution needs at its start. */
    long memory(Settings settings);

    FixedEvolution start(Settings settings, List<Profile> initial);

    /** Reads the rest of an archive. */
    FixedEvolution restore(Settings settings, Archive saved);

    Refinement refine(Settings settings, List<Profile> initial);

    /** Returns a pass that ends where it starts, until {@link Pass#towards} aims it. All passes add to one {@code effort}. */
    Pass startPass(Settings settings, List<Profile> initial, ErrorBudget budget, Effort effort);

    /** Reads the rest of an archive, as a pass to this end. */
    Pass restorePass(
            Settings settings, List<Profile> initial, ErrorBudget budget, Effort effort, double end, Archive saved);
}
