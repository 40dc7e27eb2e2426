package org.cldg.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.cldg.io.input.Examples;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cldg examples}. */
@Command(name = "examples", description = "List the built-in cases, or print one to start from.")
final class ExamplesCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(arity = "0..1", paramLabel = "NAME", description = "The example to print.")
    private @Nullable String name;

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        if (name == null) {
            int width = Examples.names().stream().mapToInt(String::length).max().orElseThrow() + 2;
            for (String example : Examples.names()) {
                out.println(example + " ".repeat(width - example.length()) + Examples.summary(example));
            }
        } else {
            out.print(Examples.text(name));
        }
        out.flush();
        return 0;
    }
}
