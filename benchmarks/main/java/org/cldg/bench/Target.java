package org.cldg.bench;

/**
 * An accuracy that several methods are timed to.
 *
 * @param problem what they solve
 * @param bound the L² error to reach, as it is written in names
 */
record Target(String problem, String bound) {
    /** Returns the name of a method's time. Its error has the same, followed by ": error". */
    String figure(String method) {
        return problem + " to " + bound + ", " + method;
    }

    boolean isReachedBy(double error) {
        return error <= Double.parseDouble(bound);
    }
}
