package org.cldg.batch.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.cldg.batch.figure.Decibels.Extent;
import org.cldg.io.result.PowerProfile;
import org.cldg.io.result.PulseMeasures;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.Waves;
import org.cldg.report.HtmlReport;
import org.cldg.report.LinePlot;
import org.cldg.report.Prefix;
import org.cldg.report.SpaceTimePlot;

/** The figures of a link over its length: maps of the spectrum and the power, and the measures of the pulse. */
final class AlongFigures {
    private static final int COLUMNS = 1000;

    /** The profile of a short grid is drawn from so many points. */
    private static final int SMOOTH = 2048;

    /** If the energy changes by more than this factor, the maps leave that change out. */
    private static final double STEADY = 10;

    /** A measure that changes by more than this factor gets a logarithmic axis. */
    private static final double LINEAR = 100;

    /** More joints than these would hide the curves. */
    private static final int MOST_JOINTS = 60;

    /** With fewer snapshots in each fibre, the curves may mislead. */
    private static final int LEAST_IN_A_FIBRE = 4;

    /** What is kept of one snapshot. */
    record Station(double distance, PulseMeasures pulse, Decibels spectrum, Decibels power) {
        static Station of(LightView view, double distance, Waves waves, double depthOfSpectra) {
            PowerProfile profile = new PowerProfile(waves, SMOOTH);
            return new Station(
                    distance,
                    PulseMeasures.of(waves, profile, view.link().carrier()),
                    view.spectrum(waves, depthOfSpectra),
                    view.power(profile, LightView.DEPTH));
        }
    }

    private final LightView view;
    private final List<Station> stations;
    private final Prefix unit;
    private final double[] distances;
    private final boolean rescaled;

    AlongFigures(LightView view, List<Station> stations) {
        this.view = view;
        this.stations = stations;
        unit = Prefix.ofMetres(stations.get(stations.size() - 1).distance());
        distances =
                unit.convert(stations.stream().mapToDouble(Station::distance).toArray());
        DoubleSummaryStatistics energies =
                Arrays.stream(series(PulseMeasures::energy)).summaryStatistics();
        rescaled = energies.getMin() > 0 && energies.getMax() > STEADY * energies.getMin();
    }

    HtmlReport.Figure spectrum(double depth) {
        List<Decibels> rows = belowPeak(Station::spectrum);
        double[] nm = view.wavelengths(rows, row -> -depth).points(COLUMNS);
        byte[] png = new SpaceTimePlot("energy per nm (dB)", nm, distances, map(rows, nm, depth))
                .labels(LightView.WAVELENGTH, unit.label("distance"))
                .topAxis(LightView.FREQUENCY)
                .png();
        return new HtmlReport.Figure(
                ResultFolder.SPECTRUM_FIGURE,
                "The spectrum along the fibre: the energy per nm, in dB below its peak." + scaling(),
                png);
    }

    /** The ripple on a continuous wave shows only on a linear scale. */
    HtmlReport.Figure power() {
        List<Decibels> rows = belowPeak(Station::power);
        Extent shown = view.times(rows, row -> -LightView.DEPTH);
        double[] ps = shown.points(COLUMNS);
        double[][] map = map(rows, ps, LightView.DEPTH);
        boolean linear = view.link().isContinuous();
        for (int n = 0; linear && n < map.length; n++) {
            map[n] = Arrays.stream(map[n]).map(Decibels::power).toArray();
        }
        Prefix time = LightView.unitOf(shown);
        byte[] png = new SpaceTimePlot(linear ? "power over its peak" : "power (dB)", time.convert(ps), distances, map)
                .labels(time.label("time"), unit.label("distance"))
                .png();
        String caption = "The power along the fibre, " + (linear ? "relative to" : "in dB below")
                + " its peak. Light at a positive time lags behind the carrier.";
        return new HtmlReport.Figure(ResultFolder.SPACE_TIME_FIGURE, caption + scaling(), png);
    }

    private List<Decibels> belowPeak(Function<Station, Decibels> quantity) {
        List<Decibels> rows = stations.stream()
                .map(station -> quantity.apply(station)
                        .raised(rescaled ? -10 * Math.log10(station.pulse().energy()) : 0))
                .toList();
        double peak = rows.stream().mapToDouble(Decibels::peak).max().orElseThrow();
        return rows.stream().map(row -> row.raised(-peak)).toList();
    }

    private static double[][] map(List<Decibels> rows, double[] points, double depth) {
        return rows.stream().map(row -> row.at(points, -depth)).toArray(double[][]::new);
    }

    private String scaling() {
        return rescaled ? " Gain and loss are taken out: each distance is scaled to the same energy." : "";
    }

    HtmlReport.Figure measures() {
        double end = stations.get(stations.size() - 1).distance();
        double[] joints = Arrays.stream(view.link().joints())
                .filter(z -> z < (1 - 1e-9) * end)
                .toArray();
        double[] marked = unit.convert(joints.length > MOST_JOINTS ? new double[0] : joints);
        List<LinePlot> panels = new ArrayList<>();
        panels.add(panel("energy", PulseMeasures::energy, Prefix::ofPicojoules));
        panels.add(panel("peak power", PulseMeasures::peakPower, Prefix::ofWatts));
        boolean hasWidth = !view.link().isContinuous()
                && Arrays.stream(series(PulseMeasures::width)).anyMatch(Double::isFinite);
        if (hasWidth) {
            panels.add(panel("width", PulseMeasures::width, Prefix::ofPicoseconds));
        }
        panels.forEach(panel -> panel.rules(marked));
        String caption = (hasWidth
                        ? "The energy, the peak power, and the full width of the highest peak at half its power,"
                        : "The energy and the peak power")
                + " at " + stations.size() + " snapshots."
                + (marked.length > 0 ? " Dashed lines mark where fibres join." : "")
                + (stations.size() < LEAST_IN_A_FIBRE * joints.length
                        ? " A smaller 'every' shows more of what happens within each fibre."
                        : "");
        return new HtmlReport.Figure(ResultFolder.ALONG_FIGURE, caption, LinePlot.inPanels(panels));
    }

    private LinePlot panel(String name, ToDoubleFunction<PulseMeasures> measure, DoubleFunction<Prefix> kind) {
        double[] values = series(measure);
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(value -> value > 0).summaryStatistics();
        Prefix own = kind.apply(Math.max(0, range.getMax()));
        LinePlot plot = new LinePlot(unit.label("distance"), own.label(name)).line("", distances, own.convert(values));
        return range.getMax() > LINEAR * range.getMin() ? plot.logY() : plot.floor(0);
    }

    private double[] series(ToDoubleFunction<PulseMeasures> measure) {
        return stations.stream().map(Station::pulse).mapToDouble(measure).toArray();
    }
}
