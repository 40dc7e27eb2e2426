package org.cldg.optics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cldg.io.samples.Samples;
import org.cldg.io.text.Quoting;
import org.cldg.optics.unit.Carrier;

/** The fibres in their order, passed so many times, as formulas in t. */
record Route(List<Span> spans, int repeat) {
    private static final int MAX_PASSAGES = 10_000;

    static Route of(Sheet top, List<Span> spans) {
        double repeat = top.has("repeat") ? top.bare("repeat") : 1;
        int most = MAX_PASSAGES / spans.size();
        if (repeat < 1 || repeat > most || repeat != Math.rint(repeat)) {
            throw top.fault(
                    "repeat", "the value is " + Quoting.number(repeat) + "; give a whole number from 1 to " + most);
        }
        return new Route(spans, (int) repeat);
    }

    /** Returns the fibre of a passage, counted from 0 through all repeats. */
    Span span(int passage) {
        return spans.get(passage % spans.size());
    }

    int passages() {
        return spans.size() * repeat;
    }

    /** Returns the metres at which a passage begins, or the last one ends. */
    double start(int passage) {
        int rounds = passage / spans.size();
        return Along.rounded(rounds * lengthOf(spans.size()) + lengthOf(passage % spans.size()));
    }

    private double lengthOf(int count) {
        return spans.stream().limit(count).mapToDouble(span -> span.length).sum();
    }

    /** Returns the wavenumbers at which every dispersion is known. */
    Interval range() {
        return spans.stream().map(span -> span.dispersion.range()).reduce(Interval.ALL, Interval::within);
    }

    /** Returns the samples of each dispersion that has some, by the name that the relation calls them. */
    Map<String, Samples> tables() {
        Map<String, Samples> tables = new LinkedHashMap<>();
        spans.forEach(span -> span.dispersion.table().ifPresent(samples -> tables.put(tableName(span), samples)));
        return tables;
    }

    private String tableName(Span span) {
        return "dispersion_of_fibre_" + (spans.indexOf(span) + 1);
    }

    /** Returns the keys of the equation. */
    Map<String, String> equation(Carrier carrier) {
        Map<String, String> keys = new TreeMap<>(Map.of(
                "dispersion-relation", inPieces((span, z) -> span.relation(z, tableName(span))),
                "nonlinearity", inPieces(Span::nonlinearity),
                "potential", amplifiers()));
        String steepened = inPieces(Span::steepened);
        String source = Along.sum(List.of(
                steepened.equals("0") ? "0" : "-filter(" + steepened + ", 1 - k/" + Along.text(carrier.omega()) + ")",
                inPieces(Span::saturatedGain)));
        if (!source.equals("0")) {
            keys.put("source", source);
        }
        return keys;
    }

    /** Neighbours with one formula share a piece, so a term that all fibres have alike does not read t. */
    private String inPieces(BiFunction<Span, String, String> term) {
        String t = repeat == 1 ? "t" : "mod(t, " + Along.text(start(spans.size())) + ")";
        List<String> formulas = IntStream.range(0, spans.size())
                .mapToObj(n -> term.apply(spans.get(n), n == 0 ? t : "(" + t + " - " + Along.text(start(n)) + ")"))
                .toList();
        List<String> pieces = new ArrayList<>();
        for (int first = 0, next = 1; first < formulas.size(); next++) {
            String formula = formulas.get(first);
            if (next == formulas.size() || !formulas.get(next).equals(formula)) {
                String where = (first == 0 ? "" : Along.text(start(first)) + " <= ")
                        + t
                        + (next == formulas.size() ? "" : " < " + Along.text(start(next)));
                pieces.add(formula.equals("0") || where.equals(t) ? formula : "(" + where + ")*(" + formula + ")");
                first = next;
            }
        }
        return Along.sum(pieces);
    }

    /** A kick multiplies u by exp(−iq). */
    private String amplifiers() {
        return Along.sum(IntStream.range(0, spans.size())
                .mapToObj(n -> Along.constant(spans.get(n).amplifier / 2)
                        .term(
                                "",
                                IntStream.range(0, repeat)
                                        .mapToObj(round ->
                                                "delta(t - " + Along.text(start(round * spans.size() + n + 1)) + ")")
                                        .collect(Collectors.joining(" + ", "i*(", ")"))))
                .toList());
    }
}
