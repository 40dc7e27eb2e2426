package org.cldg.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Path2D;

/** How one series looks. Colour and marker change together, so that series differ in grey print too. */
record Pen(Color colour, int marker, float width) {
    /** Okabe and Ito's colours, which stay distinct with every common form of colour blindness. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000};

    /** Markers are regular polygons: their corners, and the angle of the first in turns. */
    private static final int[] CORNERS = {24, 4, 3, 4, 3};

    private static final double[] TURNS = {0, 0.125, 0.75, 0, 0.25};
    private static final double RADIUS = 8;

    /** For guides that are not data. */
    static final Pen GUIDE = new Pen(new Color(0x555555), 0, 2);

    /** For lines that mark a place. */
    static final Pen RULE = new Pen(new Color(0x999999), 0, 1.5f);

    /** For a curve that lies on top of another. */
    static final Pen OVERLAY = new Pen(Color.BLACK, 0, 2);

    /** Returns the pen of a series. The first 35 all differ. */
    static Pen of(int series) {
        return new Pen(new Color(COLOURS[series % COLOURS.length]), series % CORNERS.length, 3);
    }

    void stroke(Graphics2D g, Shape path, boolean dashed) {
        g.setColor(colour);
        float[] dashes = dashed ? new float[] {12, 9} : null;
        g.setStroke(new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, dashes, 0));
        g.draw(path);
    }

    void mark(Graphics2D g, double x, double y, boolean hollow) {
        int corners = CORNERS[marker];
        double radius = RADIUS * (1 + 3.0 / (corners * corners));
        Path2D shape = new Path2D.Double();
        for (int i = 0; i < corners; i++) {
            double angle = 2 * Math.PI * (TURNS[marker] + (double) i / corners);
            extend(shape, x + radius * Math.cos(angle), y + radius * Math.sin(angle), i > 0);
        }
        shape.closePath();
        g.setColor(hollow ? Color.WHITE : colour);
        g.fill(shape);
        stroke(g, shape, false);
    }

    /** Adds a point to a path, joined to the one before or not. */
    static void extend(Path2D path, double x, double y, boolean joined) {
        if (joined) {
            path.lineTo(x, y);
        } else {
            path.moveTo(x, y);
        }
    }
}
