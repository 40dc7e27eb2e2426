package org.cldg.report;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A quantity over x (across) and t (upwards) in colour, with a colour bar. Where several samples share a pixel it
 * shows the largest, so that no narrow peak is lost. NaN is grey. Arrays are read by {@link #png}, not copied.
 */
public final class SpaceTimePlot {
    /** Nine even steps along viridis, whose lightness rises steadily for every kind of colour vision. */
    private static final int[] VIRIDIS = {
        0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
    };

    private static final int[] SHADES = shades(256);
    private static final int NOT_A_NUMBER = 0xC8C8C8;
    private static final int BAR_WIDTH = 28;

    private final String quantity;
    private final double[] x;
    private final double[] t;
    private final double[][] values;
    private String xLabel = "x";
    private String tLabel = "t";
    private @Nullable TopAxis topAxis;

    /**
     * Plots values[n][i] at time t[n] and position x[i]. Positions increase, and times increase or decrease; neither
     * need be evenly spaced. The name of the quantity labels the colour bar.
     */
    public SpaceTimePlot(String quantity, double[] x, double[] t, double[][] values) {
        if (x.length == 0 || t.length == 0 || values.length != t.length) {
            throw new IllegalArgumentException("a space-time plot needs a position, a time, and one row for each time");
        }
        boolean backwards = t[0] > t[t.length - 1];
        this.quantity = quantity;
        this.x = x;
        this.t = new double[t.length];
        this.values = new double[t.length][];
        for (int n = 0; n < t.length; n++) {
            if (values[n].length != x.length) {
                throw new IllegalArgumentException("row " + n + " does not have one value for each position");
            }
            int place = backwards ? t.length - 1 - n : n;
            this.t[place] = t[n];
            this.values[place] = values[n];
        }
    }

    /** Names the axes, in place of x and t. */
    public SpaceTimePlot labels(String across, String upwards) {
        xLabel = across;
        tLabel = upwards;
        return this;
    }

    /** Adds a second scale for x. */
    public SpaceTimePlot topAxis(TopAxis axis) {
        topAxis = axis;
        return this;
    }

    /**
     * Draws the plot, 1200 by 800 pixels.
     *
     * @throws FigureException if this Java installation cannot draw
     */
    public byte[] png() {
        Canvas canvas = new Canvas(Canvas.HEIGHT);
        Axis across = Axis.linear(xLabel, x[0], x[x.length - 1]);
        Axis upwards = Axis.linear(tLabel, t[0], t[t.length - 1]);
        Axis scale = scale();
        int right = 2 * PlotFrame.GAP + BAR_WIDTH + PlotFrame.labelRoom(canvas, scale);
        int top = 2 * PlotFrame.GAP + (topAxis == null ? 0 : TopAxis.HEIGHT);
        PlotFrame frame = new PlotFrame(canvas, across, upwards, top, right);
        Rectangle box = frame.box;
        canvas.graphics.drawImage(picture(box, across, upwards, scale), box.x, box.y, null);
        frame.drawAxes();
        if (topAxis != null) {
            frame.drawTop(topAxis);
        }

        Rectangle bar = new Rectangle(box.x + box.width + 2 * PlotFrame.GAP, box.y, BAR_WIDTH, box.height);
        for (int row = 0; row < bar.height; row++) {
            canvas.graphics.setColor(new Color(shade(1 - (row + 0.5) / bar.height)));
            canvas.graphics.fillRect(bar.x, bar.y + row, bar.width, 1);
        }
        frame.outline(bar);
        frame.drawVertical(scale, bar.x + bar.width, 1);
        return canvas.png();
    }

    /** The scale includes 0, so that round-off on a constant does not show as a pattern. */
    private Axis scale() {
        double min = 0;
        double max = 0;
        for (double[] row : values) {
            for (double value : row) {
                if (Double.isFinite(value)) {
                    min = Math.min(min, value);
                    max = Math.max(max, value);
                }
            }
        }
        return Axis.linear(quantity, min, max);
    }

    private BufferedImage picture(Rectangle box, Axis across, Axis upwards, Axis scale) {
        Resampling columns = new Resampling(x, across, box.width);
        double[][] byColumn = new double[box.width][t.length];
        for (int n = 0; n < t.length; n++) {
            for (int column = 0; column < box.width; column++) {
                byColumn[column][n] = scale.fraction(columns.at(column, values[n]));
            }
        }
        Resampling rows = new Resampling(t, upwards, box.height);
        BufferedImage picture = new BufferedImage(box.width, box.height, BufferedImage.TYPE_INT_RGB);
        int[] pixels = ((DataBufferInt) picture.getRaster().getDataBuffer()).getData();
        for (int column = 0; column < box.width; column++) {
            for (int row = 0; row < box.height; row++) {
                pixels[(box.height - 1 - row) * box.width + column] = shade(rows.at(row, byColumn[column]));
            }
        }
        return picture;
    }

    private static int shade(double fraction) {
        int index = Math.max(0, Math.min(SHADES.length - 1, (int) (fraction * SHADES.length)));
        return Double.isNaN(fraction) ? NOT_A_NUMBER : SHADES[index];
    }

    private static int[] shades(int count) {
        int[] shades = new int[count];
        for (int i = 0; i < count; i++) {
            double position = i * (VIRIDIS.length - 1.0) / (count - 1);
            int below = Math.min(VIRIDIS.length - 2, (int) position);
            for (int shift = 0; shift < 24; shift += 8) {
                int from = (VIRIDIS[below] >> shift) & 0xFF;
                int to = (VIRIDIS[below + 1] >> shift) & 0xFF;
                shades[i] |= (int) Math.round(from + (position - below) * (to - from)) << shift;
            }
        }
        return shades;
    }

    /** From samples to pixels along one axis: the largest sample in a pixel or, with none, linear interpolation. */
    private static final class Resampling {
        /** The first sample at or beyond the start of each pixel, and one more entry for the end of the last. */
        private final int[] first;

        private final int[] below;
        private final double[] weight;

        Resampling(double[] points, Axis axis, int pixels) {
            first = new int[pixels + 1];
            below = new int[pixels];
            weight = new double[pixels];
            for (int p = 0; p < pixels; p++) {
                first[p] = p == 0 ? 0 : firstFrom(points, axis.value((double) p / pixels));
                double centre = axis.value((p + 0.5) / pixels);
                int above = firstFrom(points, centre);
                below[p] = Math.max(0, above - 1);
                boolean between = above > 0 && above < points.length;
                weight[p] = between ? (centre - points[above - 1]) / (points[above] - points[above - 1]) : 0;
            }
            first[pixels] = points.length;
        }

        private static int firstFrom(double[] points, double value) {
            int found = Arrays.binarySearch(points, value);
            return found >= 0 ? found : -found - 1;
        }

        double at(int pixel, double[] samples) {
            if (first[pixel + 1] - first[pixel] == 0) {
                double from = samples[below[pixel]];
                return weight[pixel] == 0 ? from : from + weight[pixel] * (samples[below[pixel] + 1] - from);
            }
            double largest = Double.NEGATIVE_INFINITY;
            for (int i = first[pixel]; i < first[pixel + 1]; i++) {
                largest = Math.max(largest, samples[i]);
            }
            return largest;
        }
    }
}
