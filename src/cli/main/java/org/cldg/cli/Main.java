package org.cldg.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import org.cldg.batch.figure.Preload;
import org.cldg.io.result.Release;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * The {@code cldg} program. A command is a picocli class that throws what goes wrong: {@link Failure} turns that into
 * a message and an exit status. Every command is given {@code --help}.
 */
public final class Main {
    private Main() {}

    /** The commands in the order of the help. */
    private static Map<String, Class<?>> commands() {
        Map<String, Class<?>> commands = new LinkedHashMap<>();
        commands.put("run", RunCommand.class);
        commands.put("converge", ConvergeCommand.class);
        commands.put("sweep", SweepCommand.class);
        commands.put("ensemble", EnsembleCommand.class);
        commands.put("resume", ResumeCommand.class);
        commands.put("export", ExportCommand.class);
        commands.put("examples", ExamplesCommand.class);
        commands.put("paper", PaperCommand.class);
        commands.put("bench", BenchCommand.class);
        commands.put("info", InfoCommand.class);
        commands.put("member", MemberCommand.class);
        return commands;
    }

    /** Runs one command and exits with its status. */
    public static void main(String[] args) {
        OptionalInt relaunched = Relaunch.withVectorModule(args);
        if (relaunched.isPresent()) {
            System.exit(relaunched.getAsInt());
        }
        Locale.setDefault(Locale.ROOT);
        System.setProperty("java.awt.headless", "true");
        if (args.length > 0 && (args[0].equals("run") || args[0].equals("resume"))) {
            Preload.start();
        }
        PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
        System.exit(execute(out, Terminal.standardError(), args));
    }

    /** Runs one command in this JVM and returns its exit status. It throws nothing. */
    public static int execute(PrintWriter out, PrintWriter err, String... args) {
        int status;
        try {
            status = dispatch(commandLine(args).setOut(out).setErr(err), args);
        } catch (RuntimeException | Error e) {
            status = Failure.of(e).print(err);
        }
        if (out.checkError() && status == 0) {
            status = new Failure(Failure.OTHER, "cannot write to standard output").print(err);
        }
        err.flush();
        return status;
    }

    private static int dispatch(CommandLine program, String[] args) {
        ParseResult parsed = program.parseArgs(args);
        if (!parsed.hasSubcommand() && !parsed.isUsageHelpRequested() && !parsed.isVersionHelpRequested()) {
            program.usage(program.getErr());
            return Failure.BAD_INPUT;
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    /** Reflecting on a command takes tens of milliseconds, so only the one that is named is built. */
    private static CommandLine commandLine(String[] args) {
        CommandSpec spec = CommandSpec.create().name("cldg").version("cldg " + Release.version());
        spec.usageMessage()
                .description("Solves the nonlinear Schrödinger equation i u_t + a u_xx + (f(|u|²) − V) u = g.")
                .footer("", "Start with 'cldg run soliton'. 'cldg COMMAND --help' lists the flags.");
        spec.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Print the version.")
                .build());
        CommandLine program = withHelp(new CommandLine(spec));
        Map<String, Class<?>> commands = commands();
        boolean named = args.length > 0 && commands.containsKey(args[0]);
        for (Map.Entry<String, Class<?>> command : commands.entrySet()) {
            if (!named || command.getKey().equals(args[0])) {
                program.addSubcommand(command.getKey(), withHelp(new CommandLine(command.getValue())));
            }
        }
        return program.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .registerConverter(Path.class, Main::path)
                .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
    }

    private static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new CommandLine.TypeConversionException(Failure.of(e).message());
        }
    }

    private static CommandLine withHelp(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        if (spec.findOption("--help") == null) {
            spec.addOption(OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .description("Print this help.")
                    .build());
        }
        spec.usageMessage()
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .width(100)
                .longOptionsMaxWidth(30);
        return command;
    }
}
