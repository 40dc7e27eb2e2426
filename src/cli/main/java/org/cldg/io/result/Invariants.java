package org.cldg.io.result;

import java.util.List;

/** What is measured at a snapshot: one row of invariants.csv. Steps and iterations are totals since the start. */
public record Invariants(
        double time,
        double charge,
        double energy,
        double momentum,
        long steps,
        long newtonIterations,
        long krylovIterations,
        double roughness) {

    /** The names of the columns, in the order of {@link #values}. */
    static final List<String> COLUMNS = List.of(
            "time", "charge", "energy", "momentum", "steps", "newton_iterations", "krylov_iterations", "roughness");

    /** Returns the change of a value relative to its first one, or the absolute change where that is 0. */
    public static double drift(double first, double value) {
        return Math.abs(value - first) / (first == 0 ? 1 : Math.abs(first));
    }

    List<Number> values() {
        return List.of(time, charge, energy, momentum, steps, newtonIterations, krylovIterations, roughness);
    }

    String toLine() {
        return String.join(",", values().stream().map(Number::toString).toList());
    }

    static Invariants parse(String[] cells) {
        return new Invariants(
                Double.parseDouble(cells[0]),
                Double.parseDouble(cells[1]),
                Double.parseDouble(cells[2]),
                Double.parseDouble(cells[3]),
                Long.parseLong(cells[4]),
                Long.parseLong(cells[5]),
                Long.parseLong(cells[6]),
                Double.parseDouble(cells[7]));
    }
}
