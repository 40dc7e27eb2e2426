package org.cldg.optics.measured;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cldg.io.samples.Interpolant;
import org.cldg.io.samples.Samples;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Setting;
import org.cldg.model.Complex;
import org.cldg.model.Profile;
import org.cldg.optics.unit.Carrier;
import org.junit.jupiter.api.function.Executable;

/** Writes measured files for a test, and keeps what the readers say of them. */
final class Bench {
    static final double TURN = 2 * Math.PI * Carrier.LIGHT;

    final List<String> notes = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    Recording file(String text) {
        return file(text, "");
    }

    Recording file(String text, String columns) {
        return new Recording(
                text.getBytes(StandardCharsets.UTF_8),
                new Setting("data.txt", "key"),
                columns.isEmpty() ? Optional.empty() : Optional.of(new Setting(columns, "columns")),
                notes::add,
                warnings::add);
    }

    /** Returns rows at even steps of a parameter. */
    static String rows(double from, double to, int count, DoubleFunction<String> row) {
        return IntStream.range(0, count)
                .mapToObj(j -> row.apply(from + (to - from) * j / (count - 1)) + "\n")
                .collect(Collectors.joining());
    }

    static String row(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    static void assertSays(List<String> messages, String part) {
        assertTrue(messages.stream().anyMatch(message -> message.contains(part)), messages::toString);
    }

    static void assertRefused(Executable reading, String... parts) {
        String message =
                String.valueOf(assertThrows(BadInputException.class, reading).getMessage());
        for (String part : parts) {
            assertSays(List.of(message), part);
        }
    }

    /** Returns the largest distance between the interpolant of the samples and u, at points that are none of theirs. */
    static double distance(Samples samples, Profile u) {
        Interpolant read = new Interpolant(samples);
        double from = samples.x()[0];
        double span = samples.x()[samples.count() - 1] - from;
        return IntStream.range(0, 5003)
                .mapToDouble(j -> from + span * (j + 0.5) / 5003)
                .map(x -> read.at(x).minus(u.at(x)).abs())
                .max()
                .orElseThrow();
    }

    /** Returns them divided by their value at 0. */
    static Samples normalised(Samples samples) {
        Complex middle = new Interpolant(samples).at(0);
        Complex inverse = new Complex(middle.re(), -middle.im()).times(1 / (middle.abs() * middle.abs()));
        return new Samples(
                samples.x(),
                Curve.map(samples.count(), j -> samples.re()[j] * inverse.re() - samples.im()[j] * inverse.im()),
                Curve.map(samples.count(), j -> samples.re()[j] * inverse.im() + samples.im()[j] * inverse.re()));
    }
}
