package org.cldg.io.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.cldg.formula.Spelling;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Quoting;

/** The built-in cases. Each is a resource whose first line is a comment that sums it up. */
public final class Examples {
    private static final List<String> NAMES = List.of(
            "soliton",
            "collision",
            "birth",
            "bound-state",
            "plane-wave",
            "dn-wave",
            "breather",
            "cubic-quintic",
            "gausson",
            "free-gaussian",
            "dark-soliton",
            "coherent-state",
            "blow-up",
            "barrier",
            "five-solitons",
            "flight",
            "collapse",
            "semiclassical",
            "absorbing-edge",
            "cavity-soliton",
            "ginzburg-landau",
            "manakov",
            "condensate-si",
            "trapped-condensate",
            "optical-lattice",
            "displaced-cloud",
            "third-order",
            "derivative-soliton",
            "nonlocal-soliton",
            "laser",
            "open-ends",
            "point-barrier",
            "driven-wall",
            "townes",
            "townes-collapse",
            "mixture",
            "kicked-rotor",
            "supercontinuum",
            "soliton-compression",
            "managed-link",
            "amplifier",
            "modulation-instability");

    private Examples() {}

    /** Returns the names, the paper's three experiments first. */
    public static List<String> names() {
        return NAMES;
    }

    /** Returns an example's case file. */
    public static String text(String name) {
        if (!NAMES.contains(name)) {
            throw new BadInputException("there is no example " + Quoting.quoted(name) + "; "
                    + Spelling.suggest(name, NAMES, "the examples are " + String.join(", ", NAMES)));
        }
        try (InputStream in =
                Objects.requireNonNull(Examples.class.getResourceAsStream("examples/" + name + ".toml"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns one line on what an example shows. */
    public static String summary(String name) {
        return text(name).lines().findFirst().orElseThrow().substring("# ".length());
    }
}
