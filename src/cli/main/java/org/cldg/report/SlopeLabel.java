package org.cldg.report;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** Writes a guide's slope beside it, where that covers no curve if such a place exists. */
final class SlopeLabel {
    /** Places along the guide, in order of preference. */
    private static final double[] PLACES = {0.5, 0.7, 0.3, 0.9, 0.1};

    private SlopeLabel() {}

    /** All positions are in pixels. */
    static void draw(Canvas canvas, PlotFrame frame, String text, Line2D guide, List<Line2D> curves) {
        Rectangle2D box = choose(frame, guide, canvas.width(text), curves);
        canvas.text(text, box.getX(), box.getCenterY(), Canvas.LEFT);
    }

    private static Rectangle2D choose(PlotFrame frame, Line2D guide, int width, List<Line2D> curves) {
        for (boolean below : new boolean[] {true, false}) {
            for (double place : PLACES) {
                Rectangle2D box = box(guide, place, below, width);
                if (frame.box.contains(box) && curves.stream().noneMatch(box::intersectsLine)) {
                    return box;
                }
            }
        }
        return box(guide, PLACES[0], true, width);
    }

    /** The box touches the guide with one corner, and extends to the side on which the guide moves away from it. */
    private static Rectangle2D box(Line2D guide, double place, boolean below, int width) {
        double x = guide.getX1() + place * (guide.getX2() - guide.getX1());
        double y = guide.getY1() + place * (guide.getY2() - guide.getY1());
        boolean rises = (guide.getX2() > guide.getX1()) == (guide.getY2() < guide.getY1());
        return new Rectangle2D.Double(rises == below ? x : x - width, below ? y : y - Canvas.LINE, width, Canvas.LINE);
    }
}
