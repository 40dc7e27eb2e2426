package org.cldg.optics;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cldg.formula.Definitions;
import org.cldg.formula.Formula;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Quoting;
import org.cldg.io.text.Setting;
import org.cldg.model.Complex;
import org.cldg.model.Profile;
import org.cldg.optics.measured.Recording;
import org.cldg.optics.unit.Carrier;
import org.cldg.optics.unit.Unit;
import org.cldg.warning.Numbers;

/** The keys of [pulse], of one [fibre], or above them, read as values with units. */
public final class Sheet {
    private static final Pattern NUMBER_AND_UNIT =
            Pattern.compile("(?s)([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*(.*)");
    private static final Pattern FORMULA_AND_UNIT = Pattern.compile("(?s)(.*\\S)\\s*\\[([^\\[\\]]*)]");

    /** A formula in z is checked at so many places. */
    private static final int CHECKS = 256;

    /** Where the table begins, for messages. */
    final String origin;

    private final Map<String, Entry> entries;
    private final UnaryOperator<String> examples;
    private final Function<String, Definitions> definitions;

    /**
     * The value of one key.
     *
     * @param file reads the file that it names
     */
    public record Entry(Setting setting, Supplier<byte[]> file) {}

    /** A formula and what multiplies it to give the unit that was asked for. */
    private record Amount(Setting formula, double factor) {}

    /**
     * Takes the entries by the spelling of their keys.
     *
     * @param examples gives a line that sets a key
     * @param definitions gives the parameters and tables for a formula
     */
    public Sheet(
            String origin,
            Map<String, Entry> entries,
            UnaryOperator<String> examples,
            Function<String, Definitions> definitions) {
        this.origin = origin;
        this.entries = entries;
        this.examples = examples;
        this.definitions = definitions;
    }

    boolean has(String key) {
        return entries.containsKey(key);
    }

    private Entry entry(String key) {
        Entry entry = entries.get(key);
        if (entry == null) {
            throw new BadInputException(
                    origin + ": the key '" + key + "' is missing; add a line such as " + examples.apply(key));
        }
        return entry;
    }

    Setting get(String key) {
        return entry(key).setting();
    }

    /** Returns a fault of a key, with an example. */
    BadInputException fault(String key, String causeAndMend) {
        return get(key).fault(causeAndMend + ", as in " + examples.apply(key));
    }

    /** Refuses each of some keys that is given. */
    void refuse(String why, String... keys) {
        for (String key : keys) {
            if (has(key)) {
                throw get(key).fault("this has no meaning " + why + "; drop it");
            }
        }
    }

    /** Returns the file of a key, with any names of its columns. */
    Recording recording(String key, Remarks remarks) {
        return new Recording(
                entry(key).file().get(),
                get(key),
                Optional.ofNullable(entries.get("columns")).map(Entry::setting),
                text -> remarks.note(key, text),
                remarks::warn);
    }

    /** Returns the value of a key that has no unit. */
    double bare(String key) {
        return constant(get(key));
    }

    /** Returns whether a value has a unit of the same kind as this one. */
    static boolean isIn(Setting value, String unit) {
        return amount(value, unit).isPresent();
    }

    /** Returns a value in this unit. It is that of the key, or an item of its list. */
    double number(String key, Setting value, String unit) {
        Amount amount = amount(value, unit).orElseThrow(() -> wrongUnit(key, value, unit));
        return finite(key, constant(amount.formula) * amount.factor);
    }

    double positive(String key, String unit) {
        double value = number(key, get(key), unit);
        if (!(value > 0)) {
            throw fault(key, "the value is not above 0; give a positive one");
        }
        return value;
    }

    /** Returns a power in W. */
    double watts(String key) {
        Setting value = get(key);
        return split(value)
                .filter(parts -> parts.get(1).equalsIgnoreCase("dBm"))
                .map(parts -> finite(
                        key, 1e-3 * StrictMath.pow(10, constant(new Setting(parts.get(0), value.origin())) / 10)))
                .orElseGet(() -> positive(key, "W"));
    }

