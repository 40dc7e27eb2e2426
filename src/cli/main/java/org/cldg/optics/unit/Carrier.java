package org.cldg.optics.unit;

/**
 * The carrier exp(−iω₀T). Under it a wave exp(ikx) has the angular frequency ω₀ − k.
 *
 * @param omega ω₀ in rad/ps
 */
public record Carrier(double omega) {
    /** The speed of light in nm/ps. */
    public static final double LIGHT = 299_792.458;

    /** Returns the carrier of this wavelength in vacuum. */
    public static Carrier ofNanometres(double wavelength) {
        return new Carrier(2 * Math.PI * LIGHT / wavelength);
    }

    /** Returns the wavelength of a wave. */
    public double nanometres(double k) {
        return 2 * Math.PI * LIGHT / (omega - k);
    }

    /** Returns the frequency of a wave. */
    public double terahertz(double k) {
        return (omega - k) / (2 * Math.PI);
    }

    /** Returns dk/dλ = 2πc/λ², which turns a density over k into one over nm. */
    public double perNanometre(double k) {
        return (omega - k) / nanometres(k);
    }

    /** Returns the k of a wavelength in nm. */
    public double wavenumber(double wavelength) {
        return omega - 2 * Math.PI * LIGHT / wavelength;
    }
}
