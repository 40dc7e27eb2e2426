package org.cldg.optics;

/** A range of times or wavenumbers. */
record Interval(double least, double greatest) {
    static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    double width() {
        return greatest - least;
    }

    /** Returns how far it goes from 0. */
    double reach() {
        return Math.max(-least, greatest);
    }

    double clamp(double value) {
        return Math.max(least, Math.min(greatest, value));
    }

    Interval within(Interval other) {
        return new Interval(other.clamp(least), other.clamp(greatest));
    }
}
