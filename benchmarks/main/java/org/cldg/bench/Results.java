package org.cldg.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The figures of one run by name, in the order taken, with notes on what could not be measured. */
final class Results {
    private final Map<String, Measured> figures = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final Consumer<String> progress;

    Results(Consumer<String> progress) {
        this.progress = progress;
    }

    void put(String name, Measured figure) {
        figures.put(name, figure);
        progress.accept(String.format(Locale.ROOT, "%-72s %10.4g %s", name, figure.value(), figure.unit()));
    }

    /** Records the time of the timed steps of a scenario for each unknown and step, and the iterations of a step. */
    void putStep(String name, Scenario scenario, Measured nanos, double iterations) {
        put(name, nanos.times(1.0 / scenario.unknowns() / scenario.steps(), Measured.PER_UNKNOWN));
        put(name + ": iterations", Measured.exact(iterations, "a step"));
    }

    void note(String text) {
        notes.add(text);
        progress.accept(text);
    }

    /** Notes that a figure is missing, with the line of the failure that says why. */
    void noteFailure(String name, IOException failure) {
        List<String> lines = String.valueOf(failure.getMessage()).lines().toList();
        String reason = lines.stream()
                .filter(line -> line.contains("error: ") || line.contains("Exception"))
                .findFirst()
                .orElse(lines.get(0));
        note("The run \"" + name + "\" FAILED: " + reason);
    }

    /** Returns whether a method was timed to a target, and reached its error. */
    boolean reached(Target target, String method) {
        return target.isReachedBy(value(target.figure(method) + ": error"));
    }

    Optional<Measured> find(String name) {
        return Optional.ofNullable(figures.get(name));
    }

    /** Returns a figure's value, or NaN if it was not taken. */
    double value(String name) {
        return find(name).map(Measured::value).orElse(Double.NaN);
    }

    Map<String, Measured> figures() {
        return figures;
    }

    List<String> notes() {
        return notes;
    }
}
