package org.cldg.io.result;

import java.util.List;
import java.util.stream.IntStream;
import org.cldg.Solution;
import org.cldg.io.input.Case;
import org.cldg.model.Method;

/**
 * Wavenumbers that are chosen before a run, so that the spectra of several runs can be added up: k = 2πn/L for so many
 * n from the first on.
 */
public record WaveRange(double length, int first, int count) {
    /** Returns those of the case's band, or else those that its samples, its points and its noise reach. */
    public static WaveRange of(Case problem) {
        double length = problem.mesh().right() - problem.mesh().left();
        double perK = length / (2 * Math.PI);
        double noise = problem.fields().stream()
                .mapToDouble(field -> field.noiseReach.orElse(0))
                .max()
                .orElse(0);
        int half = (int) Math.max(
                Math.max(SpectrumSizes.reachedBy(problem.output.samples()), problem.scheme.points()) / 2.0,
                Math.rint(noise * perK) + 1);
        List<Double> band = problem.scheme.band();
        if (band.isEmpty()) {
            return new WaveRange(length, -half, 2 * half);
        }
        // An edge may stand for no limit at all.
        double most = Math.max(half, SpectrumSizes.widest(problem.output.samples()) / 2.0);
        int first = (int) Math.max(-most, Math.min(most, Math.ceil(band.get(0) * perK - 1e-9)));
        int last = (int) Math.max(first, Math.min(most, Math.floor(band.get(1) * perK + 1e-9)));
        return new WaveRange(length, first, last - first + 1);
    }

    public double[] wavenumbers() {
        return IntStream.range(first, first + count)
                .mapToDouble(n -> 2 * Math.PI * n / length)
                .toArray();
    }

    /** Writes û(k) = ∫ u exp(−ikx) dx of one field, and returns the share of its charge that lies at other k. */
    public double read(Solution field, double[] re, double[] im) {
        int size = SpectrumSizes.reachedBy(2 * Math.max(-first, first + count));
        Spectrum all = field.method() == Method.FOURIER
                ? Waves.of(field).spectrum(size)
                : Transform.of(Piecewise.of(field), size);
        int from = first + size / 2;
        System.arraycopy(all.re(), from, re, 0, count);
        System.arraycopy(all.im(), from, im, 0, count);
        double leftOut = all.leftOut();
        for (int i = 0; i < size; i++) {
            leftOut += i < from || i >= from + count ? all.power(i) / length : 0;
        }
        return leftOut > 0 ? leftOut / all.charge() : 0;
    }
}
