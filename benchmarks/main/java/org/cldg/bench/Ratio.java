package org.cldg.bench;

/**
 * One figure over another from the same run. Times drift between runs and machines; these are what can be compared.
 *
 * @param name what is set against what
 * @param value the ratio
 * @param noise the sum of both figures' noise
 * @param higherIsBetter which way it improves
 */
record Ratio(String name, double value, double noise, boolean higherIsBetter) {
    /** Two runs of the same code on one machine differ by about this share, beyond the noise within each. */
    private static final double DRIFT = 0.1;

    /** Returns whether this is worse than an earlier value by more than noise explains. */
    boolean isWorseThan(double earlier, double earlierNoise) {
        return (higherIsBetter ? earlier / value : value / earlier) > 1 + DRIFT + noise + earlierNoise;
    }
}
