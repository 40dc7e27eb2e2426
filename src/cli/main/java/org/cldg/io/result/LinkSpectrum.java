package org.cldg.io.result;

import java.io.IOException;
import java.nio.file.Path;
import org.cldg.optics.Link;
import org.cldg.optics.unit.Carrier;

/** spectrum.csv: the input and the output of a link, in pJ for each nm, at the waves that the run has held. */
public final class LinkSpectrum {
    static final String FILE = "spectrum.csv";

    private LinkSpectrum() {}

    /** Writes it from the first and the last snapshot of a folder. */
    public static void write(Path folder, Link link) throws IOException {
        try (SnapshotReader snapshots = new SnapshotReader(folder)) {
            AtomicFiles.write(
                    folder.resolve(FILE), text(link, snapshots.waves(0), snapshots.waves(snapshots.count() - 1)));
        }
    }

    private static String text(Link link, Waves input, Waves output) {
        StringBuilder csv = new StringBuilder("wavelength (nm),frequency (THz),input (pJ/nm),output (pJ/nm)\n");
        Carrier carrier = link.carrier();
        double[] band = link.band();
        Waves grid = input.count() > output.count() ? input : output;
        for (int n = 0; n < grid.count(); n++) {
            double k = grid.wavenumber(n);
            if (k >= band[0] && k <= band[1]) {
                double density = carrier.perNanometre(k) / grid.spacing();
                csv.append(carrier.nanometres(k) + "," + carrier.terahertz(k) + ","
                        + (float) (density * input.charge(input.indexOf(k))) + ","
                        + (float) (density * output.charge(output.indexOf(k))) + "\n");
            }
        }
        return csv.toString();
    }
}
