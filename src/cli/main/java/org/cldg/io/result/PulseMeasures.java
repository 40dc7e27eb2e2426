package org.cldg.io.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cldg.optics.unit.Carrier;
import org.jspecify.annotations.Nullable;

/**
 * The light at one place of a link, measured from all its waves.
 *
 * @param energy in pJ
 * @param peakPower in W
 * @param width of the highest peak at half its power, in ps; NaN if the power nowhere falls to half
 * @param centre the wavelength of the mean frequency, weighted by energy, in nm; NaN if there is no light
 */
public record PulseMeasures(double energy, double peakPower, double width, double centre) {
    /** The names of its JSON fields. */
    public static final List<String> FIELDS = List.of("energy_pj", "peak_power_w", "width_ps", "centre_nm");

    /** Measures some waves, whose profile is at hand. */
    public static PulseMeasures of(Waves waves, PowerProfile profile, Carrier carrier) {
        double energy = 0;
        double moment = 0;
        for (int j = 0; j < waves.count(); j++) {
            energy += waves.charge(j);
            moment += waves.charge(j) * waves.wavenumber(j);
        }
        PowerProfile.Peak peak = profile.peak();
        return new PulseMeasures(energy, peak.power(), peak.width(), carrier.nanometres(moment / energy));
    }

    static PulseMeasures read(Map<?, ?> fields) {
        double[] values = FIELDS.stream()
                .mapToDouble(name -> Json.numberOrNaN(fields.get(name)))
                .toArray();
        return new PulseMeasures(values[0], values[1], values[2], values[3]);
    }

    /** Returns the JSON fields. */
    public Map<String, @Nullable Object> toMap() {
        double[] values = {energy, peakPower, width, centre};
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            fields.put(FIELDS.get(i), Json.known(values[i]));
        }
        return fields;
    }
}
