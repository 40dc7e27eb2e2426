package org.cldg.io.result;

import java.io.IOException;
import java.util.function.Consumer;
import org.cldg.io.text.BadInputException;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;

/**
 * What an export holds: complex values over one axis, for each field and snapshot.
 *
 * @param axis the name of the axis
 * @param length the number of points on it
 */
record Exported(SnapshotReader snapshots, String axis, int length, Rows rows) {
    /** An error of the spectra above this level, in decibels, gets a warning. */
    private static final double ALLOWED = -60;

    /** As {@link SnapshotReader#read}. */
    @FunctionalInterface
    interface Rows {
        void read(int snapshot, int field, SnapshotReader.Visitor visitor) throws IOException;
    }

    static Exported samples(SnapshotReader snapshots) {
        return new Exported(snapshots, "x", snapshots.samples(), snapshots::read);
    }

    static Exported spectra(SnapshotReader snapshots, Consumer<Warning> warn) throws IOException {
        if (snapshots.kind().radial()) {
            throw new BadInputException(
                    "x is a radius in this run, so u has no Fourier spectrum over it; drop --spectrum to export u itself");
        }
        SpectrumSurvey survey = SpectrumSurvey.ofAll(snapshots);
        for (int field = 0; field < snapshots.kind().fields().size(); field++) {
            survey.warning(field).ifPresent(warn);
            // With the peak outside the range, a level has no meaning.
            if (survey.leftOut(field) < 0.5 && snapshots.kind().spectra() && survey.errorLevel(field) > ALLOWED) {
                long level = Math.round(Math.min(0, survey.errorLevel(field)));
                String name = snapshots.kind().fields().get(field);
                warn.accept(new Warning(
                        Kind.SPECTRUM,
                        "values below " + level + " dB in the spectrum of " + name + " may come from the jumps"
                                + " between its cells; unless those are meant, use more cells, a higher degree or a smaller"
                                + " tolerance"));
            }
        }
        double[] k = survey.wavenumbers();
        return new Exported(snapshots, "k", k.length, (snapshot, field, visitor) -> {
            Spectrum spectrum = survey.spectrum(snapshot, field, k.length);
            for (int i = 0; i < k.length; i++) {
                visitor.sample(i, k[i], spectrum.re()[i], spectrum.im()[i]);
            }
        });
    }
}
