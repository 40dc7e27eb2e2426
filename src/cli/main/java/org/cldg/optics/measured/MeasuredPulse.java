package org.cldg.optics.measured;

import java.util.OptionalDouble;
import org.cldg.io.samples.Samples;
import org.cldg.optics.unit.Carrier;

/** A pulse from a file, over time or over its spectrum. */
public interface MeasuredPulse {
    /** Reads the power or the field over time. */
    static MeasuredPulse overTime(Recording file) {
        return PulseReader.overTime(file);
    }

    /** Reads the power or the field over wavelength or frequency. */
    static MeasuredPulse overSpectrum(Recording file) {
        return PulseReader.overSpectrum(file);
    }

    /** Returns the wavelength in nm at a spectrum's mean frequency. */
    OptionalDouble centre();

    /** Returns whether the file fixes the power in W. */
    boolean isAbsolute();

    /** Returns the full span in ps about x = 0 that holds the pulse. */
    double duration();

    /**
     * Returns u from −window/2 to window/2 in ps, finely enough to interpolate to about 1e-8. It is 0 at both ends. It refuses a carrier outside a
     * spectrum, and warns if the window cuts the pulse.
     */
    Samples envelope(Carrier carrier, double window);
}
