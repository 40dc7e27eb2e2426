package org.cldg.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.List;

/** The box that holds a plot's data, with its two axes. */
final class PlotFrame {
    static final int GAP = 14;

    private static final int TICK = 10;
    private static final int RULE = 2;
    private static final Color GRID = new Color(0xE4E4E4);

    private final Canvas canvas;
    private final Axis horizontal;
    private final Axis vertical;
    final Rectangle box;

    /** Fills the canvas but for margins at the top and the right, and the room that the labels need. */
    PlotFrame(Canvas canvas, Axis horizontal, Axis vertical, int top, int right) {
        this.canvas = canvas;
        this.horizontal = horizontal;
        this.vertical = vertical;
        int left = labelRoom(canvas, vertical);
        int end = Canvas.WIDTH - Math.max(right, widestLabel(canvas, horizontal) / 2 + GAP);
        box = new Rectangle(left, top, end - left, canvas.height() - top - 2 * Canvas.LINE - 2 * GAP);
    }

    /** Returns the width that a vertical axis takes beside its box. */
    static int labelRoom(Canvas canvas, Axis axis) {
        return widestLabel(canvas, axis) + Canvas.LINE + TICK + 2 * GAP;
    }

    private static int widestLabel(Canvas canvas, Axis axis) {
        int widest = 0;
        for (Axis.Tick tick : axis.ticks()) {
            widest = Math.max(widest, canvas.width(tick.label()));
        }
        return widest;
    }

    /** Writes a title if there is one, and returns the height at which the space below it begins. */
    static int title(Canvas canvas, String title) {
        canvas.text(
                canvas.fitted(title, Canvas.WIDTH - 2 * GAP),
                Canvas.WIDTH / 2.0,
                GAP + Canvas.LINE / 2.0,
                Canvas.CENTRE);
        return title.isEmpty() ? GAP : GAP + Canvas.LINE;
    }

    double x(double value) {
        return box.x + box.width * horizontal.fraction(value);
    }

    double y(double value) {
        return y(vertical, value);
    }

    private double y(Axis axis, double value) {
        return box.y + box.height * (1 - axis.fraction(value));
    }

    void drawGrid() {
        Graphics2D g = canvas.graphics;
        g.setColor(GRID);
        for (Axis.Tick tick : horizontal.ticks()) {
            if (!tick.label().isEmpty()) {
                g.fillRect((int) Math.round(x(tick.value())), box.y, 1, box.height);
            }
        }
        for (Axis.Tick tick : vertical.ticks()) {
            if (!tick.label().isEmpty()) {
                g.fillRect(box.x, (int) Math.round(y(tick.value())), box.width, 1);
            }
        }
    }

    void drawAxes() {
        outline(box);
        drawHorizontal(horizontal.label(), horizontal.ticks(), box.y + box.height, 1);
        drawVertical(vertical, box.x, -1);
    }

    void drawTop(TopAxis top) {
        drawHorizontal(top.label(), top.ticksOver(horizontal), box.y, -1);
    }

    /** Draws rising ticks along an edge, with their labels above (side −1) or below (+1). */
    private void drawHorizontal(String label, List<Axis.Tick> ticks, int edge, int side) {
        double free = 0;
        for (Axis.Tick tick : ticks) {
            int at = (int) Math.round(x(tick.value()));
            canvas.graphics.fillRect(at - 1, side < 0 ? edge - length(tick) : edge, RULE, length(tick));
            double half = canvas.width(tick.label()) / 2.0;
            if (half > 0 && at - half >= free) {
                canvas.text(tick.label(), at, edge + side * (TICK + Canvas.LINE / 2.0), Canvas.CENTRE);
                free = at + half + GAP;
            }
        }
        canvas.text(
                canvas.fitted(label, box.width),
                box.getCenterX(),
                edge + side * (GAP + 1.5 * Canvas.LINE),
                Canvas.CENTRE);
    }

    /** Draws an axis as tall as the box along an edge, with its labels on the left (side −1) or the right (+1). */
    void drawVertical(Axis axis, int edge, int side) {
        for (Axis.Tick tick : axis.ticks()) {
            int at = (int) Math.round(y(axis, tick.value()));
            canvas.graphics.fillRect(side < 0 ? edge - length(tick) : edge, at - 1, length(tick), RULE);
            canvas.text(tick.label(), edge + side * (TICK + GAP / 2.0), at, side < 0 ? Canvas.RIGHT : Canvas.LEFT);
        }
        int distance = labelRoom(canvas, axis) - GAP / 2 - Canvas.LINE / 2;
        canvas.uprightText(canvas.fitted(axis.label(), box.height), edge + side * distance, (int) box.getCenterY());
    }

    void outline(Rectangle r) {
        Graphics2D g = canvas.graphics;
        g.setColor(Color.BLACK);
        g.fillRect(r.x - 1, r.y - 1, r.width + RULE, RULE);
        g.fillRect(r.x - 1, r.y + r.height - 1, r.width + RULE, RULE);
        g.fillRect(r.x - 1, r.y - 1, RULE, r.height + RULE);
        g.fillRect(r.x + r.width - 1, r.y - 1, RULE, r.height + RULE);
    }

    private static int length(Axis.Tick tick) {
        return tick.label().isEmpty() ? TICK / 2 + 1 : TICK;
    }
}
