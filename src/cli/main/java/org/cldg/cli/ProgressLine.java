package org.cldg.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.cldg.warning.Numbers;

/** One line that shows how far a run is. It writes only to a {@link Terminal}, so logs and pipes stay clean. */
final class ProgressLine implements AutoCloseable {
    private static final long REDRAW_NANOS = 200_000_000;
    private static final int BAR = 24;

    /** The weight of the latest interval in the speed. Old ones fade, so a slow warm-up is soon forgotten. */
    private static final double RECENT = 0.2;

    private final PrintWriter err;
    private final LongSupplier clock;
    private long lastDrawn;
    private double lastFraction = Double.NaN;
    private double fractionPerSecond;
    private int width;
    private String pass = "";

    ProgressLine(PrintWriter err, LongSupplier nanoClock) {
        this.err = err;
        this.clock = nanoClock;
    }

    /** Names the pass from now on. The bar and the time left are then those of the pass. */
    void beginPass(int number) {
        pass = "pass " + number + "  ";
        lastFraction = Double.NaN;
        fractionPerSecond = 0;
    }

    void show(double time, double fraction) {
        if (!(err instanceof Terminal)) {
            return;
        }
        long now = clock.getAsLong();
        if (!Double.isNaN(lastFraction)) {
            if (now - lastDrawn < REDRAW_NANOS) {
                return;
            }
            double speed = (fraction - lastFraction) / ((now - lastDrawn) * 1e-9);
            fractionPerSecond += (fractionPerSecond == 0 ? 1 : RECENT) * (speed - fractionPerSecond);
            draw(text(time, fraction));
        }
        lastDrawn = now;
        lastFraction = fraction;
    }

    private String text(double time, double fraction) {
        int filled = (int) (Math.max(0, Math.min(1, fraction)) * BAR);
        long left = Math.round((1 - fraction) / fractionPerSecond);
        return String.format(
                Locale.ROOT,
                "%s[%s%s] %3d%%  %d:%02d:%02d left  t = %s",
                pass,
                "#".repeat(filled),
                ".".repeat(BAR - filled),
                (int) (100 * fraction),
                left / 3600,
                left / 60 % 60,
                left % 60,
                Numbers.brief(time));
    }

    private void draw(String text) {
        err.print("\r" + text + " ".repeat(Math.max(0, width - text.length())));
        err.flush();
        width = text.length();
    }

    /** Wipes the line, so that something else can be printed. It comes back with the next {@link #show}. */
    @Override
    public void close() {
        if (width > 0) {
            // Two columns more, for the ^C that the terminal echoes.
            err.print("\r" + " ".repeat(width + 2) + "\r");
            err.flush();
            width = 0;
        }
    }
}
