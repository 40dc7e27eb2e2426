package org.cldg.io.result;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What a run to a tolerance had chosen at a snapshot, and its error there: one row of resolution.csv.
 *
 * @param dt the size of the step in which the snapshot falls; 0 at the start
 * @param l2Error NaN with no exact solution
 * @param faces of the mesh, both ends among them. Nobody may change the array.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Resolution(double time, double dt, double l2Error, double[] faces) {
    static final List<String> COLUMNS = List.of("time", "dt", "l2_error", "cells", "faces");

    /** Returns the number of cells. */
    public int cells() {
        return faces.length - 1;
    }

    String toLine() {
        return time + "," + dt + "," + l2Error + "," + cells() + ","
                + Arrays.stream(faces).mapToObj(Double::toString).collect(Collectors.joining(" "));
    }

    static Optional<Resolution> parse(String line) {
        String[] fields = line.strip().split(",", -1);
        if (fields.length != COLUMNS.size()) {
            return Optional.empty();
        }
        try {
            Resolution row = new Resolution(
                    Double.parseDouble(fields[0]),
                    Double.parseDouble(fields[1]),
                    Double.parseDouble(fields[2]),
                    Arrays.stream(fields[4].split(" ", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray());
            return row.cells() > 0 && row.cells() == Integer.parseInt(fields[3]) ? Optional.of(row) : Optional.empty();
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }
}
