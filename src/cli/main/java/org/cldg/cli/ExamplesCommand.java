package org.cldg.cli;

import org.cldg.io.input.Examples;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code cldg examples}. */
@Command(name = "examples", description = "List the built-in cases, or print one to start from.")
final class ExamplesCommand extends Subcommand {

    @Parameters(arity = "0..1", paramLabel = "NAME", description = "The example to print.")
    private @Nullable String name;

    @Override
    public Integer call() {
        if (name == null) {
            int width = Examples.names().stream().mapToInt(String::length).max().orElseThrow() + 2;
            for (String example : Examples.names()) {
                out().println(example + " ".repeat(width - example.length()) + Examples.summary(example));
            }
        } else {
            out().print(Examples.text(name));
        }
        out().flush();
        return 0;
    }
}
