package org.cldg.batch.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cldg.Solution;
import org.cldg.batch.run.StreamedRun;
import org.cldg.io.input.Case;
import org.cldg.io.result.FolderKind;
import org.cldg.io.result.SnapshotWriter;
import org.cldg.io.result.WaveRange;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;

/**
 * What is summed of one run, as a list of arrays. Each snapshot has its time with the observables, and then for each
 * field |u|² and |û|². After them come re and im of each field's last û.
 */
final class Quantities implements StreamedRun.Sink {
    /** A spectrum may lack this share of the charge with no warning. */
    private static final double NEGLIGIBLE = 1e-6;

    private final double[] x;
    private final WaveRange waves;
    private final List<double[]> arrays = new ArrayList<>();
    private final double[][] last;
    private double leftOut;

    Quantities(Case problem) {
        x = problem.samplePositions();
        waves = wavesOf(problem);
        last = new double[2 * problem.fields().size()][waves.count()];
    }

    /** Returns none on a radius, over which u has no Fourier spectrum. */
    static WaveRange wavesOf(Case problem) {
        return FolderKind.of(problem).spectra() ? WaveRange.of(problem) : new WaveRange(1, 0, 0);
    }

    /** Returns about how many bytes the sums of a case take. */
    static long bytes(Case problem) {
        double interval = Math.max(problem.output.every(), problem.scheme.adapts() ? 0 : problem.dt());
        double snapshots = 2 + (interval > 0 ? Math.abs(problem.end() - problem.start()) / interval : 0);
        return (long) (2.0
                * Double.BYTES
                * snapshots
                * problem.fields().size()
                * (problem.output.samples() + wavesOf(problem).count()));
    }

    @Override
    public void append(Solution u, double time, double[] observed, SnapshotWriter.Sampler... fields) {
        arrays.add(DoubleStream.concat(DoubleStream.of(time), Arrays.stream(observed))
                .toArray());
        double[] re = new double[x.length];
        double[] im = new double[x.length];
        for (int field = 0; field < fields.length; field++) {
            fields[field].sample(x, re, im);
            arrays.add(squared(re, im));
            if (waves.count() > 0) {
                leftOut = Math.max(leftOut, waves.read(u.field(field), last[2 * field], last[2 * field + 1]));
            }
            arrays.add(squared(last[2 * field], last[2 * field + 1]));
        }
    }

    private static double[] squared(double[] re, double[] im) {
        double[] squares = new double[re.length];
        for (int i = 0; i < re.length; i++) {
            squares[i] = re[i] * re[i] + im[i] * im[i];
        }
        return squares;
    }

    @Override
    public void clear() {
        arrays.clear();
        leftOut = 0;
    }

    /** Returns the arrays of a run that has reached its end. */
    Sums sums() {
        return Sums.of(Stream.concat(arrays.stream(), Arrays.stream(last)).toArray(double[][]::new));
    }

    List<Warning> warnings() {
        return leftOut <= NEGLIGIBLE
                ? List.of()
                : List.of(new Warning(
                        Kind.SPECTRUM,
                        String.format(
                                Locale.ROOT,
                                "a share of up to %.2g of the charge lies beyond the wavenumbers of k.npy; the values within"
                                        + " them are not affected, and more samples widen the range",
                                leftOut)));
    }
}
