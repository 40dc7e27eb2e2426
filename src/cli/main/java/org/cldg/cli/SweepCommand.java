package org.cldg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cldg.batch.sweep.Axes;
import org.cldg.batch.sweep.Sweep;
import org.cldg.batch.sweep.SweepPlan;
import org.cldg.batch.sweep.SweepTable;
import org.cldg.io.input.Case;
import org.cldg.io.text.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code cldg sweep}. */
@Command(name = "sweep", description = "Run a case for every combination of some values, and collect one table.")
final class SweepCommand extends BatchCommand {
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

    @Override
    public Integer call() throws IOException {
        SweepPlan plan = new SweepPlan(axes(), this::load);
        return run(new Sweep(plan, new SweepTable(plan), engine.backend()), out, () -> {});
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
