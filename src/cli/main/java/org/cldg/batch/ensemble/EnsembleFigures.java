package org.cldg.batch.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cldg.io.input.Case;
import org.cldg.io.result.FolderKind;
import org.cldg.io.result.ResultFolder;
import org.cldg.report.HtmlReport.Figure;
import org.cldg.report.LinePlot;
import org.cldg.report.SpaceTimePlot;

/** The figures of an ensemble. */
final class EnsembleFigures {
    private static final String EVOLUTION = "space-time";
    private static final String DENSITY = "density";
    private static final String SPECTRUM = "spectrum";
    private static final String COHERENCE = "coherence";

    /** A figure has room for so many observables. */
    private static final int MOST_PANELS = 12;

    /** The figures show the wavenumbers at which the mean spectrum is over this share of its peak. */
    private static final double FAINTEST = 1e-12;

    private final Case problem;
    private final IntFunction<String> suffix;

    /** {@code suffix} is what a field adds to the names of its files. */
    EnsembleFigures(Case problem, IntFunction<String> suffix) {
        this.problem = problem;
        this.suffix = suffix;
    }

    List<String> files() {
        List<String> files = new ArrayList<>(List.of(ResultFolder.OBSERVED_FIGURE));
        for (int field = 0; field < problem.fields().size(); field++) {
            for (String name : List.of(EVOLUTION, DENSITY, SPECTRUM, COHERENCE)) {
                files.add(file(name, field));
            }
        }
        return files;
    }

    private String file(String name, int field) {
        return name + suffix.apply(field) + ".png";
    }

    List<Figure> draw(Moments moments) {
        List<Supplier<Figure>> figures = new ArrayList<>();
        for (int field = 0; field < problem.fields().size(); field++) {
            figures.addAll(inSpace(moments, field));
            if (FolderKind.of(problem).spectra()) {
                figures.addAll(inWaves(moments, field));
            }
        }
        if (!problem.observables.names().isEmpty()) {
            figures.add(() -> observed(moments));
        }
        return figures.parallelStream().map(Supplier::get).toList();
    }

    private List<Supplier<Figure>> inSpace(Moments moments, int field) {
        String quantity = "|" + problem.fields().get(field).name + "|²";
        double[] x = problem.samplePositions();
        Moments.Pairs density = moments.density(field);
        return List.of(
                () -> new Figure(
                        file(EVOLUTION, field),
                        "The mean of " + quantity + " over the runs.",
                        new SpaceTimePlot("mean " + quantity, x, moments.times(), density.mean())
                                .labels(problem.output.xLabel(), problem.output.tLabel())
                                .png()),
                () -> new Figure(
                        file(DENSITY, field),
                        "The mean of " + quantity + ", and its standard deviation.",
                        curves(new LinePlot(problem.output.xLabel(), quantity), x, density, UnaryOperator.identity())));
    }

    private List<Supplier<Figure>> inWaves(Moments moments, int field) {
        String name = problem.fields().get(field).name;
        Moments.Pairs spectrum = moments.spectrum(field);
        double[] power = spectrum.mean()[spectrum.mean().length - 1];
        double peak = Arrays.stream(power).max().orElseThrow();
        int[] lit = IntStream.range(0, power.length)
                .filter(i -> power[i] >= FAINTEST * peak)
                .toArray();
        UnaryOperator<double[]> shown = values -> Arrays.copyOfRange(values, lit[0], lit[lit.length - 1] + 1);
        double[] k = shown.apply(Quantities.wavesOf(problem).wavenumbers());
        double[] across = problem.link()
                .map(link -> Arrays.stream(k).map(link.carrier()::nanometres).toArray())
                .orElse(k);
        String axis = problem.link().isPresent() ? "wavelength (nm)" : "wavenumber k";
        UnaryOperator<double[]> density = values -> IntStream.range(0, k.length)
                .mapToDouble(i -> values[lit[0] + i]
                        * problem.link()
                                .map(link -> link.carrier().perNanometre(k[i]))
                                .orElse(1.0))
                .toArray();
        double top = Arrays.stream(density.apply(power)).max().orElseThrow();
        UnaryOperator<double[]> decibels = values -> Arrays.stream(density.apply(values))
                .map(value -> 10 * Math.log10(Math.max(FAINTEST, value / top)))
                .toArray();
        return List.of(
                () -> new Figure(
                        file(SPECTRUM, field),
                        "The mean spectrum of " + name + " and its standard deviation, relative to the final peak.",
                        curves(
                                new LinePlot(axis, problem.link().isPresent() ? "energy per nm (dB)" : "spectrum (dB)"),
                                across,
                                spectrum,
                                decibels)),
                () -> new Figure(
                        file(COHERENCE, field),
                        "The coherence of " + name + " at the end: 1 where all runs agree, and about 1/"
                                + moments.sums().count + " where their phases are random.",
                        new LinePlot(axis, "coherence")
                                .leastHeight(1)
                                .floor(0)
                                .line("coherence", across, shown.apply(moments.coherence(field)))
                                .png()));
    }

    private static byte[] curves(LinePlot plot, double[] across, Moments.Pairs values, UnaryOperator<double[]> scale) {
        int last = values.mean().length - 1;
        return plot.line("mean at the end", across, scale.apply(values.mean()[last]))
                .line("spread at the end", across, scale.apply(values.spread()[last]))
                .dashed("mean at the start", across, scale.apply(values.mean()[0]))
                .png();
    }

    private Figure observed(Moments moments) {
        List<String> names = problem.observables.names();
        Moments.Pairs observed = moments.observed();
        double[] t = moments.times();
        return new Figure(
                ResultFolder.OBSERVED_FIGURE,
                "The mean and the standard deviation of the observables.",
                LinePlot.inPanels(IntStream.range(0, Math.min(MOST_PANELS, names.size()))
                        .mapToObj(i -> new LinePlot(problem.output.tLabel(), names.get(i))
                                .line("mean", t, Moments.column(observed.mean(), i + 1))
                                .dashed("spread", t, Moments.column(observed.spread(), i + 1)))
                        .toList()));
    }
}
