package org.cldg.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.cldg.Backend;
import org.cldg.batch.paper.PaperRun;
import org.cldg.io.result.ResultFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cldg paper}. */
@Command(name = "paper", description = "Rerun the experiments and the accuracy table of Hong, Ji and Liu.")
final class PaperCommand extends Subcommand {

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "A new or empty folder; give it again to continue. Default: a new one under results/.")
    private @Nullable Path out;

    @Mixin
    private EngineOptions engine = new EngineOptions();

    @Override
    public Integer call() throws IOException {
        int threads = engine.threads();
        Backend backend = engine.backendOrAuto();
        Path folder = out != null ? out : ResultFolder.newFolder(Path.of("results"), "paper");
        BatchConsole console = new BatchConsole(err(), err());
        String tables = new PaperRun(folder, threads, backend, console).run(PaperRun.TABLE_DT);
        out().print(tables + "\nFigures and tables are in " + folder + "\n");
        return console.status();
    }
}
