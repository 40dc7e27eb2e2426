package org.cldg.batch.figure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cldg.io.result.ResultFolder;
import org.cldg.io.result.SnapshotReader;
import org.cldg.report.HtmlReport;
import org.cldg.report.LinePlot;

/** The observables over time, each on a scale of its own. */
final class ObservedFigure {
    /** The figure has room for so many. */
    private static final int MOST = 12;

    private ObservedFigure() {}

    static Supplier<HtmlReport.Figure> of(SnapshotReader snapshots, int[] shown, Labels labels) throws IOException {
        List<double[]> rows = new ArrayList<>();
        snapshots.readObserved((row, index) -> {
            if (Arrays.binarySearch(shown, index) >= 0) {
                rows.add(row);
            }
        });
        List<String> names = snapshots.kind().observed();
        IntFunction<double[]> column =
                k -> rows.stream().mapToDouble(row -> row[k]).toArray();
        return () -> new HtmlReport.Figure(
                ResultFolder.OBSERVED_FIGURE,
                names.size() > MOST
                        ? "The first " + MOST + " observables. observed.csv has them all."
                        : "The observables at each snapshot.",
                LinePlot.inPanels(IntStream.range(0, Math.min(MOST, names.size()))
                        .mapToObj(k -> {
                            LinePlot plot = new LinePlot(labels.t(), names.get(k));
                            return rows.size() > 2
                                    ? plot.line(names.get(k), column.apply(0), column.apply(k + 1))
                                    : plot.markers(names.get(k), column.apply(0), column.apply(k + 1));
                        })
                        .toList()));
    }
}
