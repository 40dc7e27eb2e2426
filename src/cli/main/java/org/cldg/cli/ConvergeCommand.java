package org.cldg.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.cldg.Backend;
import org.cldg.batch.schedule.Scheduler;
import org.cldg.batch.slurm.JobFailure;
import org.cldg.batch.study.GroundOrders;
import org.cldg.batch.study.GroundPlan;
import org.cldg.batch.study.StoredMember;
import org.cldg.batch.study.StudyFolder;
import org.cldg.batch.study.StudyPlan;
import org.cldg.batch.study.StudyRun;
import org.cldg.batch.study.StudyTable;
import org.cldg.batch.study.TolerancePlan;
import org.cldg.batch.study.ToleranceTable;
import org.cldg.batch.study.WarmUp;
import org.cldg.batch.sweep.Axes;
import org.cldg.batch.sweep.SweepFolder;
import org.cldg.batch.sweep.SweepPlan;
import org.cldg.batch.sweep.SweepRun;
import org.cldg.batch.sweep.SweepTable;
import org.cldg.io.input.Case;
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
            "Measure errors and orders as the mesh, the step or the tolerance is refined.",
            "--cells, --degree, --theta and --dt take lists: 60,120,240, or 60..240 to double or halve.",
            "--dt auto chooses stages and step for each run. With one mesh and several steps, time is studied.",
            "For a case that only finds a stationary state, the orders are of its energy and chemical potential.",
            "--tolerance takes a list too, or 1e-3..1e-9 for decades, and gives error against time."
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
        PrintWriter err = spec.commandLine().getErr();
        StudyConsole console = new StudyConsole(json ? err : spec.commandLine().getOut(), err);
        Optional<GroundPlan> ground = GroundPlan.of(source.overrides(), source::load);
        Optional<TolerancePlan> tolerances =
                ground.isPresent() ? Optional.empty() : TolerancePlan.of(source.overrides(), source::load);
        if (ground.isPresent()) {
            study(ground.get(), console);
        } else if (tolerances.isPresent()) {
            study(tolerances.get(), console);
        } else {
            study(StudyPlan.of(source.overrides(), source::load), console);
        }
        return console.status();
    }

    private void study(TolerancePlan plan, StudyConsole console) throws IOException {
        sweep(
                plan.problem(),
                new SweepPlan(new Axes(List.of(plan.axis())), this::load),
                () -> WarmUp.on(plan, backend()),
                console,
                (folder, rows) -> {
                    ToleranceTable table = new ToleranceTable(plan, rows.rows(), slurm.isOn());
                    table.lines().forEach(console::line);
                    table.writeTo(folder, console);
                    printJson(rows.json());
                });
    }

    private void study(GroundPlan plan, StudyConsole console) throws IOException {
        SweepPlan sweep = new SweepPlan(new Axes(plan.axes()), values -> {
            Map<String, String> fixed = new LinkedHashMap<>(values);
            fixed.put("dt", "");
            fixed.put("tolerance", "");
            return load(fixed);
        });
        sweep(plan.problem(), sweep, () -> {}, console, (folder, rows) -> {
            GroundOrders table = new GroundOrders(plan, rows.rows());
            table.lines().forEach(console::line);
            table.writeTo(folder, console);
            printJson(table.json());
        });
    }

    private interface Tabulation {
        void of(Path folder, SweepTable rows) throws IOException;
    }

    /** Makes a study whose members are those of a sweep. */
    private void sweep(Case problem, SweepPlan sweep, Runnable warmUp, StudyConsole console, Tabulation tabulation)
            throws IOException {
        Scheduler scheduler = new Scheduler(engine.threads());
        Path folder = folderFor(problem);
        if (!SweepFolder.holdsSweep(folder)) {
            ToleranceTable.requireRoom(folder);
        }
        try (SweepFolder members = SweepFolder.prepare(folder, sweep, overwrite)) {
            announce(folder, console);
            ToleranceConsole progress = new ToleranceConsole(console, sweep.size());
            SweepRun run =
                    new SweepRun(members, sweep, progress, e -> Failure.of(e).message());
            if (slurm.printsScript()) {
                slurm.printScript(folder, run.missing(), engine);
                return;
            }
            if (!slurm.isOn() && !run.missing().isEmpty()) {
                warmUp.run();
            }
            SweepTable rows = slurm.isOn()
                    ? run.collect(slurm.run(folder, run.missing(), engine))
                    : run.run(scheduler, engine.backend());
            tabulation.of(folder, rows);
        }
    }

    private void study(StudyPlan plan, StudyConsole console) throws IOException {
        List<Member> runs = plan.members(engine.threads(), backend());
        Path folder = folderFor(plan.problem());
        FolderLock lock = StudyFolder.prepare(folder, plan, overwrite);
        try (lock) {
            announce(folder, console);
            List<StoredMember> members = StoredMember.in(folder, plan, runs);
            if (slurm.printsScript()) {
                slurm.printScript(folder, missing(members), engine);
                return;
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
            printJson(table.json());
        }
    }

    /** The values are those of keys, also where a parameter has the same name. */
    private Case load(Map<String, String> values) {
        Map<String, String> keys = source.overrides();
        keys.putAll(values);
        return source.load(keys);
    }

    private Backend backend() {
        return Objects.requireNonNullElse(engine.backend(), Backend.AUTO);
    }

    /** Returns the study's folder, once no Slurm job of an earlier command is in its way. */
    private Path folderFor(Case problem) throws IOException {
        Path folder = out != null ? out : ResultFolder.newFolder(Path.of("results"), problem.name() + "-study");
        slurm.check(folder, overwrite, engine);
        return folder;
    }

    private void announce(Path folder, StudyConsole console) {
        console.progress("The study is in " + folder + "; if it is interrupted, repeat the command"
                + (overwrite ? " without --overwrite" : out == null ? " with --out " + folder : "") + ".");
    }

    private void printJson(String rows) {
        if (json) {
            spec.commandLine().getOut().print(rows);
        }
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
