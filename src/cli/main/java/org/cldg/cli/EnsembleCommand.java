package org.cldg.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.cldg.batch.BatchListener;
import org.cldg.batch.ensemble.Ensemble;
import org.cldg.io.input.Case;
import org.cldg.io.result.ResultFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code cldg ensemble}. */
@Command(
        name = "ensemble",
        description = "Run a case with noise for many seeds, and collect the mean, the spread and the coherence.")
final class EnsembleCommand extends BatchCommand {
    @Option(
            names = "--runs",
            required = true,
            paramLabel = "N",
            description = "The number of runs, with the seeds from --seed on.")
    private int runs;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "The ensemble's folder; give it again to continue, or to add runs. Default: a new one under results/.")
    private @Nullable Path out;

    @Override
    public Integer call() throws IOException {
        Case problem = source.load();
        Ensemble ensemble = new Ensemble(problem, runs, engine.backendOrAuto(), slurm.on);
        return run(
                ensemble,
                out != null ? out : ResultFolder.newFolder(Path.of("results"), problem.name() + "-ensemble"),
                () -> {});
    }

    @Override
    void announce(Path folder, BatchListener listener) {
        listener.progress(whereItIs("ensemble", folder, out != null));
    }
}
