package org.cldg.method;

import java.util.List;
import org.cldg.archive.Archive;
import org.cldg.model.Method;
import org.cldg.model.Profile;
import org.cldg.problem.Settings;
import org.jspecify.annotations.Nullable;

/** Makes the evolutions of a problem by some method, from initial data or from what one has stored. */
public interface Engine {
    /**
     * A second fixed run that estimates the error of the first. Its step is half as long.
     *
     * @param settings with twice the resolution
     * @param order the least order of the error, in space or time
     */
    record Refinement(Settings settings, int order) {}

    /** Returns about how many bytes of heap one evolution needs at its start. */
    long memory(Settings settings);

    /** Throws if it cannot make a run with these settings to this end. */
    default void requireSound(Settings settings, double end) {}

    /** Returns the engine of the method that has made a stored state. */
    default Engine of(Method stored) {
        return this;
    }

    /**
     * Returns a first pass by another method or on a wider mesh, if that should take the place of all passes so far, and else null.
     *
     * @param outcome of the pass if it has ended or failed, and null if it is about to take a step
     */
    default @Nullable Pass replacement(Pass pass, @Nullable PassOutcome outcome, ErrorBudget first, Effort effort) {
        return null;
    }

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
