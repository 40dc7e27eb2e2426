package org.cldg.optics.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cldg.io.samples.NumberTable;
import org.cldg.io.samples.Samples;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Quoting;
import org.cldg.io.text.Setting;
import org.cldg.optics.unit.Carrier;
import org.cldg.warning.Numbers;

/** What each column of a file holds: by the key columns, or else by the header, or else by the instrument. */
final class Legend {
    /** In nm. Light beyond this range means a wrong unit. */
    private static final double SHORTEST = 10;

    private static final double LONGEST = 1e6;

    private final Recording file;
    private final NumberTable table;
    private final List<Label> labels;
    private final String example;

    private Legend(Recording file, NumberTable table, List<Label> labels, String example) {
        this.file = file;
        this.table = table;
        this.labels = labels;
        this.example = example;
    }

    /**
     * Reads a file.
     *
     * @param example a value of the key columns, for messages
     * @param fewestRows fewer are refused
     */
    static Legend of(Recording file, String example, int fewestRows) {
        Legend blank = new Legend(file, file.table(), List.of(), example);
        Legend legend = file.columns()
                .filter(key -> !key.text().isBlank())
                .map(blank::listed)
                .orElseGet(blank::found);
        if (legend.table.rows() < fewestRows) {
            throw file.fault("there are too few rows of numbers (" + legend.table.rows() + "); give at least "
                    + fewestRows + ", one for each sample");
        }
        return legend;
    }

    private Legend listed(Setting key) {
        List<Label> listed = new ArrayList<>();
        for (Setting item : key.items()) {
            Label label = Label.of(item.text());
            if (label.meaning() == Meaning.UNKNOWN) {
                throw key.fault(Quoting.quoted(item.text()) + " does not name a column; the words are "
                        + Stream.of(Meaning.values())
                                .map(meaning -> meaning.word)
                                .distinct()
                                .collect(Collectors.joining(", "))
                        + ", as in " + key());
            }
            listed.add(label);
        }
        NumberTable fitted = table.withWidth(listed.size());
        if (fitted.width() != listed.size()) {
            throw key.fault("this names " + listed.size() + " columns, but "
                    + file.origin().text() + " has " + fitted.width()
                    + " of numbers; name each of them in order, with _ for one to skip, as in " + key());
        }
        return new Legend(file, fitted, listed, example);
    }

    /** A row of units stands below the names, so it is taken for the header only if there are none. */
    private Legend found() {
        Optional<List<String>> header = table.header(
                        names -> isHeader(names) && names.stream().noneMatch(Legend::isBareUnit))
                .or(() -> table.header(Legend::isHeader));
        Optional<Instrument> maker = header.isPresent() ? Optional.empty() : Instrument.of(table);
        List<String> names = header.or(() -> maker.map(Instrument::columns))
                .orElseThrow(() -> refusal("no header says what its " + table.width() + " columns hold"));
        List<Label> found = names.stream().map(Label::of).toList();
        Legend legend = new Legend(file, table, found, example);
        file.assume()
                .accept(file.origin().text() + " is read as "
                        + Quoting.printable(
                                found.stream().map(Label::shown).collect(Collectors.joining(", ", "\"", "\"")))
                        + maker.map(known -> ", the layout of " + known.name()).orElse(", by its header"));
        for (int column = 0; column < names.size(); column++) {
            // The first may be the numbers of the rows.
            if (column > 0 && found.get(column).meaning() == Meaning.UNKNOWN) {
                file.doubt("the column " + Quoting.quoted(names.get(column))
                        + " is skipped, as its name is not known; to use or to skip it, name the columns, as in "
                        + key());
            }
        }
        return legend;
    }

    private static boolean isHeader(List<String> names) {
        return names.stream().anyMatch(name -> Label.of(name).meaning().isAxis())
                && names.stream().noneMatch(name -> name.matches("[-+]?[\\d.].*|.*[:=].*"));
    }

    private static boolean isBareUnit(String name) {
        Label label = Label.of(name);
        return label.meaning().isAxis() && name.replaceAll("[\\[\\]()]", "").equals(label.unit());
    }

    private String key() {
        return "columns = \"" + example + "\"";
    }

    BadInputException refusal(String cause) {
        return file.fault(
                cause + "; name the columns in order, with their units and with _ for one to skip, as in " + key());
    }

    boolean has(Meaning meaning) {
        return labels.stream().anyMatch(label -> label.meaning() == meaning);
    }

