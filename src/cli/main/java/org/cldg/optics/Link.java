package org.cldg.optics;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cldg.formula.Formula;
import org.cldg.io.samples.Samples;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Setting;
import org.cldg.optics.unit.Carrier;
import org.cldg.warning.Numbers;

/** A pulse and the fibres that it passes, with the plain case that they stand for. Faults are {@link BadInputException}s. */
public final class Link {
    private static final String TOLERANCE = "1e-4";
    private static final Interval SAMPLES = new Interval(2048, 32_768);

    /** Each repeat gets up to 20 snapshots, within so many. */
    private static final int MOST_SNAPSHOTS = 600;

    /** The band may drop this share of the input's energy without a warning. */
    private static final double DROPPED = 1e-8;

    private final Remarks remarks;
    private final Pulse pulse;
    private final Route route;
    private final Frame frame;
    private final Envelope shape;
    private final Map<String, Setting> plainKeys = new LinkedHashMap<>();

    /** Something that was chosen or assumed. */
    public record Note(String topic, String text) {}

    /** Translates the tables, given the keys above them. */
    public Link(Sheet top, Sheet light, List<Sheet> fibres, Consumer<String> warn) {
        remarks = new Remarks(warn);
        pulse = new Pulse(light, remarks);
        route = Route.of(
                top,
                fibres.stream()
                        .map(fibre -> new Span(fibre, pulse.carrier, remarks))
                        .toList());
        boolean isResampled = pulse.isMeasured && !top.has("window");
        Envelope first =
                isResampled ? remarks.inATrial(() -> pulse.within(Double.NaN)) : pulse.within(Frame.givenWindow(top));
        frame = new Frame(top, pulse, route, new Forecast(route, first, pulse));
        shape = isResampled ? pulse.within(frame.window) : first;
        frame.chosen.forEach((key, text) -> remarks.note(key, "chosen"));
        warnOfDropped(top);

        put("initial", pulse.initial(shape, frame.band), light.origin);
        String origin = fibres.size() == 1 ? fibres.get(0).origin : top.origin + ", the fibres";
        route.equation(pulse.carrier).forEach((key, formula) -> put(key, formula, origin));

        put("end", Along.text(route.start(route.passages())), origin);
        putFrame(top);
    }

    private void warnOfDropped(Sheet top) {
        double dropped = shape.outline().overK.shareOutside(frame.band);
        if (dropped > DROPPED) {
            remarks.warn((top.has("band") ? top.get("band").origin() : top.origin) + ": the band cuts "
                    + Numbers.brief(dropped, 2) + " of the energy off the input; widen band, or smooth the pulse");
        }
    }

    private void putFrame(Sheet top) {
        String half = Along.text(frame.window / 2);
        put(
                "domain",
                "[-" + half + ", " + half + "]",
                top.has("window") ? top.get("window").origin() : top.origin);
        put(
                "band",
                "[" + Along.text(frame.band.least()) + ", " + Along.text(frame.band.greatest()) + "]",
                top.has("band") ? top.get("band").origin() : top.origin);
        double samples = SAMPLES.clamp(1024 * Math.ceil(frame.lit.reach() * frame.window / Math.PI / 1024));
        Map<String, String> defaults = new TreeMap<>(
                Map.of("samples", Along.text(samples), "x-label", "time (ps)", "t-label", "distance (m)"));
        if (route.repeat() > 5) {
            int intervals = route.repeat() * Math.max(1, Math.min(20, MOST_SNAPSHOTS / route.repeat()));
            defaults.put("every", Along.text(route.start(route.passages()) / intervals));
        }
        if (!top.has("points") || !top.has("dt")) {
            defaults.put("tolerance", TOLERANCE);
        }
        defaults.keySet().removeIf(top::has);
        defaults.forEach((key, text) -> put(key, text, top.origin));
        Map.of("dt", "m", "every", "m", "probes", "ps").forEach((key, unit) -> {
            if (top.has(key)) {
                put(key, inUnit(top, key, unit), top.get(key).origin());
            }
        });
    }

    /** These keys of a plain case may have a unit too. */
    private static String inUnit(Sheet top, String key, String unit) {
        return top.get(key).items().stream()
                .map(item -> Sheet.isIn(item, unit) ? Along.text(top.number(key, item, unit)) : item.text())
                .collect(Collectors.joining(", "));
    }

    private void put(String key, String text, String origin) {
        if (text.length() > Formula.MAX_LENGTH) {
            throw new BadInputException(origin + ": the formula for " + key + " would have over " + Formula.MAX_LENGTH
                    + " characters; use fewer fibres or amplifiers");
        }
        plainKeys.put(key, new Setting(text, origin));
    }

    /** Returns the keys of the plain case, by their spelling. */
    public Map<String, Setting> plainKeys() {
        return Collections.unmodifiableMap(plainKeys);
    }

    /** Returns the tables that their formulas call. */
    public Map<String, Samples> plainTables() {
        Map<String, Samples> tables = route.tables();
        shape.table().ifPresent(samples -> tables.put(Envelope.TABLE, samples));
        return tables;
    }

    /** Returns window and band where they were chosen, as a case would give them. */
    public Map<String, String> chosen() {
        return Collections.unmodifiableMap(frame.chosen);
    }

    public Carrier carrier() {
        return pulse.carrier;
    }

    /** Returns the least and the greatest k. */
    public double[] band() {
        return new double[] {frame.band.least(), frame.band.greatest()};
    }

    /** Returns whether a table of dispersion ends at the band's short-wavelength edge, or at its other one. */
    public boolean endsWithATable(boolean isShort) {
        Interval known = route.range();
        return isShort ? known.least() > 1.1 * frame.band.least() : known.greatest() < 1.1 * frame.band.greatest();
    }

    /** Returns the span of time in ps, which lies about 0. */
    public double window() {
        return frame.window;
    }

    /** Returns the metres at which each fibre ends, through all repeats. */
    public double[] joints() {
        return IntStream.rangeClosed(1, route.passages())
                .mapToDouble(route::start)
                .toArray();
    }

    /** Returns whether the input fills the window. */
    public boolean isContinuous() {
        return shape.isContinuous();
    }

    /** Returns the energy of the shot noise in pJ, or 0. */
    public double noiseEnergy() {
        return pulse.noiseEnergy(frame.band, frame.window);
    }

    /** Returns what was chosen or assumed. */
    public List<Note> notes() {
        return List.copyOf(remarks.notes);
    }
}
