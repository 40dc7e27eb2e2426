package org.cldg.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cldg run}. */
@Command(name = "run", description = "Solve a case and write its result folder.")
final class RunCommand extends Subcommand {

    @Mixin
    private CaseOptions source = new CaseOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "The result folder. Default: a new one under results/.")
    private @Nullable Path out;

    @Option(names = "--overwrite", description = "Replace the results of an earlier run in DIR.")
    private boolean overwrite;

    @Mixin
    private EngineOptions engine = new EngineOptions();

    @Option(names = "--json", description = "Print the summary as one JSON object.")
    private boolean json;

    @Override
    public Integer call() {
        Path folder = out;
        return new RunConsole(out(), err(), json)
                .run(
                        source.load(),
                        engine,
                        run -> folder == null ? run.startUnder(Path.of("results")) : run.start(folder, overwrite));
    }
}
