package org.cldg.io.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cldg.Solution;
import org.cldg.optics.Link;
import org.cldg.optics.unit.Carrier;
import org.cldg.warning.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * What the summary of a case with [pulse] adds: the objects {@code pulse} and {@code link} of its JSON.
 *
 * @param carrier in nm
 * @param window in ps
 * @param shortest the least wavelength of the band, in nm
 * @param longest the greatest
 */
public record LinkSummary(PulseMeasures pulse, double carrier, double window, double shortest, double longest) {
    /** The output is read at so many points for each of its own. */
    private static final int FINER = 4;

    /** Measures the output of a link. */
    public static LinkSummary of(Link link, Solution output) {
        Waves waves = Waves.of(output);
        Carrier carrier = link.carrier();
        return new LinkSummary(
                PulseMeasures.of(waves, new PowerProfile(waves, FINER * waves.count()), carrier),
                asGiven(carrier.nanometres(0)),
                asGiven(link.window()),
                asGiven(carrier.nanometres(link.band()[0])),
                asGiven(carrier.nanometres(link.band()[1])));
    }

    /** Takes off the round-off of changing units there and back. */
    private static double asGiven(double value) {
        return Double.parseDouble(Numbers.brief(value, 13));
    }

    /** Returns null for the fields of a plain case. */
    static @Nullable LinkSummary read(Map<?, ?> fields) {
        return fields.get("pulse") instanceof Map<?, ?> pulse
                        && fields.get("link") instanceof Map<?, ?> link
                        && link.get("band_nm") instanceof List<?> band
                        && band.size() == 2
                ? new LinkSummary(
                        PulseMeasures.read(pulse),
                        Json.numberOrNaN(link.get("carrier_nm")),
                        Json.numberOrNaN(link.get("window_ps")),
                        Json.numberOrNaN(band.get(0)),
                        Json.numberOrNaN(band.get(1)))
                : null;
    }

    void addTo(Map<String, @Nullable Object> fields) {
        Map<String, Object> link = new LinkedHashMap<>();
        link.put("carrier_nm", carrier);
        link.put("window_ps", window);
        link.put("band_nm", List.of(shortest, longest));
        fields.put("pulse", pulse.toMap());
        fields.put("link", link);
    }
}