    /** Returns a wavelength in nm, which may be given as a frequency. */
    double nanometres(String key, Setting value) {
        double wavelength = isIn(value, "THz") ? Carrier.LIGHT / number(key, value, "THz") : number(key, value, "nm");
        if (!(wavelength > 0 && wavelength < Double.POSITIVE_INFINITY)) {
            throw fault(
                    key,
                    Quoting.quoted(value.text())
                            + " is at or past zero frequency, where an envelope means nothing; give a positive wavelength or frequency");
        }
        return wavelength;
    }

    /** Returns a value that may vary along a fibre of this length. */
    Along along(String key, Setting value, String unit, double length) {
        Amount amount = amount(value, unit).orElseThrow(() -> wrongUnit(key, value, unit));
        if (!amount.formula.read(Formula::names).contains("z")) {
            return Along.constant(number(key, value, unit));
        }
        Profile profile = formula(amount.formula, "z").profile();
        for (int n = 0; n <= CHECKS; n++) {
            Complex at = profile.at(length * n / CHECKS);
            if (at.im() != 0 || !Double.isFinite(at.re())) {
                throw value.fault("the value is not a real number at z = " + Numbers.brief(length * n / CHECKS)
                        + " m; correct the formula");
            }
        }
        return new Along("(" + amount.formula.text() + ")", z -> profile.at(z).re()).times(amount.factor);
    }

    /** Returns a rate in 1/m of the logarithm of the power, given for each length or, in dB, for the whole one. */
    Along rate(String key, double length) {
        if (!has(key)) {
            return Along.ZERO;
        }
        Setting value = get(key);
        Along rate = isIn(value, "dB")
                ? Along.constant(number(key, value, "dB") * Span.PER_DECIBEL / length)
                : isIn(value, "/m")
                        ? along(key, value, "/m", length)
                        : along(key, value, "dB/m", length).times(Span.PER_DECIBEL);
        if (IntStream.rangeClosed(0, CHECKS).anyMatch(n -> rate.at(length * n / CHECKS) < 0)) {
            throw fault(key, "the value is negative, and loss and gain each have their own key; give its size");
        }
        return rate;
    }

    Formula formula(Setting setting, String... variables) {
        return setting.read(text -> Formula.parse(text, definitions.apply(text), variables));
    }

    private double constant(Setting setting) {
        Formula formula = formula(setting);
        Complex value = setting.read(text -> formula.constant());
        if (value.im() != 0) {
            throw setting.fault(Quoting.quoted(setting.text()) + " is complex; give a real number");
        }
        return value.re();
    }

    private double finite(String key, double value) {
        if (!(Math.abs(value) < 1e100)) {
            throw fault(key, "the value is far too large; check its unit");
        }
        return value;
    }

    private static Optional<Amount> amount(Setting value, String unit) {
        return split(value)
                .flatMap(parts -> Unit.parse(parts.get(1))
                        .flatMap(given -> given.factorTo(unit).stream().boxed().findAny())
                        .map(factor -> new Amount(new Setting(parts.get(0), value.origin()), factor)));
    }

    /** Returns the formula and the unit, which may be empty. */
    private static Optional<List<String>> split(Setting value) {
        String text = value.text().replace('−', '-').replaceAll("\\h", " ").strip();
        return Stream.of(FORMULA_AND_UNIT.matcher(text), NUMBER_AND_UNIT.matcher(text))
                .filter(Matcher::matches)
                .map(match -> List.of(match.group(1), match.group(2).strip()))
                .findFirst();
    }

    private BadInputException wrongUnit(String key, Setting value, String wanted) {
        String unit = split(value).map(parts -> parts.get(1)).orElse("?");
        String cause = unit.isEmpty()
                ? " has no unit; give one"
                : Unit.parse(unit).isPresent() || unit.equals("dBm")
                        ? " has a unit of the wrong kind; give one like " + wanted
                        : " is not a number with a unit that cldg knows; write decimals with a point, mind the capitals, and after a formula put the unit in square brackets. Give a value";
        return fault(key, Quoting.quoted(value.text()) + cause);
    }
}
