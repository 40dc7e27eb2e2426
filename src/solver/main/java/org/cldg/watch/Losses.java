package org.cldg.watch;

import java.util.Arrays;
import org.cldg.archive.Archive;

/**
 * What a pass has dropped that a looser pass lacks too, so that their distance cannot show it: waves that the steps have damped,
 * and whatever was under its tolerance before a gain amplified it.
 */
public final class Losses {
    /** For each field, the share of its charge that the steps have damped because they could not follow it. */
    private final double[] damped;

    /** For each field, the logarithm of how much more than its scale anything in it may have grown. */
    private final double[] gains;

    private final double[] lastScales;

    public Losses(int fields, Scales first) {
        lastScales = new double[fields];
        Arrays.setAll(lastScales, first::known);
        damped = new double[fields];
        gains = new double[fields];
    }

    /** Notes a damped wave of some size, which the fields share in proportion to some charges. */
    public void damp(double size, double[] charges) {
        double total = Arrays.stream(charges).sum();
        for (int k = 0; k < damped.length && total > 0; k++) {
            damped[k] += size * size * charges[k] / total;
        }
    }

    /** Notes a step in which the fields were amplified at up to these rates, and have reached these scales. */
    public void amplify(double[] rates, double duration, Scales scales) {
        for (int k = 0; k < gains.length; k++) {
            double growth = lastScales[k] > 0 ? Math.log(scales.of(k) / lastScales[k]) : Double.POSITIVE_INFINITY;
            gains[k] = Math.max(0, gains[k] + rates[k] * duration - growth);
            lastScales[k] = scales.known(k);
        }
    }

    /** Returns the largest factor by which something dropped may have grown since, relative to its field. */
    public double gain() {
        double largest = 0;
        for (double exponent : gains) {
            largest = Math.max(largest, exponent);
        }
        return Math.exp(largest);
    }

    /** Returns the norm of the damped waves, had they kept their share of these charges. */
    public double damped(double[] charges) {
        double sum = 0;
        for (int k = 0; k < damped.length; k++) {
            sum += damped[k] * charges[k];
        }
        return Math.sqrt(sum);
    }

    /** Version 1 has one damped share for all fields, and no gains. */
    public void store(Archive archive) {
        for (int k = 0; k < damped.length; k++) {
            damped[k] = archive.version > 1 || k == 0 ? archive.number(damped[k]) : damped[0];
            gains[k] = archive.version > 1 ? archive.number(gains[k]) : 0;
            lastScales[k] = archive.version > 1 ? archive.number(lastScales[k]) : 0;
        }
    }
}
