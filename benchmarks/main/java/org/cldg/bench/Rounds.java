package org.cldg.bench;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.cldg.io.result.Json;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;

/** Timings that take turns, since a shared machine changes its speed within seconds. Each figure is the median of its rounds. */
final class Rounds {
    /** Takes one timing. */
    @FunctionalInterface
    interface Turn {
        double take() throws IOException, RunnerException;
    }

    private final Map<String, Turn> turns = new LinkedHashMap<>();

    Rounds add(String name, Turn turn) {
        turns.put(name, turn);
        return this;
    }

    Map<String, Measured> take(int rounds, String unit) throws IOException, RunnerException {
        Map<String, double[]> times = new LinkedHashMap<>();
        for (int round = 0; round < rounds; round++) {
            for (Map.Entry<String, Turn> turn : turns.entrySet()) {
                times.computeIfAbsent(turn.getKey(), name -> new double[rounds])[round] =
                        turn.getValue().take();
            }
        }
        Map<String, Measured> figures = new LinkedHashMap<>();
        times.forEach((name, taken) -> figures.put(name, Measured.median(taken, unit)));
        return figures;
    }

    /** Prints figures from a probe's own JVM, for {@link #read}. */
    static void print(Map<String, Measured> figures) {
        Map<String, Double> fields = new LinkedHashMap<>();
        figures.forEach((name, figure) -> {
            fields.put(name, figure.value());
            fields.put(name + "_noise", figure.noise());
        });
        System.out.print(Json.write(fields));
    }

    static Measured read(String printed, String name, String unit) throws IOException {
        return new Measured(Programs.field(printed, name), unit, Programs.field(printed, name + "_noise"));
    }

    /** Returns all that a probe has printed. */
    static Map<String, Measured> readAll(String printed, UnaryOperator<String> unitOf) {
        Map<String, @Nullable Object> fields = Json.parse(printed.substring(printed.indexOf('{')));
        Map<String, Measured> figures = new LinkedHashMap<>();
        fields.keySet().stream()
                .filter(name -> !name.endsWith("_noise"))
                .forEach(name -> figures.put(
                        name,
                        new Measured(
                                Json.numberOrNaN(fields.get(name)),
                                unitOf.apply(name),
                                Json.numberOrNaN(fields.get(name + "_noise")))));
        return figures;
    }
}
