package org.cldg.batch.figure;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cldg.batch.figure.Decibels.Extent;
import org.cldg.io.result.PowerProfile;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.Waves;
import org.cldg.report.HtmlReport;
import org.cldg.report.LinePlot;
import org.cldg.report.Prefix;

/** The input and the output of a link as lines. */
record InOutFigures(LightView view, Waves input, Waves output) {
    private static final int POINTS = 2000;

    /** A line shows so many decibels more than a map. */
    private static final double DEEPER = 20;

    /** A linear axis shows nothing so many decibels below the peak. */
    private static final double INVISIBLE = 30;

    /** Peaks that differ by more decibels get a panel each. */
    private static final double COMPARABLE = 10;

    /** A smooth line needs so many points for each of the grid's. */
    private static final int FINER = 8;

    HtmlReport.Figure spectra(double depthOfMaps) {
        double depth = Math.max(depthOfMaps, LightView.DEPTH + DEEPER);
        Decibels in = view.spectrum(input, depth);
        Decibels out = view.spectrum(output, depth);
        double floor = Math.min(in.peak(), out.peak()) - depth;
        double[] nm = view.wavelengths(List.of(in, out), curve -> curve.peak() - depth)
                .points(POINTS);
        byte[] png = new LinePlot(LightView.WAVELENGTH, "energy per nm (dB over 1 pJ/nm)")
                .topAxis(LightView.FREQUENCY)
                .floor(floor)
                .line("output", nm, view.spectrum(output, out.peak() - floor).at(nm, floor - 1))
                .dashed("input", nm, view.spectrum(input, in.peak() - floor).at(nm, floor - 1))
                .png();
        return new HtmlReport.Figure(
                ResultFolder.SPECTRA_FIGURE,
                "The spectrum of the input and of the output, as energy per nm of wavelength.",
                png);
    }

    HtmlReport.Figure powers() {
        Decibels in = power(input);
        Decibels out = power(output);
        List<LinePlot> panels = Math.abs(in.peak() - out.peak()) > COMPARABLE
                ? List.of(plot(Map.of("input", in)), plot(Map.of("output", out)))
                : List.of(plot(Map.of("input", in, "output", out)));
        return new HtmlReport.Figure(
                ResultFolder.POWER_FIGURE, "The power of the input and of the output.", LinePlot.inPanels(panels));
    }

    private Decibels power(Waves waves) {
        return view.power(new PowerProfile(waves, Math.max(POINTS, FINER * waves.count())), LightView.DEPTH);
    }

    private LinePlot plot(Map<String, Decibels> curves) {
        Extent shown = view.times(List.copyOf(curves.values()), curve -> curve.peak() - INVISIBLE);
        double peak = curves.values().stream().mapToDouble(Decibels::peak).max().orElseThrow();
        Prefix time = LightView.unitOf(shown);
        Prefix unit = Prefix.ofWatts(Decibels.power(peak));
        double[] ps = shown.points(POINTS);
        Function<Decibels, double[]> watts = curve -> unit.convert(Arrays.stream(curve.at(ps, peak - 2 * INVISIBLE))
                .map(Decibels::power)
                .toArray());
        LinePlot plot = new LinePlot(time.label("time"), unit.label("power")).floor(0);
        Optional.ofNullable(curves.get("output")).map(watts).ifPresent(y -> plot.line("output", time.convert(ps), y));
        Optional.ofNullable(curves.get("input")).map(watts).ifPresent(y -> plot.dashed("input", time.convert(ps), y));
        return plot;
    }
}
