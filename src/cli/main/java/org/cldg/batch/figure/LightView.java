package org.cldg.batch.figure;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cldg.batch.figure.Decibels.Extent;
import org.cldg.io.result.PowerProfile;
import org.cldg.io.result.Waves;
import org.cldg.optics.Link;
import org.cldg.optics.unit.Carrier;
import org.cldg.report.Prefix;
import org.cldg.report.TopAxis;

/** How the figures of one link look at its light: over which axes, and how far down. */
record LightView(Link link) {
    static final String WAVELENGTH = "wavelength (nm)";
    static final TopAxis FREQUENCY = new TopAxis("frequency (THz)", Carrier.LIGHT);

    /** The decibels that a map shows of a pulse. */
    static final double DEPTH = 40;

    /** The room on each side of the light, as a share of its extent. */
    private static final double MARGIN = 0.06;

    /** The further room beside a continuous wave, in waves of the window. */
    private static final int BESIDE_A_LINE = 20;

    /** Returns the decibels to show of a spectrum. Beside a continuous wave, what grows from far below is what matters. */
    double depthOfSpectra(double energy) {
        if (!link.isContinuous()) {
            return DEPTH;
        }
        double waves = (link.band()[1] - link.band()[0]) * link.window() / (2 * Math.PI);
        double aboveNoise = Math.ceil(Math.log10(energy * waves / link.noiseEnergy()) + 0.5);
        return Double.isFinite(aboveNoise) ? Math.max(DEPTH, 10 * aboveNoise) : 2 * DEPTH;
    }

    /** Returns the energy in pJ for each nm, over the wavelengths of the band. */
    Decibels spectrum(Waves waves, double depth) {
        int first = Math.max(-1, waves.indexOf(link.band()[0] + waves.spacing() / 2));
        int last = Math.min(waves.count(), waves.indexOf(link.band()[1] - waves.spacing() / 2));
        return Decibels.of(
                Math.max(1, last - first + 1),
                i -> link.carrier().nanometres(waves.wavenumber(first + i)),
                i -> waves.charge(first + i)
                        / waves.spacing()
                        * link.carrier().perNanometre(waves.wavenumber(first + i)),
                depth);
    }

    /** Returns the power in W over the window. */
    Decibels power(PowerProfile profile, double depth) {
        return Decibels.of(profile.count() + 1, profile::position, profile::power, depth);
    }

    Extent band() {
        return new Extent(
                link.carrier().nanometres(link.band()[0]), link.carrier().nanometres(link.band()[1]));
    }

    Extent window() {
        return new Extent(-link.window() / 2, link.window() / 2);
    }

    /** Returns the wavelengths to show, so that each spectrum is seen wherever it is above its floor. A lone line needs room to look thin. */
    Extent wavelengths(List<Decibels> spectra, ToDoubleFunction<Decibels> floor) {
        double spacing = 2 * Math.PI / link.window() / link.carrier().perNanometre(0);
        return crop(spectra, floor, band()).widened(link.isContinuous() ? BESIDE_A_LINE * spacing : 0, band());
    }

    /** Returns the times to show, in the same way. */
    Extent times(List<Decibels> powers, ToDoubleFunction<Decibels> floor) {
        return crop(powers, floor, window());
    }

    private static Extent crop(List<Decibels> curves, ToDoubleFunction<Decibels> floor, Extent whole) {
        return curves.stream()
                .flatMap(curve -> curve.above(floor.applyAsDouble(curve)).stream())
                .reduce(Extent::with)
                .filter(lit -> lit.size() > 0)
                .map(lit -> lit.widened(MARGIN * lit.size(), whole))
                .orElse(whole);
    }

    static Prefix unitOf(Extent times) {
        return Prefix.ofPicoseconds(Math.max(-times.from(), times.to()));
    }
}
