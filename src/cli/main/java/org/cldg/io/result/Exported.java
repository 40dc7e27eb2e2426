package org.cldg.io.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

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

    static Exported spectra(Path folder, SnapshotReader snapshots, Consumer<String> warn) throws IOException {
        Spectra spectra = new Spectra(snapshots);
        int[] all = IntStream.range(0, snapshots.count()).toArray();
        Optional<String> stored = storedWarning(folder);
        (stored.isPresent() ? stored : new SpectrumSurvey(snapshots, spectra, all).warning(ALLOWED)).ifPresent(warn);
        double[] k = spectra.wavenumbers();
        return new Exported(snapshots, "k", k.length, (snapshot, field, visitor) -> {
            Spectra.Spectrum spectrum = spectra.of(snapshot, field);
            for (int i = 0; i < k.length; i++) {
                visitor.sample(i, k[i], spectrum.re()[i], spectrum.im()[i]);
            }
        });
    }

    /** The run could compare its samples with the solution itself. */
    private static Optional<String> storedWarning(Path folder) throws IOException {
        Path summary = folder.resolve(ResultFolder.SUMMARY);
        if (!Files.exists(summary)) {
            return Optional.empty();
        }
        return Summary.read(summary).warnings().stream()
                .filter(text -> text.startsWith(SpectrumSurvey.OPENING))
                .findFirst();
    }
}
