package org.cldg.io.result;

import java.util.List;
import java.util.stream.Collectors;

/** What is measured at a snapshot: one row of invariants.csv. Steps and iterations are totals since the start. */
public record Invariants(
        double time,
        double charge,
        double energy,
        double momentum,
        long steps,
        long newtonIterations,
        long krylovIterations,
        double roughness,
        double chargeLeft,
        double chargeRight) {

    private static final List<String> COLUMNS = List.of(
            "time",
            "charge",
            "energy",
            "momentum",
            "steps",
            "newton_iterations",
            "krylov_iterations",
            "roughness",
            "charge_left",
            "charge_right");

    private static final int WITHOUT_ENDS = 8;

    /** Returns the names of a folder's columns, in the order of {@link #values}. */
    static List<String> columns(FolderKind kind) {
        return kind.passesCharge() ? COLUMNS : COLUMNS.subList(0, WITHOUT_ENDS);
    }

    /** Returns the change of a value relative to its first one, or the absolute change where that is 0. */
    public static double drift(double first, double value) {
        return Math.abs(value - first) / (first == 0 ? 1 : Math.abs(first));
    }

    List<Number> values() {
        return List.of(
                time,
                charge,
                energy,
                momentum,
                steps,
                newtonIterations,
                krylovIterations,
                roughness,
                chargeLeft,
                chargeRight);
    }

    String toLine(FolderKind kind) {
        return values().stream()
                .limit(columns(kind).size())
                .map(Number::toString)
                .collect(Collectors.joining(","));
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
                Double.parseDouble(cells[7]),
                cells.length > WITHOUT_ENDS ? Double.parseDouble(cells[8]) : Double.NaN,
                cells.length > WITHOUT_ENDS ? Double.parseDouble(cells[9]) : Double.NaN);
    }
}
