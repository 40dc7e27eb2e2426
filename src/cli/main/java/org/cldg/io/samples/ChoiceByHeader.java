package org.cldg.io.samples;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.cldg.io.samples.Columns.Column;
import org.cldg.io.text.Quoting;

/** Takes the columns by their names where those tell, and the rest in the order x, re, im. A guess gets a warning. */
final class ChoiceByHeader {
    private static final String WANTED = "give the columns x, re and im, or x and one real or complex value";
    private static final String ADVICE = "say what each column holds, as in " + Quantity.EXAMPLE;

    private final Columns table;
    private final Consumer<String> warn;
    private final List<Column> rest;
    private final Map<Quantity, Column> parts = new EnumMap<>(Quantity.class);

    /** The columns whose names do not confirm how they are read. */
    private final List<Column> guessed = new ArrayList<>();

    private ChoiceByHeader(Columns table, Consumer<String> warn) {
        this.table = table;
        this.warn = warn;
        rest = new ArrayList<>(table.all());
    }

    static ColumnChoice of(Columns file, Consumer<String> warn) {
        return new ChoiceByHeader(file.upright(3).withoutCounter(), warn).choose();
    }

    private ColumnChoice choose() {
        if (rest.size() == 1 || table.rows() == 1) {
            throw table.fault((rest.size() == 1 ? "there are values but no positions; " : "there is only one row; ")
                    + WANTED + ", with one row for each sample, as numpy.column_stack([x, u]) has them");
        }
        take(Quantity.X, heading -> heading.role() == Role.POSITION);
        take(Quantity.RE, heading -> heading.role() == Role.REAL);
        take(Quantity.IM, heading -> heading.role() == Role.IMAGINARY);
        if (parts.size() < 3) {
            if (!parts.containsKey(Quantity.X)) {
                takeFirstAsPosition();
            }
            if (parts.size() == 1 && namesAModulus()) {
                takeModulusAndPhase();
            } else {
                takeInOrder();
            }
        }
        ColumnChoice choice = new ColumnChoice(table, parts);
        doubt().ifPresent(doubt -> warn.accept(table.about(doubt + ". The columns are read as \"" + choice.words()
                + "\"; confirm or correct that with initial-columns, as in " + Quantity.EXAMPLE)));
        return choice;
    }

    private boolean take(Quantity quantity, Predicate<Heading> test) {
        List<Column> named =
                rest.stream().filter(column -> test.test(column.heading)).toList();
        if (named.size() > 1) {
            throw table.fault("the columns " + named.get(0).heading.quoted() + " and "
                    + named.get(1).heading.quoted() + " are named for the same thing; " + ADVICE
                    + ", with _ to skip one");
        }
        named.forEach(column -> parts.put(quantity, column));
        return rest.removeAll(named);
    }

    private void takeFirstAsPosition() {
        if (rest.isEmpty() || rest.get(0).heading.role() != Role.UNKNOWN) {
            throw table.fault("there is no column of positions; name one x, or " + ADVICE);
        }
        takeNext(Quantity.X, "z|y|xi|[τξ]|zeit|temps|tiempo|tempo|coordinate");
    }

    private void takeNext(Quantity quantity, String usualNames) {
        Column column = rest.remove(0);
        parts.put(quantity, column);
        if (!column.heading.name().isEmpty() && !column.heading.startsWith(usualNames) && column.isReal()) {
            guessed.add(column);
        }
    }

    /** A short name counts beside a phase, and I does on its own too. Beside Q it is the part in phase. */
    private boolean namesAModulus() {
        if (rest.size() == 1 && !rest.get(0).isReal()) {
            return false;
        }
        boolean hints = (any(heading -> heading.polarRole() == Role.PHASE) && !any(heading -> heading.startsWith("q")))
                || (rest.size() == 1 && any(heading -> heading.startsWith("i")));
        return any(heading -> isModulus(hints || heading.inWatts() ? heading.polarRole() : heading.role()));
    }

    private static boolean isModulus(Role role) {
        return role == Role.MODULUS || role == Role.INTENSITY;
    }

    private boolean any(Predicate<Heading> test) {
        return rest.stream().map(column -> column.heading).anyMatch(test);
    }

