package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;

/**
 * What the sizes within a pass are measured against. Each field has a scale of its own, its largest norm so far, since a weak
 * field may grow. A field that a source fills also has a floor, under which its size means nothing yet.
 */
final class Scales {
    /** Squares of weighted values must not overflow. */
    private static final double MAX_WEIGHT = 1e30;

    /** The charge of each field at the start, and its largest so far. */
    private final double[] first;

    private final double[] largest;
    private final double[] floors;

    /** The largest total charge so far. */
    private double total;

    Scales(double[] charges) {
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

    double firstCharge(int field) {
        return first[field];
    }

    double largestCharge() {
        return total;
    }

    /** Returns the largest norm of all fields so far, or 1 if they have been zero. */
    double norm() {
        return total > 0 ? Math.sqrt(total) : 1;
    }

    /** Returns the scale of all fields together. */
    double ofAll() {
        double scale = Math.sqrt(total);
        for (double floor : floors) {
            scale = Math.max(scale, floor);
        }
        return scale > 0 ? scale : 1;
    }

    /** Returns the scale of one. */
    double of(int field) {
        double own = Math.max(Math.sqrt(largest[field]), floors[field]);
        return own > 0 && largest.length > 1 ? Math.max(own, ofAll() / MAX_WEIGHT) : ofAll();
    }

    /** Returns the same, but 0 for a field that has been nothing and is not driven. */
    double known(int field) {
        return largest[field] > 0 || floors[field] > 0 ? of(field) : 0;
    }

    /** Returns the factors that bring each field to the scale of all. */
    double[] weights() {
        double[] weights = new double[first.length];
        for (int k = 0; k < weights.length; k++) {
            weights[k] = ofAll() / of(k);
        }
        return weights;
    }

    void raiseFloor(int field, double norm) {
        floors[field] = norm > floors[field] && Double.isFinite(norm) ? norm : floors[field];
    }

    /** Takes in the charges that the fields have reached. */
    void note(double[] charges) {
        for (int k = 0; k < charges.length; k++) {
            largest[k] = Math.max(largest[k], charges[k]);
        }
        total = Math.max(total, sum(charges));
    }

    void write(DataOutputStream out) throws IOException {
        for (double[] values : new double[][] {first, {total}, floors, largest}) {
            for (double value : values) {
                out.writeDouble(value);
            }
        }
    }

    /** Version 1 has one floor and one largest charge for all fields. */
    static Scales read(DataInputStream in, int fields, int version) throws IOException {
        Scales scales = new Scales(readSizes(in, new double[fields]));
        scales.total = readSizes(in, new double[1])[0];
        if (version == 1) {
            Arrays.fill(scales.floors, readSizes(in, new double[1])[0]);
            Arrays.fill(scales.largest, scales.total);
        } else {
            readSizes(in, scales.floors);
            readSizes(in, scales.largest);
        }
        return scales;
    }

    private static double[] readSizes(DataInputStream in, double[] sizes) throws IOException {
        for (int k = 0; k < sizes.length; k++) {
            sizes[k] = in.readDouble();
            if (!(sizes[k] >= 0)) {
                throw new IOException("the saved state is damaged: its charge is not valid");
            }
        }
        return sizes;
    }
}
