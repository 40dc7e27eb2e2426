package org.cldg.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Measures a stage of the Fourier method against the size, beside FFTW, and the choice between the methods. */
record FourierSuite(Jmh jmh, Peers peers, Results results, Path scratch) {
    /** The largest grid needs so much heap. */
    private static final long HEAP = 8L << 30;

    void measure(boolean quick) throws IOException {
        List<String> arguments =
                new ArrayList<>(List.of(quick ? "12" : Runtime.getRuntime().maxMemory() > HEAP ? "24" : "20"));
        peers.strangSteps(1).stream().limit(1).forEach(arguments::add);
        List<String> flags = new ArrayList<>(jmh.alignedFlags());
        flags.add("-Xmx" + Runtime.getRuntime().maxMemory());
        String printed = Programs.runMain(flags, GridProbe.class, arguments.toArray(String[]::new));
        Rounds.readAll(printed, name -> name.contains("memory") ? "bytes / point" : "ns / point")
                .forEach(results::put);
        if (!quick) {
            List<String> files = new ArrayList<>();
            for (Problem problem : Problem.ALL) {
                files.add(problem.writeTo(scratch).toString());
            }
            Rounds.readAll(Programs.runMain(flags, ChoiceProbe.class, files.toArray(String[]::new)), name -> "ms")
                    .forEach(results::put);
        }
    }
}
