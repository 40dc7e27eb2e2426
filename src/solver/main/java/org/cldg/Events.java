package org.cldg;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.TreeSet;
import org.cldg.Scan.Find;
import org.cldg.model.Profile;

/** The jumps and short pulses of the coefficients between two times, which a step could pass without seeing them. */
final class Events {
    static final int SAMPLES = 2048;

    /** A jump within this share of a fixed step's end counts as being on it. */
    static final double ON_A_STEP = 1e-6;

    private static final int STEPS_IN_A_PULSE = 16;

    /** A pulse that is too wide to be found is met by this many steps over the whole run. */
    private static final int FEWEST_STEPS = 32;

    private final double from;
    private final double to;
    private final double ulp;
    private final boolean varies;
    private final NavigableSet<Find> finds = new TreeSet<>();

    /** Each jump, and the near edge of each pulse. */
    private final NavigableSet<Double> stops = new TreeSet<>();

    private double widest;
    private OptionalDouble gaveUp = OptionalDouble.empty();

    /** Searches with about this many samples, and keeps what earlier searches have found. */
    Events(Settings settings, List<Varying> terms, double from, double to, int samples, List<Find> earlier) {
        this.from = from;
        this.to = to;
        ulp = Math.ulp(Math.max(Math.abs(from), Math.abs(to)));
        varies = from != to && !terms.isEmpty();
        earlier.forEach(this::add);
        for (Varying term : varies ? terms : List.<Varying>of()) {
            Profile sum = new Survey.RealProfile(term.overTime(Probe.positions(settings)));
            Scan scan = Scan.of(
                    settings, sum, Math.min(from, to), Math.max(from, to), samples, settings.events(), Scan.FAINT);
            scan.finds().forEach(this::add);
            gaveUp = gaveUp.isPresent() ? gaveUp : scan.gaveUp();
        }
    }

    private void add(Find found) {
        Find find = Scan.known(finds, found, ulp);
        finds.add(find);
        stops.add(to > from ? find.left() : find.right());
        widest = Math.max(widest, find.width());
    }

    /** Returns whether any coefficient reads t. */
    boolean varies() {
        return varies;
    }

    /** Returns them in the order of time. */
    List<Find> finds() {
        return List.copyOf(finds);
    }

    /** Returns a time near which there were more than the search could follow. */
    OptionalDouble gaveUp() {
        return gaveUp;
    }

    /** Returns how far from a jump, in the direction of the run, a coefficient is surely on one side of it. */
    double rounding() {
        return varies ? Math.copySign(8 * ulp, to - from) : 0;
    }

    /** Returns times that stand for the run: this many spread over it, two between each two events, and those of pulses and hints. */
    List<Double> samples(int spread, double[] hinted) {
        List<Double> times = new ArrayList<>();
        for (int n = 0; n < spread; n++) {
            times.add(from + (to - from) * (n + (n + 1) * Scan.OFFSET % 1) / spread);
        }
        double first = Math.min(from, to);
        double last = Math.max(from, to);
        NavigableSet<Double> marks = new TreeSet<>(List.of(last));
        finds.forEach(find -> marks.add(find.centre()));
        Hints hints = new Hints(varies ? hinted : new double[0], first, last);
        for (int i = 0; i < hints.count(); i++) {
            marks.add(hints.at(i));
        }
        for (double mark : marks) {
            if (mark - first > 64 * ulp) {
                times.addAll(List.of(first + 0.31 * (mark - first), first + 0.73 * (mark - first), mark - 16 * ulp));
                first = mark;
            }
        }
        return times;
    }

    /** Returns the time that no step from now may pass: the next event, or the end. */
    double nextStop(double now) {
        double apart = 4 * rounding();
        Double next = to > from ? stops.higher(now + apart) : stops.lower(now + apart);
        return next != null && Math.abs(to - next) > Math.abs(apart) ? next : to;
    }

    /** Returns the longest step that may start now. */
    double longest(double now) {
        double size = varies ? Math.abs(to - from) / FEWEST_STEPS : Double.POSITIVE_INFINITY;
        double near = 64 * ulp;
        double earliest = now - widest - near;
        for (Find find : finds.subSet(new Find(earliest, earliest), new Find(now + near, now + near))) {
            if (!find.isJump() && now <= find.right() + near) {
                size = Math.min(size, find.width() / STEPS_IN_A_PULSE);
            }
        }
        return size;
    }

    /** Warns of an event that the fixed steps from the clock's time on do not resolve. */
    void warnOfMissed(Clock clock, int stages, Warnings warnings) {
        double dt = clock.dt();
        double lastJump = Double.NEGATIVE_INFINITY;
        for (Find find : finds) {
            if (find.isJump() && Math.abs(Math.IEEEremainder(find.left() - clock.time(), dt)) > ON_A_STEP * dt) {
                warnings.add(
                        Warnings.Kind.EVENT,
                        "the time step straddles a jump of the equation at t = %s, which costs the high order; choose dt so"
                                + " that a step ends there, or give a tolerance",
                        Warnings.brief(find.left(), 10));
            } else if (find.isJump() ? find.left() - lastJump < dt / 2 : find.width() * stages < 6 * dt) {
                warnings.add(
                        Warnings.Kind.EVENT,
                        "the time step is too long for a short pulse of the equation at t = %s; use dt = %s, or give a"
                                + " tolerance, which chooses the steps",
                        Warnings.brief(find.centre()),
                        Warnings.roundedDown(find.isJump() ? find.left() - lastJump : find.width() / STEPS_IN_A_PULSE));
            }
            lastJump = find.isJump() ? find.left() : lastJump;
        }
    }
}
