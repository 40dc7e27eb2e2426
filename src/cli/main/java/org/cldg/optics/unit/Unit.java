package org.cldg.optics.unit;

import java.text.Normalizer;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A product of powers of m, s, J, rad and dB. A hertz is 2π rad/s, so 1/ps is no frequency.
 *
 * <p>Libraries of units take one spelling of each. Data sheets have ps2/km, /W/km and ps/nm-km, so all that follows a slash divides.
 *
 * @param size in those five
 */
public record Unit(double size, int metres, int seconds, int joules, int radians, int decibels) {
    private static final int MAX_LENGTH = 60;
    private static final Unit ONE = new Unit(1, 0, 0, 0, 0, 0);
    private static final Unit SECOND = new Unit(1, 0, 1, 0, 0, 0);
    private static final Unit DECIBEL = new Unit(1, 0, 0, 0, 0, 1);

    private static final Map<String, Unit> PREFIXED = Map.of(
            "m", new Unit(1, 1, 0, 0, 0, 0),
            "s", SECOND,
            "sec", SECOND,
            "J", new Unit(1, 0, 0, 1, 0, 0),
            "W", new Unit(1, 0, -1, 1, 0, 0),
            "Hz", new Unit(2 * Math.PI, 0, -1, 0, 1, 0),
            "rad", new Unit(1, 0, 0, 0, 1, 0));

    private static final Map<String, Unit> BARE = Map.of("dB", DECIBEL, "db", DECIBEL);

    private static final String PREFIXES = "afpnuμmckKMGTP";
    private static final double[] MULTIPLES = {
        1e-18, 1e-15, 1e-12, 1e-9, 1e-6, 1e-6, 1e-3, 1e-2, 1e3, 1e3, 1e6, 1e9, 1e12, 1e15
    };

    /** A symbol or a bracket, any power of it, and any mark of a product. */
    private static final Pattern FACTOR =
            Pattern.compile("\\s*(?<slash>/)?\\s*(?:(?<symbol>\\p{L}+)|\\((?<group>[^()]+)\\))"
                    + "(?:(?:\\s*(?:\\^|\\*\\*)\\s*)?[({]?(?<power>[-+]?\\d{1,2})[)}]?)?\\s*[-*·⋅×.]?");

    /** Returns the unit that a text spells. */
    public static Optional<Unit> parse(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replaceAll("[−–]", "-")
                .strip()
                .replaceFirst("^1\\s*/", "/");
        if (plain.isEmpty() || plain.length() > MAX_LENGTH) {
            return Optional.empty();
        }
        Unit product = ONE;
        int sign = 1;
        Matcher factor = FACTOR.matcher(plain);
        for (int at = 0; at < plain.length(); at = factor.end()) {
            if (!factor.region(at, plain.length()).lookingAt()) {
                return Optional.empty();
            }
            sign = factor.group("slash") == null ? sign : -1;
            int power = factor.group("power") == null ? 1 : Integer.parseInt(factor.group("power"));
            Optional<Unit> next = factor.group("group") == null
                    ? symbols(factor.group("symbol"), power)
                    : parse(factor.group("group")).map(group -> ONE.times(group, power));
            if (next.isEmpty()) {
                return next;
            }
            product = product.times(next.get(), sign);
        }
        return Optional.of(product);
    }

    /** A watt may run into the length that follows it, as in /Wkm. */
    private static Optional<Unit> symbols(String word, int power) {
        return word.matches("Wk?m") && power == 1
                ? parse("W " + word.substring(1))
                : symbol(word).map(unit -> ONE.times(unit, power));
    }

    private static Optional<Unit> symbol(String word) {
        Unit whole = PREFIXED.getOrDefault(word, BARE.get(word));
        if (whole != null) {
            return Optional.of(whole);
        }
        int prefix = PREFIXES.indexOf(word.charAt(0));
        return Optional.ofNullable(prefix < 0 ? null : PREFIXED.get(word.substring(1)))
                .map(unit -> new Unit(MULTIPLES[prefix], 0, 0, 0, 0, 0).times(unit, 1));
    }

    private Unit times(Unit other, int power) {
        return new Unit(
                size * StrictMath.pow(other.size, power),
                metres + power * other.metres,
                seconds + power * other.seconds,
                joules + power * other.joules,
                radians + power * other.radians,
                decibels + power * other.decibels);
    }

    /** Returns how many of another unit this is, if that is of the same kind. */
    public OptionalDouble factorTo(String unit) {
        Unit ratio = times(parse(unit).orElseThrow(), -1);
        return ratio.equals(new Unit(ratio.size, 0, 0, 0, 0, 0))
                ? OptionalDouble.of(ratio.size)
                : OptionalDouble.empty();
    }
}
