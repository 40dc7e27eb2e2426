package org.cldg.method;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.cldg.model.Profile;
import org.jspecify.annotations.Nullable;

/** An evolution from the initial data to an end, which chooses its resolution and its steps to stay within an {@link ErrorBudget}. */
public interface Pass extends Evolution {
    /** Gets ready for the next step, given that this many times the rest of the pass lies ahead. {@code stop} ends any wait. */
    default void prepareStep(double passes, BooleanSupplier stop) {}

    /** Takes one step towards the end, and lands on it exactly at last. */
    void step();

    /** Returns the solution at a time within the last step. It holds until the next call or step, and leaves no trace in the pass. */
    Fields fieldsAt(double time);

    /** Returns what its errors are relative to: the largest norm so far. */
    double norm();

    /** Says what has happened, once the end is reached. */
    PassOutcome outcome();

    /** Returns where the short waves come from that have cost the tolerance, and what to do, as words of a warning. */
    String sourceOfShortWaves();

    /** Returns the next pass to the same end, which shares as few blind spots with this one as it can. */
    Pass next(ErrorBudget budget, List<Profile> initial);

    /** Aims it from a time that it has reached to a further end, and returns whether it can go on to there. */
    boolean extend(double from, double end);

    /** Takes the present state of a pass by the same method, or none, as what its {@link #outcome} is compared with. */
    void compareWith(@Nullable Pass looser);

    /** Returns a first pass to another end. That may be this one, if it has taken no step. */
    Pass towards(double end, ErrorBudget budget);
}