    private void takeModulusAndPhase() {
        boolean spelt = take(Quantity.INTENSITY, heading -> heading.role() == Role.INTENSITY)
                || take(Quantity.AMPLITUDE, heading -> heading.role() == Role.MODULUS);
        if (!spelt) {
            boolean amplitude = any(heading -> heading.polarRole() == Role.MODULUS);
            take(amplitude ? Quantity.AMPLITUDE : Quantity.INTENSITY, heading -> isModulus(heading.polarRole()));
        }
        refuseLogarithms();
        Predicate<Heading> phase = any(heading -> heading.role() == Role.PHASE)
                ? heading -> heading.role() == Role.PHASE
                : heading -> heading.polarRole() == Role.PHASE;
        if (!take(any(phase.and(Heading::inDegrees)) ? Quantity.DEGREES : Quantity.PHASE, phase)) {
            guessed.addAll(rest);
        }
        Column radians = parts.get(Quantity.PHASE);
        if (radians != null && radians.heading.inOtherAngles()) {
            throw table.fault("the column " + radians.heading.quoted()
                    + " is in neither radians nor degrees; convert it to one of those, and rename it");
        }
        if (radians != null && !radians.heading.isPlainPhase()) {
            guessed.add(radians);
        }
    }

    /** An intensity or a phase read as a part of u would be a wrong pulse. */
    private void takeInOrder() {
        int width = table.all().size();
        if (width > 3) {
            throw table.fault("there are " + width + " columns, and no header picks those of x and u; " + ADVICE
                    + ", with _ for each to skip" + table.commaAdvice());
        }
        boolean onARing = Objects.requireNonNull(parts.get(Quantity.X)).heading.hasAngleUnit();
        for (Column column : rest) {
            if (column.isReal()
                    && (column.heading.role() != Role.UNKNOWN || (column.heading.hasAngleUnit() && !onARing))) {
                throw table.fault("the column " + column.heading.quoted()
                        + " is not a part of u, and the other names do not tell what goes with it; " + ADVICE);
            }
        }
        if (width == 3) {
            takeTwoParts();
        } else if (!rest.isEmpty()) {
            takeNext(Quantity.U, "u|psi|phi|[aeψφϕ]|field|envelope");
        } else {
            Optional.ofNullable(parts.remove(Quantity.RE)).ifPresent(column -> parts.put(Quantity.U, column));
        }
        refuseLogarithms();
    }

    private void takeTwoParts() {
        if (!table.all().stream().allMatch(Column::isReal)) {
            throw table.fault("there are three columns, and not all are real; " + WANTED + ", or " + ADVICE);
        }
        boolean quadratures = rest.size() == 2 && rest.get(1).heading.startsWith("q");
        if (!parts.containsKey(Quantity.RE)) {
            takeNext(Quantity.RE, quadratures ? "i" : "(\\p{L}+_)?r");
        }
        if (!parts.containsKey(Quantity.IM)) {
            takeNext(Quantity.IM, quadratures ? "q" : "(\\p{L}+_)?i");
        }
    }

    private void refuseLogarithms() {
        parts.forEach((quantity, column) -> {
            if (quantity != Quantity.X && column.heading.isLogarithmic()) {
                throw table.fault("the column " + column.heading.quoted() + " is on a logarithmic scale; "
                        + Polar.FROM_DECIBELS + ", and name that column intensity");
            }
        });
    }

    /** Returns why the choice may be wrong. */
    private Optional<String> doubt() {
        if (!guessed.isEmpty()) {
            return Optional.of(guessed.stream()
                    .limit(5)
                    .map(column -> column.heading.quoted())
                    .collect(Collectors.joining(", ", "in the header, the meaning of ", " is not known")));
        }
        List<Column> all = table.all();
        if (table.clues().named() || !all.get(1).isReal()) {
            return Optional.empty();
        }
        if (all.size() == 3 && Resemblance.toModulusAndPhase(all.get(1).re, all.get(2).re)) {
            return Optional.of("the second and third columns look like an amplitude or intensity and a phase");
        }
        if (Resemblance.toDecibels(all.get(1).re)) {
            return Optional.of("the second column looks like decibels, which must be converted with 10^(dB/10)");
        }
        return table.clues().caption().map(caption -> "the header " + Quoting.quoted(caption) + " is not known");
    }
}