    /** Returns the label of the only column with this meaning. */
    Label label(Meaning meaning) {
        List<Label> all =
                labels.stream().filter(label -> label.meaning() == meaning).toList();
        if (all.size() != 1) {
            throw refusal((all.isEmpty() ? "no column holds " : all.size() + " columns hold ") + meaning.word);
        }
        return all.get(0);
    }

    /** Returns the first column of positions. */
    Label axis() {
        return labels.stream()
                .filter(label -> label.meaning().isAxis())
                .findFirst()
                .orElseThrow(() -> refusal("no column holds the time, the wavelength or the frequency"));
    }

    double factor(Label label, String target) {
        return label.factorTo(target)
                .orElseThrow(() -> refusal(
                        label.unit().isEmpty()
                                ? "the " + label.meaning().word + " has no unit"
                                : Quoting.quoted(label.unit()) + " is not a unit of " + label.meaning().word));
    }

    /** Returns a column over rising times in ps, or over rising angular frequencies in rad/ps. */
    Samples values(Meaning meaning) {
        int column = labels.indexOf(label(meaning));
        if (meaning != Meaning.FIELD && meaning != Meaning.INDEX && !table.isReal(column)) {
            throw refusal("the column of " + meaning.word + " is complex");
        }
        Samples read = table.over(labels.indexOf(axis()), column);
        double[] x = Arrays.stream(read.x()).map(converter()).toArray();
        if (axis().meaning().isSpectral()
                && !Arrays.stream(x).map(Legend::nanometres).allMatch(nm -> nm > SHORTEST && nm < LONGEST)) {
            throw refusal("the " + axis().meaning().word + " runs from " + Numbers.brief(read.x()[0]) + " to "
                    + Numbers.brief(read.x()[x.length - 1]) + " " + axis().unit()
                    + ", which is not light; it must be absolute, not an offset from the carrier");
        }
        return x[0] < x[1]
                ? new Samples(x, read.re(), read.im())
                : new Samples(reversed(x), reversed(read.re()), reversed(read.im()));
    }

    private DoubleUnaryOperator converter() {
        Label axis = axis();

        double factor = switch (axis.meaning()) {
            case TIME -> factor(axis, "ps");
            case WAVELENGTH -> factor(axis, "nm");
            case WAVENUMBER -> factor(axis, "1/nm") * 2 * Math.PI * Carrier.LIGHT;
            default -> factor(axis, "rad/ps");
        };
        if (axis.meaning() == Meaning.OMEGA && !axis.unit().contains("rad")) {
            throw refusal("omega in " + Quoting.quoted(axis.unit())
                    + " may hold a factor of 2π or not, so write omega [rad/ps] or frequency [THz]");
        }
        if (axis.meaning() != Meaning.WAVELENGTH) {
            return value -> value * factor;
        }
        return value -> nanometres(value * factor * (axis.inAir() ? indexOfAir(value * factor) : 1));
    }

    /** Turns rad/ps into nm, and nm into rad/ps. */
    static double nanometres(double omega) {
        return 2 * Math.PI * Carrier.LIGHT / omega;
    }

    /** Edlén's formula for standard air, with Birch and Downs' numbers. It holds from 200 nm up. */
    private static double indexOfAir(double nanometres) {
        double square = Math.min(25, 1e6 / (nanometres * nanometres));
        return 1 + 1e-8 * (8342.54 + 2406147 / (130 - square) + 15998 / (38.9 - square));
    }

    private static double[] reversed(double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(k -> values[values.length - 1 - k])
                .toArray();
    }

    /** Refuses a carrier outside these angular frequencies, which rise. */
    static void requireWithin(Recording file, Carrier carrier, double[] omega) {
        double least = omega[0];
        double greatest = omega[omega.length - 1];
        // A carrier at the first or last row must pass, whatever the rounding.
        if (carrier.omega() < least * (1 - 1e-12) || carrier.omega() > greatest * (1 + 1e-12)) {
            throw file.fault("the carrier of " + Numbers.brief(nanometres(carrier.omega()))
                    + " nm lies outside the file's " + Numbers.brief(nanometres(greatest)) + " to "
                    + Numbers.brief(nanometres(least))
                    + " nm; check its unit, or give [pulse] a wavelength within it, as in wavelength = \""
                    + Numbers.brief(nanometres((least + greatest) / 2), 5) + " nm\"");
        }
    }
}
