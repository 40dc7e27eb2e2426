package org.cldg.cli;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.cldg.Backend;
import org.cldg.batch.BatchRun;
import org.cldg.batch.slurm.JobArrays;
import org.cldg.batch.slurm.Request;
import org.cldg.batch.slurm.Slurm;
import org.cldg.io.text.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that send the members of a sweep or study to Slurm, and what they do. */
final class SlurmOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--slurm", description = "Run the members as a Slurm job array, each on --threads CPUs.")
    boolean on;

    @Option(names = "--partition", paramLabel = "NAME", description = "With --slurm: the partition.")
    private @Nullable String partition;

    @Option(names = "--account", paramLabel = "NAME", description = "With --slurm: the account to charge.")
    private @Nullable String account;

    @Option(names = "--time", paramLabel = "LIMIT", description = "With --slurm: each member's time, as in 2:00:00.")
    private @Nullable String time;

    @Option(
            names = {"--memory", "--mem"},
            paramLabel = "SIZE",
            description = "With --slurm: each member's memory, as in 4G.")
    private @Nullable String memory;

    @Option(names = "--print-script", description = "With --slurm: print the job script, and submit nothing.")
    boolean printScript;

    @Option(
            names = "--assume-no-jobs",
            description = "Go on if Slurm cannot be asked whether earlier jobs still write to DIR.")
    private boolean assumeNoJobs;

    /** Checks the flags, and that no job of an earlier command is in the way. It changes nothing. */
    void check(Path folder, boolean overwrite, EngineOptions engine) throws IOException {
        if (!on && (printScript || partition != null || account != null || time != null || memory != null)) {
            throw new BadInputException(
                    "--partition, --account, --time, --memory and --print-script need --slurm; add it, or drop them");
        }
        request(engine);
        if (!on || overwrite) {
            JobArrays.requireIdle(Slurm.INSTALLED, folder, assumeNoJobs);
        } else if (!printScript && Files.isDirectory(folder)) {
            jobs(folder).awaitEarlier();
        }
    }

    void run(BatchRun batch, Path folder, EngineOptions engine) throws IOException {
        batch.runOnSlurm(jobs(folder), request(engine), program(folder, engine.backend()));
    }

    void printScript(Path folder, List<Integer> members, EngineOptions engine) throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        if (members.isEmpty()) {
            err.println("Every member is finished, so there is no script.");
            return;
        }
        List<Path> scripts = jobs(folder).scripts(members, request(engine), program(folder, engine.backend()));
        for (Path script : scripts) {
            spec.commandLine().getOut().print(Files.readString(script));
            err.println("Submit with sbatch: " + script);
        }
        err.println((scripts.size() > 1 ? "The members need " + scripts.size() + " arrays, so submit each file. " : "")
                + "To collect the results, repeat the command without --print-script.");
    }

    private JobArrays jobs(Path folder) throws IOException {
        return new JobArrays(Slurm.INSTALLED, folder, spec.commandLine().getErr()::println);
    }

    private Request request(EngineOptions engine) {
        boolean chosen = spec.commandLine().getParseResult().hasMatchedOption("--threads");
        return new Request(partition, account, time, memory, chosen ? Integer.valueOf(engine.threads()) : null);
    }

    private static JobArrays.Program program(Path folder, @Nullable Backend backend) throws IOException {
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        List<String> arguments = new ArrayList<>(List.of("-cp", classPath, Main.class.getName(), "member"));
        if (backend != null) {
            arguments.add("--backend=" + backend.name().toLowerCase(Locale.ROOT));
        }
        arguments.add(folder.toRealPath().toString());
        return new JobArrays.Program(Jvm.command(), arguments);
    }
}
