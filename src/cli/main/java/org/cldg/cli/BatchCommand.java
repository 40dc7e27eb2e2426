package org.cldg.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.cldg.batch.Batch;
import org.cldg.batch.BatchListener;
import org.cldg.batch.BatchRun;
import org.cldg.batch.schedule.Scheduler;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code sweep}, {@code converge} and {@code ensemble} share: their flags, and running a batch here or on Slurm. */
abstract class BatchCommand extends Subcommand {

    @Mixin
    CaseOptions source = new CaseOptions();

    @Option(names = "--overwrite", description = "Start afresh, in place of the sweep, study or ensemble in DIR.")
    boolean overwrite;

    @Mixin
    EngineOptions engine = new EngineOptions();

    @Option(names = "--json", description = "Print the rows as one JSON object, and the table on standard error.")
    private boolean json;

    @Mixin
    SlurmOptions slurm = new SlurmOptions();

    /** Says where the batch is, once it has its folder. */
    void announce(Path folder, BatchListener listener) {}

    /** Returns the words for that. The user may have named the folder. */
    final String whereItIs(String noun, Path folder, boolean isNamed) {
        return "The " + noun + " is in " + folder + "; if it is interrupted, repeat the command"
                + (overwrite ? " without --overwrite" : isNamed ? "" : " with --out " + folder) + ".";
    }

    /** Runs a batch and returns the exit status. {@code warmUp} comes before any member runs in this JVM. */
    final int run(Batch batch, Path folder, Runnable warmUp) throws IOException {
        Scheduler scheduler = new Scheduler(engine.threads());
        slurm.check(folder, overwrite, engine);
        BatchConsole console = new BatchConsole(json ? err() : out(), err());
        try (BatchRun run = new BatchRun(batch, folder, overwrite, console)) {
            announce(folder, console);
            if (slurm.printScript) {
                slurm.printScript(folder, run.missing(), engine);
                return 0;
            }
            if (slurm.on) {
                slurm.run(run, folder, engine);
            } else {
                if (!run.missing().isEmpty()) {
                    warmUp.run();
                }
                run.runHere(scheduler);
            }
        }
        if (json) {
            out().print(batch.json());
        }
        return console.status();
    }
}
