package org.cldg.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.cldg.Backend;
import org.cldg.batch.schedule.Scheduler;
import org.cldg.batch.slurm.JobFailure;
import org.cldg.batch.study.StoredMember;
import org.cldg.batch.study.StudyFolder;
import org.cldg.batch.study.StudyPlan;
import org.cldg.batch.study.StudyRun;
import org.cldg.batch.study.StudyTable;
import org.cldg.io.result.FolderLock;
import org.cldg.io.result.ResultFolder;
import org.cldg.study.Member;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code cldg converge}. */
@Command(
        name = "converge",
        description = {
            "Measure errors and orders as the mesh or the step is refined.",
            "--cells, --degree, --theta and --dt take lists: 60,120,240, or 60..240 to double or halve.",
            "--dt auto chooses stages and step for each run. With one mesh and several steps, time is studied."
        })
final class ConvergeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private CaseOptions source = new CaseOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The study's folder; give it again to continue. Default: a new one under results/.")
    private @Nullable Path out;

    @Option(names = "--overwrite", description = "Start afresh, in place of any study in DIR.")
    private boolean overwrite;

    @Mixin
    private EngineOptions engine = new EngineOptions();

    @Option(names = "--json", description = "Print the rows as one JSON object, and the table on standard error.")
    private boolean json;

    @Mixin
    private SlurmOptions slurm = new SlurmOptions();

    @Override
    public Integer call() throws IOException {
        StudyPlan plan = StudyPlan.of(source.overrides(), source::load);
        List<Member> runs = plan.members(engine.threads(), Objects.requireNonNullElse(engine.backend(), Backend.AUTO));
        Path folder = out != null
                ? out
                : ResultFolder.newFolder(Path.of("results"), plan.problem().name() + "-study");
        slurm.check(folder, overwrite, engine);
        PrintWriter stdout = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        StudyConsole console = new StudyConsole(json ? err : stdout, err);
        FolderLock lock = StudyFolder.prepare(folder, plan, overwrite);
        try (lock) {
            console.progress("The study is in " + folder + "; if it is interrupted, repeat the command"
                    + (overwrite ? " without --overwrite" : out == null ? " with --out " + folder : "") + ".");
            List<StoredMember> members = StoredMember.in(folder, plan, runs);
            if (slurm.printsScript()) {
                slurm.printScript(folder, missing(members), engine);
                return 0;
            }
            if (slurm.isOn()) {
                Map<Integer, JobFailure> failures = slurm.run(folder, missing(members), engine);
                for (int number : missing(members)) {
                    console.failed(members.get(number).label(), Objects.requireNonNull(failures.get(number)));
                }
            }
            StudyRun study = new StudyRun(folder, plan, members, console);
            StudyTable table = slurm.isOn() ? study.collect() : study.run(new Scheduler(engine.threads()));
            table.notes().forEach(console::line);
            if (json) {
                stdout.print(table.json());
            }
        }
        return console.status();
    }

    private static List<Integer> missing(List<StoredMember> members) throws IOException {
        List<Integer> numbers = new ArrayList<>();
        for (int number = 0; number < members.size(); number++) {
            if (!members.get(number).isFinished()) {
                numbers.add(number);
            }
        }
        return numbers;
    }
}
