package org.cldg.io.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.cldg.io.text.Quoting;
import org.cldg.model.Mesh;

/**
 * The keys that say what a run records. None of them changes the solution, and the labels are the user's text.
 *
 * @param every the time between snapshots
 * @param checkpointEvery the wall-clock seconds between checkpoints
 */
public record Output(
        List<Double> probes, double every, int samples, double checkpointEvery, String xLabel, String tLabel) {
    private static final int MAX_SAMPLES = 100_000_000;
    private static final int DEFAULT_SNAPSHOTS = 100;

    /** Odd, so that the middle of the domain is among them. */
    private static final int SAMPLES_OF_A_MOVING_MESH = 4097;

    static Output read(CaseKeys keys, Values values, Scheme scheme, Mesh mesh) {
        return new Output(
                keys.has(Key.PROBES) ? readProbes(keys, values, mesh) : List.of(),
                keys.has(Key.EVERY) ? values.positive(Key.EVERY) : defaultEvery(scheme),
                keys.has(Key.SAMPLES) ? values.whole(Key.SAMPLES, 2, MAX_SAMPLES) : defaultSamples(scheme, mesh),
                values.number(Key.CHECKPOINT_EVERY, seconds -> seconds >= 0, "0 or more seconds"),
                label(keys, Key.X_LABEL, mesh.dimension() > 1 ? "r" : "x"),
                label(keys, Key.T_LABEL, "t"));
    }

    private static List<Double> readProbes(CaseKeys keys, Values values, Mesh mesh) {
        List<Double> positions = values.numbers(Key.PROBES);
        for (double x : positions) {
            if (x < mesh.left() || x > mesh.right()) {
                throw keys.get(Key.PROBES)
                        .fault(Quoting.number(x) + " lies outside the domain [" + Quoting.number(mesh.left()) + ", "
                                + Quoting.number(mesh.right()) + "]; move it, or drop all probes with --probes ''");
            }
        }
        return positions;
    }

    /** On a fixed step, a whole number of them spaces the snapshots evenly. Rounding to 15 digits makes 3 × 0.1 read 0.3. */
    private static double defaultEvery(Scheme scheme) {
        double span = Math.abs(scheme.end() - scheme.start());
        double dt = scheme.dt();
        if (span == 0 && (scheme.adapts() || Double.isNaN(dt))) {
            return 1;
        }
        double interval =
                scheme.adapts() ? span / DEFAULT_SNAPSHOTS : Math.max(1, Math.rint(span / dt / DEFAULT_SNAPSHOTS)) * dt;
        double rounded = new BigDecimal(interval).round(new MathContext(15)).doubleValue();
        return Double.isFinite(rounded) ? rounded : interval;
    }

    private static int defaultSamples(Scheme scheme, Mesh mesh) {
        return scheme.adapts()
                ? SAMPLES_OF_A_MOVING_MESH
                : (int) Math.max(
                        512,
                        Math.min(4096, 2L * Math.max(scheme.points(), (long) mesh.cells() * (scheme.degree() + 1))));
    }

    private static String label(CaseKeys keys, Key key, String fallback) {
        return keys.given(key).map(label -> Quoting.printable(label.text())).orElse(fallback);
    }
}
