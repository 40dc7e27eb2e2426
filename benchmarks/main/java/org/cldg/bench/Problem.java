package org.cldg.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cldg.io.input.Case;

/**
 * A problem on which a run to a tolerance is timed against split-step Fourier. Its case is a resource of the same name,
 * whose tolerance is that of the cold run.
 *
 * @param target its name, and the error to reach
 * @param fourier the cheapest settings that a scan found to reach that error
 */
record Problem(Target target, Peers.Splitting fourier) {
    static final Problem SOLITON = new Problem(new Target("soliton", "1e-11"), new Peers.Splitting(512, 42, 6));
    static final Problem FIVE_SOLITONS =
            new Problem(new Target("five-solitons", "1e-5"), new Peers.Splitting(2560, 2475, 4));
    static final Problem FLIGHT = new Problem(new Target("flight", "1e-6"), new Peers.Splitting(1920, 2484, 4));
    static final Problem COLLAPSE = new Problem(new Target("collapse", "1e-3"), new Peers.Splitting(6144, 1989, 4));

    /** Orders 4 and 6 are far from this error in the time that Strang splitting needs to reach it. */
    static final Problem BARRIER = new Problem(new Target("barrier", "1e-6"), new Peers.Splitting(4096, 108_000, 2));

    static final Problem SEMICLASSICAL =
            new Problem(new Target("semiclassical", "1e-6"), new Peers.Splitting(1536, 600, 4));

    static final List<Problem> ALL = List.of(
            SOLITON,
            FIVE_SOLITONS,
            FLIGHT,
            COLLAPSE,
            BARRIER,
            new Problem(new Target("collision", "1e-8"), new Peers.Splitting(1024, 832, 4)),
            SEMICLASSICAL,
            new Problem(new Target("instability", "1e-6"), new Peers.Splitting(640, 944, 4)),
            new Problem(new Target("symbols", "1e-6"), new Peers.Splitting(1024, 768, 4)),
            new Problem(new Target("trap", "1e-6"), new Peers.Splitting(256, 166, 6)));

    static List<Problem> selection(boolean quick) {
        return quick ? List.of(SOLITON, COLLAPSE) : ALL;
    }

    String name() {
        return target.problem();
    }

    /** Writes the case file into a folder, and returns it. */
    Path writeTo(Path folder) throws IOException {
        String name = name() + ".toml";
        try (InputStream text = Objects.requireNonNull(Problem.class.getResourceAsStream(name))) {
            Files.copy(text, folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
        }
        return folder.resolve(name);
    }

    static Case read(Path file) {
        return Case.load(file.toString(), Map.of(), Map.of());
    }
}
