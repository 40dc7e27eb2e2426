package org.cldg.batch.figure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Supplier;
import org.cldg.batch.figure.AlongFigures.Station;
import org.cldg.io.result.SnapshotReader;
import org.cldg.io.result.Waves;
import org.cldg.optics.Link;
import org.cldg.report.HtmlReport;

/** The figures of a case with [pulse]. They come from all the waves of the snapshots, and not from the samples. */
final class LinkFigures {
    /** So many snapshots are in memory at once, and are measured side by side. */
    private static final int BATCH = 8;

    private LinkFigures() {}

    /** Begins to draw them, in the order of the report. */
    static List<ForkJoinTask<HtmlReport.Figure>> begin(Link link, SnapshotReader snapshots, int[] shown)
            throws IOException {
        LightView view = new LightView(link);
        Waves input = snapshots.waves(0);
        Waves output = snapshots.waves(snapshots.count() - 1);
        double depth = view.depthOfSpectra(input.charge());
        InOutFigures ends = new InOutFigures(view, input, output);
        List<ForkJoinTask<HtmlReport.Figure>> figures = new ArrayList<>(List.of(
                RunFigures.begin(() -> ends.spectra(depth)),
                RunFigures.begin(ends::powers),
                RunFigures.begin(() -> new Spectrogram(view, output).figure())));
        if (shown.length > 1) {
            AlongFigures along = new AlongFigures(view, stations(view, snapshots, shown, depth));
            figures.addAll(0, List.of(RunFigures.begin(() -> along.spectrum(depth)), RunFigures.begin(along::power)));
            figures.add(RunFigures.begin(along::measures));
        }
        return figures;
    }

    private static List<Station> stations(LightView view, SnapshotReader snapshots, int[] shown, double depth)
            throws IOException {
        List<Station> stations = new ArrayList<>();
        for (int from = 0; from < shown.length; from += BATCH) {
            List<Supplier<Station>> batch = new ArrayList<>();
            for (int n = from; n < Math.min(shown.length, from + BATCH); n++) {
                double distance = snapshots.time(shown[n]);
                Waves waves = snapshots.waves(shown[n]);
                batch.add(() -> Station.of(view, distance, waves, depth));
            }
            stations.addAll(batch.parallelStream().map(Supplier::get).toList());
        }
        return stations;
    }
}
