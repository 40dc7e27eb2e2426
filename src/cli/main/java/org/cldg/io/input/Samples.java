package org.cldg.io.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.cldg.io.input.Columns.Column;

/** Values of u at two or more rising positions. The arrays are never changed. */
final class Samples {
    private static final String LAYOUT = "give the columns x, re and im, or x and one real or complex value";

    final double[] x;
    final double[] re;
    final double[] im;

    Samples(double[] x, double[] re, double[] im) {
        this.x = x;
        this.re = re;
        this.im = im;
    }

    /** Takes the columns by their names where those tell, and the rest in the order x, re, im. */
    static Samples of(Columns file) {
        Columns table = file.upright(3).withoutCounter();
        List<Column> rest = new ArrayList<>(table.all());
        if (rest.size() == 1 || table.rows() == 1) {
            throw table.fault((rest.size() == 1 ? "there are values but no positions; " : "there is only one row; ")
                    + LAYOUT + ", with one row for each sample, as numpy.column_stack([x, u]) has them");
        }
        Optional<Column> position = take(table, rest, Role.POSITION);
        Optional<Column> real = take(table, rest, Role.REAL);
        Optional<Column> imaginary = take(table, rest, Role.IMAGINARY);
        if (position.isEmpty() || real.isEmpty() || imaginary.isEmpty()) {
            refuseOtherQuantities(table, rest);
            position = position.or(() -> next(rest));
            real = real.or(() -> next(rest));
            imaginary = imaginary.or(() -> next(rest));
        }
        Column x = position.orElseThrow(() -> table.fault("there is no column of positions; " + LAYOUT));
        if (real.isPresent()
                && imaginary.isPresent()
                && !(real.get().isReal() && imaginary.get().isReal())) {
            throw table.fault("there are three columns, and not all are real; " + LAYOUT);
        }
        return ordered(table.risingOrder(x), x, real, imaginary);
    }

    private static Samples ordered(int[] rows, Column x, Optional<Column> real, Optional<Column> imaginary) {
        Samples samples = new Samples(new double[rows.length], new double[rows.length], new double[rows.length]);
        Arrays.setAll(samples.x, k -> x.re[rows[k]]);
        real.ifPresent(column -> {
            Arrays.setAll(samples.re, k -> column.re[rows[k]]);
            Arrays.setAll(samples.im, k -> column.im(rows[k]));
        });
        imaginary.ifPresent(column -> Arrays.setAll(samples.im, k -> column.re[rows[k]]));
        return samples;
    }

    private static Optional<Column> take(Columns table, List<Column> rest, Role role) {
        List<Column> named =
                rest.stream().filter(column -> Role.of(column.name) == role).toList();
        if (named.size() > 1) {
            throw table.fault("the columns " + Quoting.quoted(named.get(0).name) + " and "
                    + Quoting.quoted(named.get(1).name) + " are named for the same thing; " + LAYOUT);
        }
        if (role == Role.IMAGINARY && !named.stream().allMatch(Column::isReal)) {
            throw table.fault("the imaginary part is itself complex; " + LAYOUT);
        }
        rest.removeAll(named);
        return named.stream().findFirst();
    }

    private static Optional<Column> next(List<Column> rest) {
        return rest.isEmpty() ? Optional.empty() : Optional.of(rest.remove(0));
    }

    /** A lone amplitude is a real u, but an intensity or a phase read as a part of u would be a wrong pulse. */
    private static void refuseOtherQuantities(Columns table, List<Column> rest) {
        int width = table.all().size();
        if (width > 3) {
            throw table.fault("there are " + width + " columns; " + LAYOUT
                    + ", or name those three in a header. Decimal commas need another separator than the comma");
        }
        for (Column column : rest) {
            Role role = Role.of(column.name);
            if (role == Role.INTENSITY || role == Role.PHASE || (role == Role.MODULUS && width == 3)) {
                throw table.fault("by its name, the column " + Quoting.quoted(column.name) + " is not a part of u; "
                        + LAYOUT + ", where u = sqrt(intensity) exp(i phase). If it is one, rename it");
            }
        }
    }

    int count() {
        return x.length;
    }

    double modulus(int k) {
        return Math.hypot(re[k], im[k]);
    }
}
