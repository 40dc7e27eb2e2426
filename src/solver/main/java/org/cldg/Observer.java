package org.cldg;

import org.cldg.model.InvalidProblemException;

/** Looks at the solution after a step, on the thread that advances the solver. Looking never changes the result. */
@FunctionalInterface
public interface Observer {
    /** Called with the live solution. It may save or cancel the solver, but not advance or change it. */
    void observe(Solution solution);

    /** Returns an observer that passes on the step nearest to each multiple of {@code interval} from the start time. */
    static Observer every(double interval, Observer observer) {
        if (!(interval > 0)) {
            throw new InvalidProblemException("every", "the interval is " + interval + "; give a positive time");
        }
        return solution -> {
            // A step is the nearest to the times within half a step of it. The bias breaks ties despite round-off.
            double step = solution.lastStep();
            double elapsed = solution.time() - solution.startTime() + 1e-6 * step;
            if (Math.floor((elapsed + step / 2) / interval) != Math.floor((elapsed - step / 2) / interval)) {
                observer.observe(solution);
            }
        };
    }
}
