package org.cldg.optics;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.cldg.io.text.Quoting;

/** The delayed responses of silica, each as the transform H(k) of h, with k in rad/ps. */
enum Raman {
    NONE(0, "1"),

    BLOW_WOOD(0.18, Raman.OSCILLATOR),

    LIN_AGRAWAL(0.245, "0.79*" + Raman.OSCILLATOR + " + 0.21*(1 + 0.192i*k)/(1 + 0.096i*k)^2");

    private static final String OSCILLATOR = "(0.0122^2 + 0.032^2)/(0.0122^2*(1 + 0.032i*k)^2 + 0.032^2)";

    /** Its usual share of the nonlinearity. */
    final double share;

    private final String response;

    Raman(double share, String response) {
        this.share = share;
        this.response = response;
    }

    static Raman of(Sheet fibre) {
        if (!fibre.has("raman")) {
            return NONE;
        }
        String given = fibre.get("raman").text().toLowerCase(Locale.ROOT);
        List<String> names = Arrays.stream(values())
                .map(each -> each.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        if (!names.contains(given)) {
            throw fibre.fault(
                    "raman", Quoting.quoted(given) + " is no Raman response; give one of " + String.join(", ", names));
        }
        return values()[names.indexOf(given)];
    }

    /** Returns the formula that γ multiplies. */
    String power(double delayed) {
        return delayed == 0
                ? "s"
                : "(" + Along.text(1 - delayed) + "*s + " + Along.text(delayed) + "*filter(s, " + response + "))";
    }
}
