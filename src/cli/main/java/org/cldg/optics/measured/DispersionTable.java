package org.cldg.optics.measured;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cldg.io.samples.Samples;
import org.cldg.optics.unit.Carrier;
import org.cldg.quadrature.Quadrature;
import org.cldg.warning.Numbers;

/**
 * D, β₂ or the effective index over wavelength or frequency. The rows are fitted, not interpolated, since two derivatives would
 * enlarge their rounding. The fit is over s = ln ω, which keeps the absorption of glass far off on both sides.
 */
public final class DispersionTable {
    private static final int STEPS = 1024;
    private static final int FEWEST_ROWS = 5;

    /** A warning comes if β₂ is in doubt by over this share of itself, and by over this many ps²/m. */
    private static final double DOUBTFUL = 0.01;

    private static final double NEGLIGIBLE = 5e-5;

    /** In m/ps. */
    private static final double LIGHT = Carrier.LIGHT * 1e-9;

    private final Recording file;
    private final Meaning kind;
    private final double[] omega;
    private final SmoothFit fit;

    /** Takes D to ps/nm/m, or β₂ to ps²/m. */
    private final double factor;

    private DispersionTable(Recording file) {
        this.file = file;
        Legend legend = Legend.of(file, "wavelength [nm], D [ps/nm/km]", FEWEST_ROWS);
        kind = Stream.of(Meaning.BETA2, Meaning.D, Meaning.INDEX)
                .filter(legend::has)
                .findFirst()
                .orElseThrow(() -> legend.refusal("no column holds D, beta2 or neff"));
        if (!legend.axis().meaning().isSpectral()) {
            throw legend.refusal("it runs over time");
        }
        factor =
                kind == Meaning.INDEX ? 1 : legend.factor(legend.label(kind), kind == Meaning.D ? "ps/nm/m" : "ps^2/m");
        Samples rows = legend.values(kind);
        if (!Arrays.stream(rows.re())
                .allMatch(value -> kind == Meaning.INDEX ? value > 0 && value < 10 : Math.abs(value) < 1e100)) {
            throw legend.refusal("the values cannot be those of " + kind.word);
        }
        if (Arrays.stream(rows.im()).anyMatch(part -> part != 0)) {
            file.assume().accept("the imaginary part of the index is left out; give that as the key loss");
        }
        omega = rows.x();
        fit = new SmoothFit(Arrays.stream(omega).map(StrictMath::log).toArray(), rows.re());
        checkMisses(rows.re());
    }

    /** Reads a table. */
    public static DispersionTable read(Recording file) {
        return new DispersionTable(file);
    }

    private void checkMisses(double[] values) {
        double[] misses =
                Curve.map(values.length, row -> Math.abs(fit.at(StrictMath.log(omega[row]), 1, 0, 0) - values[row]));
        int worst = IntStream.range(0, values.length)
                .boxed()
                .max(Comparator.comparingDouble(row -> misses[row]))
                .orElseThrow();
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        double size =
                kind == Meaning.INDEX ? range.getMax() - range.getMin() : Math.max(range.getMax(), -range.getMin());
        String found = kind.word + " is fitted by a curve of degree " + fit.degree()
                + ", which misses the rows by up to " + Numbers.brief(misses[worst], 2);
        if (misses[worst] > DOUBTFUL * size + 1e-12 * Math.abs(range.getMax())) {
            file.doubt(found + ", at " + Numbers.brief(Legend.nanometres(omega[worst]))
                    + " nm; check that row, or give more rows and more digits");
        } else {
            file.assume().accept(found);
        }
    }

    /** Returns the least and the greatest wavelength, in nm. */
    public double[] range() {
        return new double[] {Legend.nanometres(omega[omega.length - 1]), Legend.nanometres(omega[0])};
    }

    /** Returns ω(k) = −(β(ω₀ − k) − β₀ + β₁k) in 1/m, over rising k in rad/ps across the table. It refuses a carrier outside. */
    public Samples relation(Carrier carrier) {
        Legend.requireWithin(file, carrier, omega);
        double centre = carrier.omega();
        report(centre);
        double greatest = omega[omega.length - 1];
        double[] k = Curve.map(STEPS + 1, j -> centre - greatest + (greatest - omega[0]) * j / STEPS);
        // Taylor's remainder −k² ∫₀¹ (1 − t) β₂(ω₀ − tk) dt, in which no digits cancel.
        Quadrature rule = Quadrature.gauss(fit.degree() + 16);
        double[] relation = new double[k.length];
        for (int j = 0; j < k.length; j++) {
            for (int q = 0; q < rule.size(); q++) {
                double t = (1 + rule.point(q)) / 2;
                relation[j] -= k[j] * k[j] * rule.weight(q) * (1 - t) * beta2(centre - t * k[j]);
            }
        }
        return new Samples(k, relation, new double[k.length]);
    }

    /** In ps²/m. With β = nω/c it is (n′ + n″)/(cω), where a prime is d/ds. */
    private double beta2(double frequency) {
        double s = StrictMath.log(frequency);
        return switch (kind) {
            case INDEX -> fit.at(s, 0, 1, 1) / (LIGHT * frequency);
            case D -> -factor * fit.at(s, 1, 0, 0) * Legend.nanometres(frequency) / frequency;
            default -> factor * fit.at(s, 1, 0, 0);
        };
    }

    private void report(double centre) {
        double beta2 = beta2(centre);
        double doubt = kind == Meaning.INDEX ? 2 * fit.doubt(StrictMath.log(centre), 0, 1, 1) / (LIGHT * centre) : 0;
        String found = "beta2 at the carrier is " + Numbers.brief(1000 * beta2, 5) + " ps^2/km";
        if (doubt > Math.max(DOUBTFUL * Math.abs(beta2), NEGLIGIBLE)) {
            file.doubt(found + ", but the index tells it only to within " + Numbers.brief(1000 * doubt, 2)
                    + "; save the index with more digits and rows, or give a table of D");
        } else {
            file.assume().accept(found);
        }
    }
}
