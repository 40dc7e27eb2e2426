package org.cldg.batch.run;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.cldg.optics.Link;
import org.cldg.report.Prefix;
import org.cldg.warning.Numbers;

/** The words of the warnings about a link. */
final class LinkWarnings {

    /** Both edges of the band matter if the fainter holds this share of what the other does. */
    private static final double BOTH = 0.1;

    private LinkWarnings() {}

    static Warning ofWindow(Link link, double distance) {
        String text = "the pulse reaches the edge of the window of " + Prefix.text(link.window(), Prefix::ofPicoseconds)
                + " " + place(distance)
                + ", and wraps round to the other side; unless it is one of a train, widen the window";
        return new Warning(Kind.WINDOW, distance, text, Map.of("window", link.window()));
    }

    /** Takes the shares of the energy at the short and the long wavelengths' edge. */
    static Warning ofBand(Link link, double distance, double blue, double red) {
        double nm = link.carrier().nanometres(blue > red ? link.band()[0] : link.band()[1]);
        String text = String.format(
                Locale.ROOT,
                "the spectrum reaches the %s-wavelength edge of the band, %s nm, %s: a share of %.1e of the energy is at the edges,"
                        + " so the band shapes the result; unless that is meant, widen the band %s%s",
                blue > red ? "short" : "long",
                Numbers.brief(nm, 7),
                place(distance),
                blue + red,
                Math.min(blue, red) > BOTH * Math.max(blue, red) ? "on both sides" : "on that side",
                link.endsWithATable(blue > red) ? ", and the table of dispersion with it" : "");
        return new Warning(Kind.BAND, distance, text, Map.of("nm", nm, "share", blue + red));
    }

    /** Takes the estimated error over the norm of the output. */
    static Warning ofWeakOutput(double error, double tolerance) {
        String text = String.format(
                Locale.ROOT,
                "the error may be %.1e of the output, since the tolerance is a share of the strongest field on the way; %s",
                error,
                tolerance / error < 1e-10
                        ? "so much loss leaves nothing that can be trusted"
                        : "set tolerance = " + Numbers.roundedDown(1e-3 * tolerance / error));
        return new Warning(Kind.UNMET, Double.NaN, text, Map.of("error", error));
    }

    /** Returns a plain case's warning as it is told of a link, unless {@link LinkWatch} looks for the same. */
    static Optional<Warning> reworded(Warning plain) {
        return switch (plain.kind()) {
            case EDGE, BAND -> Optional.empty();
            case SAMPLES -> Optional.of(ofSamples(plain));
            default -> Optional.of(plain);
        };
    }

    private static Warning ofSamples(Warning plain) {
        String text = String.format(
                Locale.ROOT,
                "the snapshots have too few samples for a peak %s. Only the stored arrays miss it, and not the summary or the figures; set samples = %.0f",
                place(plain.time()),
                plain.figures().get("samples"));
        return new Warning(Kind.SAMPLES, plain.time(), text, plain.figures());
    }

    private static String place(double distance) {
        return distance == 0 ? "at the input" : "after " + Prefix.text(distance, 3, Prefix::ofMetres);
    }
}
