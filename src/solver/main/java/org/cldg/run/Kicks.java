package org.cldg.run;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cldg.method.Clock;
import org.cldg.method.Evolution;
import org.cldg.method.Trace;
import org.cldg.model.Delta;
import org.cldg.model.InvalidProblemException;
import org.cldg.problem.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The kicks of a run in the order of time, and when each is due. The clock of an evolution says which it has had, so it gets each once
 * however it is stopped, stored or taken again. At the time of a kick, to round-off, the solution is the one after it.
 */
final class Kicks {
    /** Times are the same within this share of their distance from the start. It covers a sum of thousands of intervals. */
    private static final double SAME_TIME = 1e-13;

    /** The kick of one field. */
    record Part(int field, Delta kick) {}

    private final Settings settings;
    private final List<Part> parts;

    Kicks(Settings settings) {
        this.settings = settings;
        parts = IntStream.range(0, settings.fields())
                .boxed()
                .flatMap(field ->
                        settings.equations().get(field).kicks().stream().map(kick -> new Part(field, kick)))
                .sorted(Comparator.comparingDouble(part -> part.kick.at()))
                .toList();
    }

    boolean isEmpty() {
        return parts.isEmpty();
    }

    private static double slack(Clock clock, double time) {
        return 16 * Math.ulp(Math.max(Math.abs(time), Math.abs(clock.start())))
                + SAME_TIME * Math.abs(time - clock.start());
    }

    /** Returns how many lie at or before a time. */
    private int upTo(double time) {
        int count = 0;
        for (int step = Integer.highestOneBit(parts.size()); step > 0; step /= 2) {
            count += count + step <= parts.size()
                            && parts.get(count + step - 1).kick.at() <= time
                    ? step
                    : 0;
        }
        return count;
    }

    /** Returns how many a clock has behind it. */
    private int past(Clock clock) {
        return upTo(Double.isNaN(clock.kicked()) ? clock.time() - slack(clock, clock.time()) : clock.kicked());
    }

    private int reached(Clock clock, double time) {
        return upTo(time + slack(clock, time));
    }

    boolean areDue(Clock clock) {
        return reached(clock, clock.time()) > past(clock);
    }

    /** Returns what {@link Clock#kicked} is once a run is steered to a time. Its new kicks there count, unless it has had some there. */
    double kickedAfterSteering(Clock clock, double time) {
        double slack = slack(clock, time);
        return Math.abs(time - clock.time()) <= slack && past(clock) > upTo(time - slack) ? clock.kicked() : Double.NaN;
    }

    /** Throws if the way from one time to another goes back over a kick. */
    void requireForwards(Clock clock, double from, double end) {
        int first = reached(clock, end);
        if (first < reached(clock, from)) {
            throw new InvalidProblemException(
                    "end",
                    "the run would go backwards over the kick at t = "
                            + parts.get(first).kick.at()
                            + ", and cannot undo it; end at or after that time, or take that delta out of the potential");
        }
    }

    /** Has the next step land on the next kick, unless that is the end to round-off. */
    void aim(Clock clock, double end) {
        int next = past(clock);
        double time = next < parts.size() ? parts.get(next).kick.at() : Double.POSITIVE_INFINITY;
        clock.pauseAt(Math.abs(time - end) <= slack(clock, end) ? Double.POSITIVE_INFINITY : time);
    }

    /** Returns those that are due, if there are any. */
    @Nullable
    KickInstant due(Clock clock) {
        return areDue(clock)
                ? new KickInstant(settings, parts.subList(past(clock), reached(clock, clock.time())))
                : null;
    }

    /** Gives an evolution those that are due. If that throws, they still are. */
    void give(Evolution evolution) {
        Clock clock = evolution.clock();
        KickInstant due = due(clock);
        if (due != null && settings.adapts()) {
            evolution.kick(due);
        } else if (due != null) {
            KickCheck.kick(settings, evolution, due);
        }
        double now = clock.time() + slack(clock, clock.time());
        clock.setKicked(clock.kicked() > now && evolution.lastStep() >= 0 ? clock.kicked() : now);
    }

    /** The same for a new evolution, which is closed if that throws. */
    void begin(Evolution opened) {
        try {
            give(opened);
        } catch (RuntimeException | Error failed) {
            opened.close();
            throw failed;
        }
    }

    /** Gives them right after a step, and returns the trace of both. */
    Trace giveTraced(Evolution evolution) {
        Trace step = evolution.trace();
        KickInstant due = due(evolution.clock());
        Trace both = due == null ? step : new KickTrace.AfterStep(step, new KickTrace(settings, due, evolution));
        give(evolution);
        return both;
    }
}
