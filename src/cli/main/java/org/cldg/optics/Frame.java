package org.cldg.optics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Setting;
import org.cldg.optics.unit.Carrier;
import org.cldg.warning.Numbers;

/** The window and the band, as they are given or else chosen. A choice is made as text, so that a stored case can repeat it. */
final class Frame {
    /** The widest band that is chosen, in carrier frequencies: from about half the wavelength to three times it. */
    private static final Interval WIDEST = new Interval(-1.1, 0.67);

    /** A chosen band has at least so many waves on each side of the carrier. */
    private static final int LEAST_WAVES = 32;

    final double window;
    final Interval band;

    /** The part of the band that may hold light. */
    final Interval lit;

    /** The text of each of the two keys that was not given. */
    final Map<String, String> chosen = new LinkedHashMap<>();

    private final Sheet top;
    private final Carrier carrier;

    /** A grid covers only the waves that hold light, so without noise the widest band costs nothing. */
    Frame(Sheet top, Pulse pulse, Route route, Forecast forecast) {
        this.top = top;
        carrier = pulse.carrier;
        Interval allowed = top.has("band")
                ? read(top.get("band"))
                : new Interval(WIDEST.least() * carrier.omega(), WIDEST.greatest() * carrier.omega())
                        .within(route.range());
        window = top.has("window") ? givenWindow(top) : chooseWindow(forecast.window(allowed));
        band = top.has("band") ? allowed : chooseBand(pulse.isNoisy ? forecast.band() : allowed, allowed);
        lit = pulse.isNoisy ? band : forecast.band().within(band);
        route.spans().forEach(this::requireKnown);
    }

    /** Returns the window in ps, or NaN if there is none. */
    static double givenWindow(Sheet top) {
        return top.has("window") ? Along.rounded(top.positive("window", "ps")) : Double.NaN;
    }

    private Interval read(Setting given) {
        List<Setting> edges = given.items();
        if (edges.size() != 2) {
            throw top.fault("band", "a band has two edges, not " + edges.size() + "; write it");
        }
        double[] k = edges.stream()
                .mapToDouble(edge -> Along.rounded(carrier.wavenumber(top.nanometres("band", edge))))
                .sorted()
                .toArray();
        if (!(k[0] < 0 && k[1] > 0)) {
            throw top.fault(
                    "band",
                    "the carrier, at " + Numbers.brief(carrier.nanometres(0))
                            + " nm, is outside the band; give an edge on each side of it");
        }
        return new Interval(k[0], k[1]);
    }

    private double chooseWindow(double wanted) {
        if (!(wanted < 1e12)) {
            throw new BadInputException(
                    top.origin
                            + ": the pulse would spread over more than a second, so no window can be chosen; check the units, or give window");
        }
        double rounded = new BigDecimal(wanted)
                .round(new MathContext(2, RoundingMode.UP))
                .doubleValue();
        chosen.put("window", Along.text(rounded) + " ps");
        return rounded;
    }

    /** Each edge is rounded towards the carrier, so it stays within a table. */
    private Interval chooseBand(Interval wanted, Interval allowed) {
        double least = LEAST_WAVES * 2 * Math.PI / window;
        Interval edges =
                new Interval(Math.min(-least, wanted.least()), Math.max(least, wanted.greatest())).within(allowed);
        String text = "[" + edge(edges.least(), RoundingMode.CEILING) + ", "
                + edge(edges.greatest(), RoundingMode.FLOOR) + "]";
        chosen.put("band", text);
        return read(new Setting(text, top.origin + ", band"));
    }

    private String edge(double k, RoundingMode mode) {
        double wavelength = carrier.nanometres(k);
        int decimals = 1 - (int) Math.floor(StrictMath.log10(Math.abs(wavelength - carrier.nanometres(0))));
        return new BigDecimal(wavelength).setScale(decimals, mode).toPlainString() + " nm";
    }

    private void requireKnown(Span span) {
        Interval known = span.dispersion.range();
        if (band.within(known).width() < (1 - 1e-9) * band.width()) {
            throw top.get("band")
                    .fault("the band reaches beyond "
                            + span.sheet.get("dispersion-file").text() + ", which covers "
                            + Numbers.brief(carrier.nanometres(known.least())) + " to "
                            + Numbers.brief(carrier.nanometres(known.greatest()))
                            + " nm; narrow it to that, or leave it out");
        }
    }
}
