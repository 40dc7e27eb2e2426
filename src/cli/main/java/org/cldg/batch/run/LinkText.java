package org.cldg.batch.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cldg.io.result.LinkSummary;
import org.cldg.io.result.PulseMeasures;
import org.cldg.io.result.Summary;
import org.cldg.optics.Link;
import org.cldg.optics.unit.Carrier;
import org.cldg.report.Prefix;
import org.cldg.warning.Numbers;

/** The rows of a summary that speak of light. */
final class LinkText {
    private LinkText() {}

    static List<Map.Entry<String, String>> rows(Link link, LinkSummary light, Summary run) {
        PulseMeasures pulse = light.pulse();
        Map<String, String> rows = new LinkedHashMap<>();
        rows.put(
                "energy",
                Prefix.text(pulse.energy(), Prefix::ofPicojoules) + " at the output, "
                        + Prefix.text(run.charge() - run.chargeChange(), Prefix::ofPicojoules) + " at the input");
        rows.put("peak power", Prefix.text(pulse.peakPower(), Prefix::ofWatts));
        if (!Double.isNaN(pulse.width())) {
            rows.put(
                    "width",
                    Prefix.text(pulse.width(), Prefix::ofPicoseconds) + ", of the highest peak at half its power");
        }
        if (!Double.isNaN(pulse.centre())) {
            rows.put(
                    "centre",
                    nanometres(pulse.centre()) + ", at the mean frequency of "
                            + Numbers.brief(Carrier.LIGHT / pulse.centre(), 7) + " THz");
        }
        rows.put("window", Prefix.text(light.window(), Prefix::ofPicoseconds));
        rows.put("band", nanometres(light.shortest()) + " to " + nanometres(light.longest()));
        rows.put("carrier", nanometres(light.carrier()));
        link.notes().forEach(note -> rows.merge(note.topic(), note.text(), (first, more) -> first + "; " + more));
        return List.copyOf(rows.entrySet());
    }

    private static String nanometres(double wavelength) {
        return Numbers.brief(wavelength, 7) + " nm";
    }
}
