package org.cldg.report;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Labelled curves on linear or logarithmic axes. The legend stands above the axes, where it hides no data; a series
 * with an empty label is left out of it. A point that is not finite, or not positive on a logarithmic axis, leaves a
 * gap. Arrays are read by {@link #png}, not copied. One thread at a time for each plot.
 */
public final class LinePlot {
    private static final int KEY_WIDTH = 52;

    private enum Style {
        LINE,
        DASHED,
        MARKERS,
        MARKED_LINE
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Series(String label, double[] x, double[] y, boolean[] hollow, Style style, Pen pen) {
        Series {
            if (x.length != y.length || x.length != hollow.length) {
                throw new IllegalArgumentException("the arrays of series '" + label + "' differ in length");
            }
        }
    }

    private final String xLabel;
    private final String yLabel;
    private final List<Series> series = new ArrayList<>();
    private final List<Series> slopes = new ArrayList<>();
    private String title = "";
    private boolean logX;
    private boolean logY;
    private double leastHeight;
    private double floor = Double.NaN;
    private double[] rules = {};
    private @Nullable TopAxis topAxis;

    /** Starts an empty plot with these axis labels. */
    public LinePlot(String xLabel, String yLabel) {
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    /** Loads fonts and the encoder. A spare thread can do this early, so that the first real figure is quick. */
    public static void warmUp() {
        new LinePlot("x", "t")
                .line("u", new double[] {0, 1}, new double[] {0, 1})
                .png();
    }

    /** Sets a line of text above the plot. */
    public LinePlot title(String text) {
        title = text;
        return this;
    }

    /** Makes the horizontal axis logarithmic. */
    public LinePlot logX() {
        logX = true;
        return this;
    }

    /** Makes the vertical axis logarithmic. */
    public LinePlot logY() {
        logY = true;
        return this;
    }

    /** Makes a linear vertical axis span at least so much, so that round-off on a constant shows as none. */
    public LinePlot leastHeight(double span) {
        leastHeight = span;
        return this;
    }

    /** Starts a linear vertical axis at a level, and cuts off what lies below. */
    public LinePlot floor(double level) {
        floor = level;
        return this;
    }

    /** Marks some values of x with grey upright lines. */
    public LinePlot rules(double[] x) {
        rules = x;
        return this;
    }

    /** Adds a second scale for x. */
    public LinePlot topAxis(TopAxis axis) {
        topAxis = axis;
        return this;
    }

    /** Adds a solid curve. */
    public LinePlot line(String label, double[] x, double[] y) {
        return add(label, x, y, new boolean[x.length], Style.LINE);
    }

    /** Adds a dashed curve, through which one drawn earlier still shows. The first is black. */
    public LinePlot dashed(String label, double[] x, double[] y) {
        return add(label, x, y, new boolean[x.length], Style.DASHED);
    }

    /** Adds points that are not joined. */
    public LinePlot markers(String label, double[] x, double[] y) {
        return add(label, x, y, new boolean[x.length], Style.MARKERS);
    }

    /** Adds points joined by a line. */
    public LinePlot markedLine(String label, double[] x, double[] y) {
        return markedLine(label, x, y, new boolean[x.length]);
    }

    /** Adds points joined by a line, some of them hollow. */
    public LinePlot markedLine(String label, double[] x, double[] y, boolean[] hollow) {
        return add(label, x, y, hollow, Style.MARKED_LINE);
    }

    /** Adds the grey guide y = y0 (x / x0)^exponent from x0 to x1, for log-log axes, with its slope written on it. */
    public LinePlot slope(double exponent, double x0, double y0, double x1) {
        String size = BigDecimal.valueOf(exponent).stripTrailingZeros().toPlainString();
        double[] x = {x0, x1};
        double[] y = {y0, y0 * Math.pow(x1 / x0, exponent)};
        slopes.add(new Series("slope " + size.replace('-', '−'), x, y, new boolean[2], Style.DASHED, Pen.GUIDE));
        return this;
    }

    private LinePlot add(String label, double[] x, double[] y, boolean[] hollow, Style style) {
        boolean firstDashed = style == Style.DASHED && series.stream().noneMatch(s -> s.style == Style.DASHED);
        series.add(new Series(label, x, y, hollow, style, firstDashed ? Pen.OVERLAY : Pen.of(series.size())));
        return this;
    }

    /**
     * Draws the plot, 1200 pixels wide.
     *
     * @throws FigureException if this Java installation cannot draw
     */
    public byte[] png() {
        return draw(Canvas.HEIGHT).png();
    }

    /** Draws some plots, one below another. */
    public static byte[] inPanels(List<LinePlot> plots) {
        return Canvas.stacked(plots.stream()
                        .map(plot -> plot.draw(Canvas.HEIGHT / Math.min(2, plots.size())))
                        .toList())
                .png();
    }

    private Canvas draw(int height) {
        int legendRows = drawLegend(new Canvas(1), 0);
        Canvas canvas = new Canvas(height + Math.max(0, legendRows - 1) * Canvas.LINE);
        int top = PlotFrame.title(canvas, title);
        drawLegend(canvas, top);
        top += legendRows * Canvas.LINE + PlotFrame.GAP + (topAxis == null ? 0 : TopAxis.HEIGHT);
        PlotFrame frame = frame(canvas, top);
        frame.drawGrid();
        frame.drawAxes();
        if (topAxis != null) {
            frame.drawTop(topAxis);
        }
        canvas.smooth(true);
        for (double x : rules) {
            Pen.RULE.stroke(
                    canvas.graphics,
                    new Line2D.Double(frame.x(x), frame.box.getMinY(), frame.x(x), frame.box.getMaxY()),
                    true);
        }
        for (Series guide : slopes) {
            draw(canvas.graphics, frame, guide);
            labelSlope(canvas, frame, guide);
        }
        for (Series curve : series) {
            draw(canvas.graphics, frame, curve);
        }
        return canvas;
    }

    private PlotFrame frame(Canvas canvas, int top) {
        DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
        DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
        List<Series> all = new ArrayList<>(series);
        all.addAll(slopes);
        boolean marked = false;
        for (Series s : all) {
            marked |= hasMarkers(s);
            for (int i = 0; i < s.x.length; i++) {
                if (shows(s, i)) {
                    xs.accept(s.x[i]);
                    ys.accept(s.y[i]);
                }
            }
        }
        if (leastHeight > 0 && ys.getCount() > 0) {
            double middle = (ys.getMin() + ys.getMax()) / 2;
            ys.accept(middle - leastHeight / 2);
            ys.accept(middle + leastHeight / 2);
        }
        Axis horizontal = axis(xLabel, logX, xs);
        Axis vertical = Double.isNaN(floor)
                ? axis(yLabel, logY, ys).withMargin()
                : Axis.linear(yLabel, floor, ys.getMax()).withHeadroom();
        return new PlotFrame(canvas, marked ? horizontal.withMargin() : horizontal, vertical, top, 2 * PlotFrame.GAP);
    }

    private static Axis axis(String label, boolean logarithmic, DoubleSummaryStatistics values) {
        return logarithmic
                ? Axis.logarithmic(label, values.getMin(), values.getMax())
                : Axis.linear(label, values.getMin(), values.getMax());
    }

    private boolean shows(Series s, int i) {
        return i >= 0
                && i < s.x.length
                && Double.isFinite(s.x[i])
                && Double.isFinite(s.y[i])
                && (!logX || s.x[i] > 0)
                && (!logY || s.y[i] > 0);
    }

    private static boolean hasMarkers(Series s) {
        return s.style == Style.MARKERS || s.style == Style.MARKED_LINE;
    }

    private void draw(Graphics2D g, PlotFrame frame, Series s) {
        if (s.style != Style.MARKERS) {
            Path2D path = new Path2D.Double();
            for (int i = 0; i < s.x.length; i++) {
                if (shows(s, i)) {
                    Pen.extend(path, frame.x(s.x[i]), frame.y(s.y[i]), shows(s, i - 1));
                }
            }
            g.setClip(frame.box);
            s.pen.stroke(g, path, s.style == Style.DASHED);
            g.setClip(null);
        }
        for (int i = 0; i < s.x.length; i++) {
            // A point with no neighbour would be invisible on a plain line.
            if (shows(s, i) && (hasMarkers(s) || (!shows(s, i - 1) && !shows(s, i + 1)))) {
                s.pen.mark(g, frame.x(s.x[i]), frame.y(s.y[i]), s.hollow[i]);
            }
        }
    }

    private void labelSlope(Canvas canvas, PlotFrame frame, Series guide) {
        List<Line2D> curves = new ArrayList<>();
        series.forEach(curve -> curves.addAll(segments(frame, curve)));
        segments(frame, guide).forEach(line -> SlopeLabel.draw(canvas, frame, guide.label, line, curves));
    }

    private List<Line2D> segments(PlotFrame frame, Series s) {
        List<Line2D> lines = new ArrayList<>();
        for (int i = 1; i < s.x.length; i++) {
            if (shows(s, i - 1) && shows(s, i)) {
                lines.add(
                        new Line2D.Double(frame.x(s.x[i - 1]), frame.y(s.y[i - 1]), frame.x(s.x[i]), frame.y(s.y[i])));
            }
        }
        return lines;
    }

    /** Draws the legend in centred rows, and returns how many it took. */
    private int drawLegend(Canvas canvas, int top) {
        int rows = 0;
        int width = 0;
        List<Series> row = new ArrayList<>();
        for (Series s : series) {
            if (s.label.isEmpty()) {
                continue;
            }
            if (!row.isEmpty() && width + entryWidth(canvas, s) > Canvas.WIDTH) {
                drawLegendRow(canvas, row, width, top + rows++ * Canvas.LINE);
                row.clear();
                width = 0;
            }
            row.add(s);
            width += entryWidth(canvas, s);
        }
        drawLegendRow(canvas, row, width, top + rows * Canvas.LINE);
        return row.isEmpty() ? rows : rows + 1;
    }

    private static String legendText(Canvas canvas, Series s) {
        return canvas.fitted(s.label, Canvas.WIDTH - KEY_WIDTH - 3 * PlotFrame.GAP);
    }

    private static int entryWidth(Canvas canvas, Series s) {
        return KEY_WIDTH + canvas.width(legendText(canvas, s)) + 3 * PlotFrame.GAP;
    }

    private static void drawLegendRow(Canvas canvas, List<Series> row, int width, int top) {
        double x = (Canvas.WIDTH - width) / 2.0 + PlotFrame.GAP;
        double y = top + Canvas.LINE / 2.0;
        canvas.smooth(true);
        for (Series s : row) {
            if (s.style != Style.MARKERS) {
                s.pen.stroke(canvas.graphics, new Line2D.Double(x, y, x + KEY_WIDTH, y), s.style == Style.DASHED);
            }
            if (hasMarkers(s)) {
                s.pen.mark(canvas.graphics, x + KEY_WIDTH / 2.0, y, false);
            }
            canvas.text(legendText(canvas, s), x + KEY_WIDTH + PlotFrame.GAP * 0.7, y, Canvas.LEFT);
            x += entryWidth(canvas, s);
        }
        canvas.smooth(false);
    }
}
