package org.cldg.batch.figure;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.cldg.batch.figure.Decibels.Extent;
import org.cldg.io.result.PowerProfile;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.Waves;
import org.cldg.optics.unit.Carrier;
import org.cldg.report.HtmlReport;
import org.cldg.report.Prefix;
import org.cldg.report.SpaceTimePlot;

/**
 * Which colour of a link's output comes when: |∫ u(x) g(x − T) exp(−ikx) dx|² for the gate g = exp(−x²/2σ²). Each row is the power
 * behind a Gaussian filter about its k, which is the same.
 */
final class Spectrogram {
    private static final int ROWS = 300;
    private static final int COLUMNS = 600;

    /** The filter's width 1/σ spans at least so many rows, so that no line falls between them. */
    private static final double ROWS_IN_A_WIDTH = 1.5;

    /** The filter is cut off at so many widths, where it passes 1e-7 of the power. */
    private static final double REACH = 4;

    private final LightView view;
    private final Waves waves;
    private final double sigma;
    private final Extent times;
    private final Extent wavenumbers;

    /** The gate blurs both axes by the same share of what they show. */
    Spectrogram(LightView view, Waves waves) {
        this.view = view;
        this.waves = waves;
        ToDoubleFunction<Decibels> floor = curve -> curve.peak() - LightView.DEPTH;
        Extent ps = view.times(List.of(view.power(new PowerProfile(waves, COLUMNS), LightView.DEPTH)), floor);
        Extent k = inWavenumbers(view.wavelengths(List.of(view.spectrum(waves, LightView.DEPTH)), floor));
        sigma = Math.min(Math.sqrt(ps.size() / k.size()), ROWS / ROWS_IN_A_WIDTH / k.size());
        times = ps.widened(sigma, view.window());
        wavenumbers = k.widened(1 / sigma, inWavenumbers(view.band()));
    }

    private Extent inWavenumbers(Extent nm) {
        Carrier carrier = view.link().carrier();
        return new Extent(carrier.wavenumber(nm.from()), carrier.wavenumber(nm.to()));
    }

    HtmlReport.Figure figure() {
        double[] k = wavenumbers.points(ROWS);
        double[] ps = times.points(COLUMNS);
        List<Decibels> rows = Arrays.stream(k).mapToObj(this::row).toList();
        double peak = rows.stream().mapToDouble(Decibels::peak).max().orElseThrow();
        double[][] map = rows.stream()
                .map(row -> row.raised(-peak).at(ps, -LightView.DEPTH))
                .toArray(double[][]::new);
        double[] nm = Arrays.stream(k).map(view.link().carrier()::nanometres).toArray();
        Prefix unit = LightView.unitOf(times);
        byte[] png = new SpaceTimePlot("gated energy per nm (dB)", unit.convert(ps), nm, map)
                .labels(unit.label("time"), LightView.WAVELENGTH)
                .png();
        double gate = 2 * Math.sqrt(Math.log(2)) * sigma;
        String caption = "The spectrogram of the output, in dB below its peak. The gate is a Gaussian, "
                + Prefix.text(gate, 2, Prefix::ofPicoseconds) + " wide at half power.";
        return new HtmlReport.Figure(ResultFolder.SPECTROGRAM_FIGURE, caption, png);
    }

    /** The waves that pass are moved to k = 0, which leaves their power as it is and needs fewer points. */
    private Decibels row(double k) {
        int first = waves.indexOf(k - REACH / sigma);
        int count = waves.indexOf(k + REACH / sigma) - first + 1;
        Waves passed = new Waves(waves.left(), waves.length(), new double[count], new double[count]);
        for (int j = Math.max(0, first); j < Math.min(waves.count(), first + count); j++) {
            double offset = sigma * (waves.wavenumber(j) - k);
            double filter = Math.exp(-offset * offset / 2);
            passed.re()[j - first] = filter * waves.re()[j];
            passed.im()[j - first] = filter * waves.im()[j];
        }
        int points = (int) (Math.min(COLUMNS, 100 + 2 * times.size() / sigma) * waves.length() / times.size());
        return view.power(new PowerProfile(passed, points), LightView.DEPTH)
                .raised(10 * Math.log10(view.link().carrier().perNanometre(k)));
    }
}
