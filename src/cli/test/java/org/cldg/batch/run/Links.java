package org.cldg.batch.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.cldg.Backend;
import org.cldg.io.input.Case;
import org.cldg.io.result.Summary;

/** Small cases in the units of optics, at 1550 nm. */
public final class Links {
    /** A Gaussian with T₀ = 1 ps. */
    public static final String GAUSSIAN = "shape = 'gaussian'; width = '1.6651092223153954 ps'; peak-power = '2 W'";

    private Links() {}

    /** Writes and loads a case. Semicolons part the keys of a table. */
    public static Case of(Path folder, String top, String pulse, String fibre) throws IOException {
        String text = top + "; [pulse]; wavelength = '1550 nm'; " + pulse + "; [[fibre]]; " + fibre + "; ";
        Path file = Files.writeString(folder.resolve("link.toml"), text.replace("; ", "\n"));
        return Case.load(file.toString(), Map.of(), Map.of());
    }

    /** Returns a fibre with β₂ = −0.02 ps²/m, and so a dispersion length of 50 m for that Gaussian. */
    public static String linear(double metres) {
        return "length = '" + metres + " m'; gamma = '0 /W/m'; betas = ['-20 ps^2/km']";
    }

    static Summary inMemory(Case problem) throws IOException {
        return MemoryRun.of(new Launch(problem, 1, Backend.SCALAR), RunListener.SILENT)
                .summary();
    }
}
