package org.cldg.optics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cldg.io.samples.Interpolant;
import org.cldg.io.samples.Samples;
import org.cldg.io.text.Setting;
import org.cldg.optics.measured.DispersionTable;
import org.cldg.optics.unit.Carrier;

/**
 * The real part of a fibre's dispersion relation, −Σ β_n (−k)^n/n! in 1/m.
 *
 * @param coefficients of k², k³ and so on
 * @param table its samples, in their place
 */
record Chromatic(List<Along> coefficients, Optional<Samples> table) {
    private static final int MAX_BETAS = 30;

    static Chromatic of(Sheet fibre, Carrier carrier, double length, Remarks remarks) {
        if (fibre.has("dispersion-file")) {
            return new Chromatic(
                    List.of(),
                    Optional.of(DispersionTable.read(fibre.recording("dispersion-file", remarks))
                            .relation(carrier)));
        }
        fibre.refuse("without dispersion-file", "columns");
        List<Along> betas = fibre.has("D") || fibre.has("slope")
                ? fromD(fibre, carrier, length, remarks)
                : betas(fibre, length, remarks);
        List<Along> coefficients = new ArrayList<>();
        double factor = 1;
        for (Along beta : betas) {
            factor /= -(coefficients.size() + 2);
            coefficients.add(beta.times(factor));
        }
        return new Chromatic(coefficients, Optional.empty());
    }

    private static List<Along> betas(Sheet fibre, double length, Remarks remarks) {
        if (!fibre.has("betas")) {
            remarks.note("dispersion", "none in a fibre without betas, D or dispersion-file");
            return List.of();
        }
        List<Setting> items = fibre.get("betas").items();
        if (items.isEmpty() || items.size() > MAX_BETAS) {
            throw fibre.fault(
                    "betas", "there are " + items.size() + " values; give 1 to " + MAX_BETAS + ", from β₂ on");
        }
        return IntStream.range(0, items.size())
                .mapToObj(n -> fibre.along("betas", items.get(n), "ps^" + (n + 2) + "/m", length))
                .toList();
    }

    /** D = −2πc β₂/λ², and its slope is dD/dλ. */
    private static List<Along> fromD(Sheet fibre, Carrier carrier, double length, Remarks remarks) {
        double wavelength = carrier.nanometres(0);
        double scale = wavelength / carrier.omega();
        Along d = fibre.along("D", fibre.get("D"), "ps/nm/m", length);
        if (!fibre.has("slope")) {
            remarks.note("dispersion", "β₃ = 0 in a fibre with D and no slope");
            return List.of(d.times(-scale));
        }
        Along slope = fibre.along("slope", fibre.get("slope"), "ps/nm^2/m", length);
        return List.of(d.times(-scale), slope.plus(d.times(2 / wavelength)).times(scale * scale));
    }

    /** Returns the least and greatest k at which it is known. */
    Interval range() {
        return table.map(samples -> new Interval(samples.x()[0], samples.x()[samples.count() - 1]))
                .orElse(Interval.ALL);
    }

    /** Returns its terms. A grid has waves outside the band, which must not leave the table. */
    List<String> terms(String z, String tableName) {
        return table.isPresent()
                ? List.of(tableName + "(min(max(k, " + Along.text(range().least()) + "), "
                        + Along.text(range().greatest()) + "))")
                : IntStream.range(0, coefficients.size())
                        .mapToObj(n -> coefficients.get(n).term(z, "k^" + (n + 2)))
                        .toList();
    }

    /** Returns the relation at one place, well enough for an estimate. */
    DoubleUnaryOperator at(double z) {
        if (table.isPresent()) {
            Interpolant between = new Interpolant(table.get());
            Interval range = range();
            return k -> between.at(range.clamp(k)).re();
        }
        double[] values = coefficients.stream().mapToDouble(each -> each.at(z)).toArray();
        return k -> {
            double sum = 0;
            for (int n = values.length - 1; n >= 0; n--) {
                sum = sum * k + values[n];
            }
            return sum * k * k;
        };
    }
}
