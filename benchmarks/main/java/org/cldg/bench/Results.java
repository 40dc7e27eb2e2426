package org.cldg.bench;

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
        progress.accept(String.format(Locale.ROOT, "%-56s %10.4g %s", name, figure.value(), figure.unit()));
    }

    void note(String text) {
        notes.add(text);
        progress.accept(text);
    }

    /** Keeps the shortest of the times given for a name, and returns whether this is it. */
    boolean putIfFaster(String name, Measured time) {
        boolean faster = !(value(name) <= time.value());
        if (faster) {
            put(name, time);
        }
        return faster;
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
