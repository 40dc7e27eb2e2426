package org.cldg.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Stack;
import org.cldg.io.input.Case;
import org.cldg.io.input.Key;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A mixin with CASE, a flag for every key of a case, and --set. Values stay text until a case is loaded. */
final class CaseOptions {
    /** In the help, these flags follow the command's own. */
    private static final int FIRST_IN_HELP = 1000;

    private final Map<String, String> overrides = new LinkedHashMap<>();
    private final Map<String, String> parameters = new LinkedHashMap<>();

    @Parameters(index = "0", paramLabel = "CASE", description = "A TOML case file, or the name of a built-in example.")
    private String source = "";

    @Spec
    void addFlags(CommandSpec spec) {
        for (Key key : Key.OF_A_CASE) {
            String flag = "--" + key.spelling();
            if (key.shape == Key.Shape.SWITCH) {
                addSwitch(spec, key);
                continue;
            }
            spec.addOption(option(flag, key.shape.name(), key.meaning)
                    .parameterConsumer(
                            (args, option, command) -> overrides.put(key.spelling(), value(flag, args, command)))
                    .build());
        }
        spec.addOption(option("--set", "NAME=VALUE", "Set a parameter. May be repeated.")
                .parameterConsumer((args, option, command) -> set(value("--set", args, command), command))
                .build());
    }

    /** A switch needs no value, and takes the next argument only if that is one. */
    private void addSwitch(CommandSpec spec, Key key) {
        String name = key.spelling();
        spec.addOption(option("--" + name, "true|false", key.meaning)
                .arity("0..1")
                .parameterConsumer((args, option, command) -> overrides.put(
                        name, !args.isEmpty() && args.peek().matches("(?i)true|false|") ? args.pop() : "true"))
                .build());
        spec.addOption(option("--no-" + name, "", "The same as --" + name + " false.")
                .type(boolean.class)
                .arity("0")
                .parameterConsumer((args, option, command) -> overrides.put(name, "false"))
                .build());
    }

    private static OptionSpec.Builder option(String flag, String label, String description) {
        return OptionSpec.builder(flag)
                .type(String.class)
                .paramLabel(label)
                .description(description)
                .order(FIRST_IN_HELP);
    }

    /** Takes the next argument even if it starts with one minus sign, as -25,25 and -h*x do. */
    private static String value(String flag, Stack<String> args, CommandSpec command) {
        if (args.isEmpty() || args.peek().startsWith("--")) {
            throw new ParameterException(command.commandLine(), flag + " has no value; give one after it");
        }
        return args.pop();
    }

    private void set(String assignment, CommandSpec command) {
        int equals = assignment.indexOf('=');
        if (equals < 1) {
            throw new ParameterException(command.commandLine(), "--set takes NAME=VALUE, as in --set x0=10");
        }
        parameters.put(assignment.substring(0, equals).strip(), assignment.substring(equals + 1));
    }

    /** Returns CASE as it was given. */
    String source() {
        return source;
    }

    /** Returns a copy, which the caller may change, of the flags that were given, by key. */
    Map<String, String> overrides() {
        return new LinkedHashMap<>(overrides);
    }

    /** Returns a copy of what --set gave, by name. */
    Map<String, String> parameters() {
        return new LinkedHashMap<>(parameters);
    }

    /** Returns the case with all flags applied. */
    Case load() {
        return load(overrides);
    }

    /** Returns the case with --set applied, and these values in place of {@link #overrides}. */
    Case load(Map<String, String> keyOverrides) {
        return Case.load(source, keyOverrides, parameters);
    }
}
