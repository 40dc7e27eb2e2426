package org.cldg;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** How a solver gets to an end: on a fixed mesh and step as a {@link Run}, or to a tolerance as an {@link Adaptation}. */
interface Course {
    /** Returns what holds the solution now. It may be another one after each step. */
    Discretisation discretisation();

    /** Goes to an end, and shows the observer the live view after each step. {@code stop} is asked before each. */
    void advanceTo(double end, Observer observer, Solution view, Stop stop);

    /** Returns the estimate of the L² error at the end of the last advance, or NaN. */
    double errorEstimate();

    Clock clock();

    /** Returns the time from which the next advance sets out. */
    double origin();

    double lastStep();

    Statistics statistics();

    /** Returns the warnings, after a look at the present state if the solver is at rest. */
    List<String> report(boolean atRest);

    /** Hears of a reading that the caller has asked for, and that is therefore free to judge. */
    default void noteEnergy(double energy) {}

    default void noteRoughness(double roughness) {}

    /** Calls an observer with the live view for each multiple of an interval from the start that the last step stands for. */
    void showMultiples(double interval, Observer observer, Solution view);

    void save(OutputStream stream) throws IOException;

    void close();
}
