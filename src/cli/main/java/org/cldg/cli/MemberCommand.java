package org.cldg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.cldg.Backend;
import org.cldg.batch.slurm.JobArrays;
import org.cldg.batch.study.StoredMember;
import org.cldg.batch.study.StudyFolder;
import org.cldg.batch.study.StudyPlan;
import org.cldg.batch.sweep.SweepFolder;
import org.cldg.io.input.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What a Slurm job script runs: one member of a sweep or study. It is no part of the promised interface. */
@Command(name = "member", hidden = true, description = "Run one member of a sweep or study, as a job script does.")
final class MemberCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(index = "0", paramLabel = "DIR")
    private Path folder = Path.of("");

    @Parameters(index = "1", paramLabel = "NUMBER")
    private int number;

    @Mixin
    private EngineOptions engine = new EngineOptions();

    @Override
    public Integer call() throws IOException {
        boolean sweep = SweepFolder.holdsSweep(folder);
        if (!sweep && !StudyFolder.holdsStudy(folder)) {
            throw new BadInputException(folder + " holds no sweep or study; give --out a folder that the nodes share");
        }
        try {
            if (sweep) {
                SweepFolder.memberIn(folder, number)
                        .run(engine.threads(), engine.backend(), new RunConsole(spec.commandLine(), false));
            } else {
                runOfStudy();
            }
            return 0;
        } catch (CancellationException stopped) {
            // No failure: the member has its checkpoint, and the JVM ends with the signal's status.
            return Failure.OTHER;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            Failure failure = Failure.of(e);
            JobArrays.recordFailure(folder, number, failure.status(), failure.message());
            throw e;
        }
    }

    private void runOfStudy() throws IOException {
        StudyPlan plan = StudyFolder.planIn(folder);
        Backend backend = Objects.requireNonNullElse(engine.backend(), Backend.AUTO);
        List<StoredMember> members = StoredMember.in(folder, plan, plan.members(engine.threads(), backend));
        if (number < 0 || number >= members.size()) {
            throw new BadInputException(folder + " has no member " + number + "; submit the study again");
        }
        if (!members.get(number).isFinished()) {
            members.get(number).runUntilSignal(engine.threads());
        }
    }
}
