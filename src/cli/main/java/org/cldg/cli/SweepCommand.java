package org.cldg.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.cldg.Backend;
import org.cldg.batch.schedule.Scheduler;
import org.cldg.batch.sweep.Axes;
import org.cldg.batch.sweep.SweepFolder;
import org.cldg.batch.sweep.SweepPlan;
import org.cldg.batch.sweep.SweepRun;
import org.cldg.batch.sweep.SweepTable;
import org.cldg.io.input.BadInputException;
import org.cldg.io.input.Case;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code cldg sweep}. */
@Command(name = "sweep", description = "Run a case for every combination of some values, and collect one table.")
final class SweepCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private CaseOptions source = new CaseOptions();

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "NAME=1,2,3",
            description = "A key or parameter, and its values. May be repeated.")
    private List<String> varied = new ArrayList<>();

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The sweep's folder; give it again to continue, or to add values.")
    private Path out = Path.of("");

    @Option(names = "--overwrite", description = "Start afresh, in place of any sweep in DIR.")
    private boolean overwrite;

    @Mixin
    private EngineOptions engine = new EngineOptions();

    @Option(names = "--json", description = "Print the rows as one JSON object, and the table on standard error.")
    private boolean json;

    @Mixin
    private SlurmOptions slurm = new SlurmOptions();

    @Override
    public Integer call() throws IOException {
        SweepPlan plan = new SweepPlan(axes(), this::load);
        Scheduler scheduler = new Scheduler(engine.threads());
        Backend backend = engine.backend();
        slurm.check(out, overwrite, engine);
        PrintWriter stdout = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        StudyConsole console = new StudyConsole(json ? err : stdout, err);
        try (SweepFolder folder = SweepFolder.prepare(out, plan, overwrite)) {
            SweepRun sweep =
                    new SweepRun(folder, plan, console, e -> Failure.of(e).message());
            if (slurm.printsScript()) {
                slurm.printScript(out, sweep.missing(), engine);
                return 0;
            }
            SweepTable table = slurm.isOn()
                    ? sweep.collect(slurm.run(out, sweep.missing(), engine))
                    : sweep.run(scheduler, backend);
            if (json) {
                stdout.print(table.json());
            }
        }
        return console.status();
    }

    private Axes axes() {
        Axes axes = new Axes(varied);
        for (String name : axes.names()) {
            if (source.overrides().containsKey(name) || source.parameters().containsKey(name)) {
                throw new BadInputException(name + " is both varied and set by a flag; drop one of the two");
            }
        }
        return axes;
    }

    private Case load(Map<String, String> values) {
        return Case.load(source.source(), source.overrides(), source.parameters(), values);
    }
}
