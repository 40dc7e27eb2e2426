package org.cldg.report;

import java.awt.AWTError;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.List;

/** A white picture with text. Printed 10 cm wide, it has 300 dots an inch and 6.5 point letters. */
final class Canvas {
    static final int WIDTH = 1200;
    static final int HEIGHT = 800;

    /** The height of a line of text. */
    static final int LINE = 36;

    static final double LEFT = 0;
    static final double CENTRE = 0.5;
    static final double RIGHT = 1;

    private static final int FONT_SIZE = 26;

    private final BufferedImage image;
    final Graphics2D graphics;
    private final FontMetrics metrics;

    /** Throws {@link FigureException} on a runtime without fonts or their native libraries. */
    Canvas(int height) {
        try {
            image = new BufferedImage(WIDTH, height, BufferedImage.TYPE_3BYTE_BGR);
            graphics = image.createGraphics();
            graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, FONT_SIZE));
            metrics = graphics.getFontMetrics();
        } catch (LinkageError | InternalError | AWTError | RuntimeException e) {
            throw new FigureException(e);
        }
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, WIDTH, height);
    }

    static Canvas stacked(List<Canvas> parts) {
        Canvas whole = new Canvas(parts.stream().mapToInt(Canvas::height).sum());
        int top = 0;
        for (Canvas part : parts) {
            whole.graphics.drawImage(part.image, 0, top, null);
            top += part.height();
        }
        return whole;
    }

    int height() {
        return image.getHeight();
    }

    int width(String text) {
        return metrics.stringWidth(text);
    }

    /** Returns the text, cut short with an ellipsis if it is wider than {@code room}. */
    String fitted(String text, int room) {
        if (width(text) <= room) {
            return text;
        }
        int length = Math.min(text.length(), room / 4);
        while (length > 0 && width(text.substring(0, length) + "…") > room) {
            length--;
        }
        return text.substring(0, length) + "…";
    }

    /** Writes text whose middle is at height y. The anchor is the fraction of its width that lies left of x. */
    void text(String text, double x, double y, double anchor) {
        graphics.setColor(Color.BLACK);
        graphics.drawString(text, (int) Math.round(x - anchor * width(text)), (int) Math.round(y + 0.36 * FONT_SIZE));
    }

    /** Writes text that reads upwards, centred on a point. */
    void uprightText(String text, int x, int y) {
        AffineTransform plain = graphics.getTransform();
        graphics.translate(x, y);
        graphics.transform(AffineTransform.getQuadrantRotateInstance(-1));
        text(text, 0, 0, CENTRE);
        graphics.setTransform(plain);
    }

    /** Turns smoothing on for curves. Frames and images are sharper and quicker without it. */
    void smooth(boolean on) {
        graphics.setRenderingHint(
                RenderingHints.KEY_ANTIALIASING,
                on ? RenderingHints.VALUE_ANTIALIAS_ON : RenderingHints.VALUE_ANTIALIAS_OFF);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    }

    byte[] png() {
        graphics.dispose();
        return Png.of(WIDTH, height(), ((DataBufferByte) image.getRaster().getDataBuffer()).getData());
    }
}
