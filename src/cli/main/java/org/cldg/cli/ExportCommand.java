package org.cldg.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.cldg.io.result.Export;
import org.cldg.io.text.BadInputException;
import org.cldg.model.Warning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cldg export}. It prints the path of the file. */
@Command(name = "export", description = "Write the snapshots of a run, or their spectra, as CSV or HDF5.")
final class ExportCommand extends Subcommand {

    @Parameters(paramLabel = "DIR", description = "The result folder.")
    private Path folder = Path.of("");

    @Option(names = "--format", paramLabel = "NAME", required = true, description = "csv or hdf5.")
    private String format = "";

    @Option(names = "--spectrum", description = "Write the complex spectrum of each snapshot in its place.")
    private boolean spectrum;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "A new file to write. Default: snapshots.csv, result.h5, spectra.csv or spectra.h5 in DIR.")
    private @Nullable Path out;

    @Override
    public Integer call() throws IOException {
        for (Export export : Export.values()) {
            if (export.name().equalsIgnoreCase(format)) {
                out().println(spectrum ? export.spectra(folder, out, this::warn) : export.snapshots(folder, out));
                return 0;
            }
        }
        throw new BadInputException("--format is '" + format + "'; give csv or hdf5");
    }

    private void warn(Warning warning) {
        err().println("warning: " + warning.text());
    }
}
