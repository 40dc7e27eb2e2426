package org.cldg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.cldg.batch.BatchFolder.Format;
import org.cldg.batch.ensemble.Ensemble;
import org.cldg.batch.slurm.JobArrays;
import org.cldg.batch.study.FixedStudy;
import org.cldg.batch.study.StudyMember;
import org.cldg.batch.sweep.Sweep;
import org.cldg.io.text.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** What a Slurm job script runs: one member of a batch. It is no part of the promised interface. */
@Command(name = "member", hidden = true, description = "Run one member of a batch, as a job script does.")
final class MemberCommand extends Subcommand {

    @Parameters(index = "0", paramLabel = "DIR")
    private Path folder = Path.of("");

    @Parameters(index = "1", paramLabel = "NUMBER")
    private int number;

    @Mixin
    private EngineOptions engine = new EngineOptions();

    @Override
    public Integer call() throws IOException {
        boolean sweep = Format.SWEEP.isIn(folder);
        if (Arrays.stream(Format.values()).noneMatch(format -> format.isIn(folder))) {
            throw new BadInputException(
                    folder + " holds no sweep, study or ensemble; give --out a folder that the nodes share");
        }
        try {
            if (sweep) {
                Sweep.memberIn(folder, number, engine.backend(), new RunConsole(out(), err(), false))
                        .run(engine.threads());
            } else if (Format.ENSEMBLE.isIn(folder)) {
                Ensemble.memberIn(folder, number, engine.backendOrAuto()).run(engine.threads());
            } else {
                runOfStudy();
            }
            return 0;
        } catch (CancellationException stopped) {
            // No failure: the member has its checkpoint, and the JVM ends with the signal's status.
            return Failure.OTHER;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            Failure failure = Failure.inJob(e);
            JobArrays.recordFailure(folder, number, failure.status(), failure.message());
            return failure.print(err());
        }
    }

    private void runOfStudy() throws IOException {
        StudyMember member = FixedStudy.memberIn(folder, number, engine.threads(), engine.backendOrAuto());
        if (!member.isFinished()) {
            member.runUntilSignal(engine.threads());
        }
    }
}
