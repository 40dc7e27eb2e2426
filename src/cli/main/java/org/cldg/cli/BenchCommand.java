package org.cldg.cli;

import java.util.ArrayList;
import java.util.List;
import org.cldg.io.text.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Unmatched;

/** {@code cldg bench} outside a checkout. In one, the launcher runs the benchmarks' own jar instead. */
@Command(name = "bench", description = "Benchmark this machine beside other solvers. Needs a checkout.")
final class BenchCommand implements Runnable {
    @Unmatched
    private List<String> arguments = new ArrayList<>();

    @Override
    public void run() {
        throw new BadInputException(
                "the benchmarks are built from source, so they need a checkout of cldg; there, run '"
                        + ("./cldg bench " + String.join(" ", arguments)).strip() + "'");
    }
}
