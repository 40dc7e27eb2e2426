package org.cldg.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cldg.batch.run.CaseRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cldg resume}. */
@Command(name = "resume", description = "Continue or extend a run from its checkpoint.")
final class ResumeCommand extends Subcommand {
    private final Map<String, String> overrides = new LinkedHashMap<>();

    @Parameters(paramLabel = "DIR", description = "The result folder.")
    private Path folder = Path.of("");

    @Mixin
    private EngineOptions engine = new EngineOptions();

    @Option(names = "--json", description = "Print the summary as one JSON object.")
    private boolean json;

    @Option(
            names = "--end",
            paramLabel = "T",
            description = "Run to this time. Default: the end of the case. A run to a tolerance starts again.")
    void end(String value) {
        overrides.put("end", value);
    }

    @Option(names = "--dt", paramLabel = "DT", description = "Go on with this step.")
    void dt(String value) {
        overrides.put("dt", value);
    }

    @Option(names = "--every", paramLabel = "T", description = "Go on with this time between snapshots.")
    void every(String value) {
        overrides.put("every", value);
    }

    @Override
    public Integer call() throws IOException {
        return new RunConsole(out(), err(), json)
                .run(CaseRun.caseIn(folder, overrides), engine, run -> run.resume(folder));
    }
}
