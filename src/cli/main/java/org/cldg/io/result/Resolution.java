package org.cldg.io.result;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What a run to a tolerance had chosen at a snapshot, and its error there: one row of resolution.csv.
 *
 * @param dt the size of the step in which the snapshot falls; 0 at the start
 * @param l2Error NaN with no exact solution
 * @param faces of the mesh, both ends among them; of a Fourier grid, only those. Nobody may change the array.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Resolution(double time, double dt, double l2Error, int cells, double[] faces) {
    static final List<String> COLUMNS = List.of("time", "dt", "l2_error", "cells", "faces");

    String toLine() {
        return time + "," + dt + "," + l2Error + "," + cells() + ","
                + Arrays.stream(faces).mapToObj(Double::toString).collect(Collectors.joining(" "));
    }

    static Resolution parse(String[] cells) {
        double[] faces = Arrays.stream(cells[4].split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        int count = Integer.parseInt(cells[3]);
        if (count < 1 || (faces.length != 2 && faces.length - 1 != count)) {
            throw new NumberFormatException("the faces do not match the cells");
        }
        return new Resolution(
                Double.parseDouble(cells[0]), Double.parseDouble(cells[1]), Double.parseDouble(cells[2]), count, faces);
    }
}
