package org.cldg.io.result;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Reads the snapshots of a result folder in bounded memory: those that were whole when it was opened. */
public final class SnapshotReader implements Closeable {
    /** Takes the samples of a snapshot from left to right. */
    @FunctionalInterface
    public interface Visitor {
        /** Takes u at sample {@code index}, which lies at {@code x}. */
        void sample(int index, double x, double re, double im) throws IOException;
    }

    private final Path folder;
    private final SnapshotFiles arrays;
    private final double[] x;
    private final double[] pairs;
    private @Nullable SpectrumFile spectra;

    /** Opens the arrays in a folder. */
    public SnapshotReader(Path folder) throws IOException {
        this.folder = folder;
        this.arrays = SnapshotFiles.open(folder, false);
        this.x = new double[Math.min(arrays.positions().rows(), SnapshotWriter.PIECE)];
        this.pairs = new double[2 * x.length];
    }

    /** Returns what the folder holds. */
    public FolderKind kind() {
        return arrays.kind();
    }

    /** Returns the number of snapshots. */
    public int count() {
        return arrays.count();
    }

    /** Returns the number of points in each. */
    public int samples() {
        return arrays.positions().rows();
    }

    /** Returns the time of a snapshot. */
    public double time(int snapshot) throws IOException {
        double[] time = new double[1];
        arrays.times().read(snapshot, time, 1);
        return time[0];
    }

    /** Hands over the samples of one field in a snapshot. */
    public void read(int snapshot, int field, Visitor visitor) throws IOException {
        for (int from = 0; from < samples(); from += x.length) {
            int length = Math.min(x.length, samples() - from);
            arrays.positions().read(from, x, length);
            arrays.fields().get(field).read(2 * ((long) snapshot * samples() + from), pairs, 2 * length);
            for (int i = 0; i < length; i++) {
                visitor.sample(from + i, x[i], pairs[2 * i], pairs[2 * i + 1]);
            }
        }
    }

    /** As {@link SpectrumFile#read}. */
    Spectrum spectrum(int snapshot, int field, int size) throws IOException {
        return spectra().read((long) snapshot * kind().fields().size() + field, size);
    }

    /** Returns all waves in a snapshot of a link. */
    public Waves waves(int snapshot) throws IOException {
        return spectra().waves(snapshot);
    }

    /** The file is opened only now, so the samples can be read without it. */
    private SpectrumFile spectra() throws IOException {
        if (spectra == null) {
            spectra = new SpectrumFile(folder, false);
        }
        return spectra;
    }

    /** Hands over the invariants of each snapshot, with its index. */
    public void readInvariants(ObjIntConsumer<Invariants> reader) throws IOException {
        RowFile.read(folder, RowFile.invariants(kind()), count(), reader);
    }

    /** Hands over the time and the observables of each snapshot of a run that has any, with its index. */
    public void readObserved(ObjIntConsumer<double[]> reader) throws IOException {
        RowFile.read(folder, RowFile.observed(kind().observed()), count(), reader);
    }

    /** Hands over the resolution of each snapshot of a run to a tolerance, with its index. */
    public void readResolution(ObjIntConsumer<Resolution> reader) throws IOException {
        RowFile.read(folder, RowFile.RESOLUTION, count(), reader);
    }

    @Override
    public void close() throws IOException {
        try (arrays) {
            if (spectra != null) {
                spectra.close();
            }
        }
    }
}
