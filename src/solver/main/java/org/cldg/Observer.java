package org.cldg;

import org.cldg.model.InvalidProblemException;

/** Looks at the solution after a step, on the thread that advances the solver. Looking never changes the result. */
@FunctionalInterface
public interface Observer {
    /** Called with the live solution. It may save or cancel the solver, but not advance or change it. */
    void observe(Solution solution);

    /**
     * Returns an observer that passes on the step nearest to each multiple of {@code interval} from the start time. In a
     * run to a tolerance it passes on the solution at the multiple itself, as a view that lasts for the call and costs about a step.
     */
    static Observer every(double interval, Observer observer) {
        if (!(interval > 0)) {
            throw new InvalidProblemException("every", "the interval is " + interval + "; give a positive time");
        }
        return solution -> solution.showMultiples(interval, observer);
    }
}
