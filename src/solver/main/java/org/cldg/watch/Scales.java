package org.cldg.watch;

import java.util.Arrays;
import java.util.stream.Stream;
import org.cldg.archive.Archive;

/**
 * What the sizes within a pass are measured against. Each field has a scale of its own, its largest norm so far, since a weak
 * field may grow. A field that a source fills also has a floor, under which its size means nothing yet.
 */
public final class Scales {
    /** Squares of weighted values must not overflow. */
    private static final double MAX_WEIGHT = 1e30;

    /** The charge of each field at the start, and its largest so far. */
    private final double[] first;

    private final double[] largest;
    private final double[] floors;

    /** The largest total charge so far. */
    private double total;

    public Scales(double[] charges) {
        first = charges;
        largest = charges.clone();
        floors = new double[charges.length];
        total = sum(charges);
    }

    private static double sum(double[] charges) {
        double sum = 0;
        for (double charge : charges) {
            sum += charge;
        }
        return sum;
    }

    public double firstCharge(int field) {
        return first[field];
    }

    public double largestCharge() {
        return total;
    }

    /** Returns the largest norm of all fields so far, or 1 if they have been zero. */
    public double norm() {
        return total > 0 ? Math.sqrt(total) : 1;
    }

    /** Returns the scale of all fields together. */
    public double ofAll() {
        double scale = Math.sqrt(total);
        for (double floor : floors) {
            scale = Math.max(scale, floor);
        }
        return scale > 0 ? scale : 1;
    }

    /** Returns the scale of one. */
    public double of(int field) {
        double own = Math.max(Math.sqrt(largest[field]), floors[field]);
        return own > 0 && largest.length > 1 ? Math.max(own, ofAll() / MAX_WEIGHT) : ofAll();
    }

    /** Returns the same, but 0 for a field that has been nothing and is not driven. */
    public double known(int field) {
        return largest[field] > 0 || floors[field] > 0 ? of(field) : 0;
    }

    /** Returns the factors that bring each field to the scale of all. */
    public double[] weights() {
        double[] weights = new double[first.length];
        for (int k = 0; k < weights.length; k++) {
            weights[k] = ofAll() / of(k);
        }
        return weights;
    }

    public void raiseFloor(int field, double norm) {
        floors[field] = norm > floors[field] && Double.isFinite(norm) ? norm : floors[field];
    }

    /** Takes in the charges that the fields have reached. */
    public void note(double[] charges) {
        for (int k = 0; k < charges.length; k++) {
            largest[k] = Math.max(largest[k], charges[k]);
        }
        total = Math.max(total, sum(charges));
    }

    /** Version 1 has one floor and one largest charge for all fields. */
    public void store(Archive archive) {
        archive.numbers(first);
        total = archive.number(total);
        if (archive.version == 1) {
            Arrays.fill(floors, archive.number(0));
            Arrays.fill(largest, total);
        } else {
            archive.numbers(floors);
            archive.numbers(largest);
        }
        archive.require(
                total >= 0
                        && Stream.of(first, floors, largest)
                                .flatMapToDouble(Arrays::stream)
                                .allMatch(size -> size >= 0),
                "its charge is not valid");
    }
}
