package org.cldg.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.cldg.warning.Numbers;

/**
 * The unit in which to show a quantity of a certain size.
 *
 * @param size of the unit, in that of the values
 */
public record Prefix(String unit, double size) {
    private static final List<String> PREFIXES = List.of("a", "f", "p", "n", "µ", "m", "", "k", "M", "G", "T");

    private static final List<Prefix> LENGTHS = List.of(
            new Prefix("µm", 1e-6),
            new Prefix("mm", 1e-3),
            new Prefix("cm", 1e-2),
            new Prefix("m", 1),
            new Prefix("km", 1e3));

    /** Returns the unit for a length in metres. */
    public static Prefix ofMetres(double length) {
        return fitting(LENGTHS, length, 3);
    }

    /** Returns the unit for a time in picoseconds. */
    public static Prefix ofPicoseconds(double time) {
        return fitting(multiples("s", 2).subList(1, 7), time, 1);
    }

    /** Returns the unit for an energy in picojoules. */
    public static Prefix ofPicojoules(double energy) {
        return fitting(multiples("J", 2), energy, 2);
    }

    /** Returns the unit for a power in watts. */
    public static Prefix ofWatts(double power) {
        return fitting(multiples("W", 6), power, 6);
    }

    private static List<Prefix> multiples(String unit, int own) {
        return IntStream.range(0, PREFIXES.size())
                .mapToObj(i -> new Prefix(PREFIXES.get(i) + unit, Math.pow(1000, i - own)))
                .toList();
    }

    /** Takes the largest unit that the value reaches once it is rounded. A value of 0 keeps its own. */
    private static Prefix fitting(List<Prefix> units, double value, int own) {
        return value == 0
                ? units.get(own)
                : units.stream()
                        .filter(unit -> Math.abs(value) >= 0.999995 * unit.size)
                        .reduce(units.get(0), (smaller, larger) -> larger);
    }

    /** Returns a finite value to five digits, in the unit that suits it and in ASCII. */
    public static String text(double value, DoubleFunction<Prefix> kind) {
        return text(value, 5, kind);
    }

    /** The same to so many digits. */
    public static String text(double value, int digits, DoubleFunction<Prefix> kind) {
        Prefix prefix = kind.apply(value);
        return Numbers.brief(value / prefix.size, digits) + " " + prefix.unit.replace('µ', 'u');
    }

    /** Returns the label of an axis. */
    public String label(String quantity) {
        return quantity + " (" + unit + ")";
    }

    /** Returns values in this unit. */
    public double[] convert(double[] values) {
        return Arrays.stream(values).map(value -> value / size).toArray();
    }
}
