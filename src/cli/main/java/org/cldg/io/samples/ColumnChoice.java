package org.cldg.io.samples;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.cldg.io.samples.Columns.Column;

/** The columns of a table that give x and u, each under what it holds. */
record ColumnChoice(Columns table, Map<Quantity, Column> parts) {
    /** Takes the columns in the order of initial-columns, which may leave out row numbers and count notes. */
    static ColumnChoice listed(Columns file, List<Quantity> quantities, Consumer<String> warn) {
        int count = quantities.size();
        Columns table = file.withWidth(count);
        int width = table.all().size();
        if (width > count || quantities.stream().skip(width).anyMatch(quantity -> quantity != Quantity.SKIPPED)) {
            throw table.fault("initial-columns names " + count + " columns, but the file has " + width
                    + " of numbers; name each of them in order, with _ for one to skip" + table.commaAdvice());
        }
        Map<Quantity, Column> parts = new EnumMap<>(Quantity.class);
        for (int k = 0; k < width; k++) {
            parts.put(quantities.get(k), table.all().get(k));
        }
        parts.remove(Quantity.SKIPPED);
        parts.forEach((quantity, column) -> {
            if (quantity != Quantity.X && column.heading.isLogarithmic()) {
                warn.accept(table.about("by its header the column " + column.heading.quoted()
                        + " is logarithmic, but it is read as it stands; " + Polar.FROM_DECIBELS));
            }
        });
        return new ColumnChoice(table, parts);
    }

    Samples samples(Consumer<String> warn) {
        if (table.rows() == 1) {
            throw table.fault("there is only one row; give one row for each sample");
        }
        parts.forEach((quantity, column) -> {
            if (quantity != Quantity.X && quantity != Quantity.U && !column.isReal()) {
                throw table.fault("the column for " + quantity.word() + " is complex, and only u may be; name the"
                        + " columns as in initial-columns = \"x, u\", with _ for one to skip");
            }
        });
        int[] rows = table.risingOrder(Objects.requireNonNull(parts.get(Quantity.X)));
        double[] x = values(Quantity.X, rows);
        Column u = parts.get(Quantity.U);
        if (u != null) {
            double[] im = Arrays.stream(rows).mapToDouble(u::im).toArray();
            return new Samples(x, values(Quantity.U, rows), im);
        }
        if (parts.containsKey(Quantity.RE) || parts.containsKey(Quantity.IM)) {
            return new Samples(x, values(Quantity.RE, rows), values(Quantity.IM, rows));
        }
        double[] radians = parts.containsKey(Quantity.DEGREES)
                ? Arrays.stream(values(Quantity.DEGREES, rows))
                        .map(Math::toRadians)
                        .toArray()
                : values(Quantity.PHASE, rows);
        Polar polar = new Polar(table, x, radians, warn);
        return parts.containsKey(Quantity.INTENSITY)
                ? polar.ofIntensity(values(Quantity.INTENSITY, rows))
                : polar.ofAmplitude(values(Quantity.AMPLITUDE, rows));
    }

    /** Returns what initial-columns would say for it. */
    String words() {
        return String.join(
                ", ",
                table.all().stream().map(column -> quantity(column).word()).toList());
    }

    private Quantity quantity(Column column) {
        return parts.entrySet().stream()
                .filter(part -> part.getValue().equals(column))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(Quantity.SKIPPED);
    }

    /** Returns zeros for a quantity that has no column. */
    private double[] values(Quantity quantity, int[] rows) {
        Column column = parts.get(quantity);
        return column == null ? new double[rows.length] : column.re(rows);
    }
}
