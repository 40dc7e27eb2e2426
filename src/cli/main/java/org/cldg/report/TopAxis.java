package org.cldg.report;

import java.util.Comparator;
import java.util.List;

/** A second scale above a plot, whose values are {@code product} / x, as a frequency is to a wavelength. All x must be positive. */
public record TopAxis(String label, double product) {
    /** The room that it takes. */
    static final int HEIGHT = 2 * Canvas.LINE;

    /** Returns its ticks over an axis, from left to right. They spread out towards large x, so a wide range gets more. */
    List<Axis.Tick> ticksOver(Axis below) {
        return Axis.linear(label, product / below.high(), product / below.low())
                .linearTicks(below.high() > 1.5 * below.low() ? 12 : 7)
                .stream()
                .map(tick -> new Axis.Tick(product / tick.value(), tick.label()))
                .sorted(Comparator.comparingDouble(Axis.Tick::value))
                .toList();
    }
}
