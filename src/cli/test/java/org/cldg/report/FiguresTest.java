package org.cldg.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FiguresTest {
    private static final int FIRST_COLOUR = 0x0072B2;
    private static final int BRIGHTEST = 0xFDE725;

    private static List<String> labels(Axis axis) {
        return axis.ticks().stream()
                .map(Axis.Tick::label)
                .filter(s -> !s.isEmpty())
                .toList();
    }

    /** Counts the pixels of one colour left of a column. */
    private static long count(byte[] png, int colour, int width) throws IOException {
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
        return Arrays.stream(pixels).filter(p -> (p & 0xFFFFFF) == colour).count();
    }

    @Test
    void aRoundFrequencyStandsOverItsWavelength() {
        List<Axis.Tick> ticks = new TopAxis("THz", 3e5).ticksOver(Axis.linear("nm", 550, 1300));
        assertEquals(new Axis.Tick(600, "500"), ticks.get(0));
        assertEquals(new Axis.Tick(1200, "250"), ticks.get(ticks.size() - 1));
    }

    @Test
    void ticksAreRoundNumbers() {
        assertEquals(List.of("−20", "−10", "0", "10", "20"), labels(Axis.linear("", -25, 25)));
        assertEquals(List.of("0", "0.1", "0.2", "0.3", "0.4"), labels(Axis.linear("", 0, 0.4)));
        assertEquals(List.of("0", "1×10⁻¹⁵", "2×10⁻¹⁵", "3×10⁻¹⁵", "4×10⁻¹⁵"), labels(Axis.linear("", 0, 4e-15)));
        assertEquals(List.of("100", "200", "500"), labels(Axis.logarithmic("", 60, 600)));
        assertEquals(List.of("10⁻⁴", "10⁻³", "10⁻²"), labels(Axis.logarithmic("", 5e-5, 5e-2)));
    }

    @Property(tries = 300, seed = "1")
    void everyRangeGetsAFewLabelsOnTheAxis(
            @ForAll @IntRange(min = -320, max = 307) int size, @ForAll @IntRange(min = -20, max = 20) int spread) {
        double min = 1.7 * Math.pow(10, size);
        double max = Math.min(Double.MAX_VALUE, min * (1 + Math.pow(10, spread)));
        for (Axis axis :
                List.of(Axis.linear("", min, max), Axis.linear("", -max, min), Axis.logarithmic("", min, max))) {
            int labels = labels(axis).size();
            assertTrue(labels >= 2 && labels <= 10, labels(axis).toString());
            axis.ticks().forEach(tick -> assertEquals(0.5, axis.fraction(tick.value()), 0.501));
        }
    }

    @Test
    void pointsThatCannotBeShownAreLeftOutAndALoneOneIsMarked() throws IOException {
        double[] x = {1, 2, 3, 4};
        byte[] none = new LinePlot("x", "y").logY().line("", x, new double[4]).png();
        assertEquals(0, count(none, FIRST_COLOUR, Canvas.WIDTH));
        double[] y = {0, 5, Double.NaN, -1};
        byte[] one = new LinePlot("x", "y").logY().line("", x, y).png();
        assertEquals(Math.PI * 9 * 9, count(one, FIRST_COLOUR, Canvas.WIDTH), 50);
    }

    @Test
    void aPeakNarrowerThanAPixelShows() throws IOException {
        double[] x = new double[20_000];
        Arrays.setAll(x, i -> i);
        double[] row = new double[x.length];
        row[4321] = 1;
        byte[] png = new SpaceTimePlot("|u|", x, new double[] {0}, new double[][] {row}).png();
        assertEquals(670, count(png, BRIGHTEST, Canvas.WIDTH / 2), 30);
    }

    @Test
    void timeRunsUpwardsAlsoInABackwardRun() {
        double[] x = {0, 1};
        double[] early = {0, 1};
        double[] late = {2, 3};
        assertArrayEquals(
                new SpaceTimePlot("u", x, new double[] {0, 1}, new double[][] {early, late}).png(),
                new SpaceTimePlot("u", x, new double[] {1, 0}, new double[][] {late, early}).png());
    }
}
