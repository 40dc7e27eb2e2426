package org.cldg.watch;

import java.util.Map;
import java.util.Optional;
import org.cldg.archive.Archive;
import org.cldg.features.StandIn;
import org.cldg.method.Clock;
import org.cldg.method.Fields;
import org.cldg.model.Boundary;
import org.cldg.model.Mesh;
import org.cldg.model.RealFunction;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.End;
import org.cldg.problem.Settings;
import org.cldg.warning.Numbers;
import org.cldg.warning.Warnings;

/**
 * Warns of a pulse that reaches an end of the domain, and of data that is not 0 at a wall or an open end. All are judged against the
 * peak of |u|. That is costly to find, and is only sought where the root mean square, which it exceeds, does not decide.
 */
public final class EdgeWatch {
    /** Heights at the ends, relative to the peak: a pulse starts below the first, and has arrived at the second. */
    private static final double CLEAR = 0.02;

    private static final double ARRIVED = 0.1;

    /** Data is cut off at an open end, which gets a warning from this height on. */
    private static final double SMALL = 1e-3;

    /** The ends are read this fraction of the domain inside, because u is 0 on a Dirichlet wall. */
    private static final double[] DEPTHS = {0, 0.005, 0.01, 0.02};

    private static final int PEAK_SAMPLES = 1000;

    private final Settings settings;
    private final Clock clock;
    private final Warnings warnings;

    /** For each end: whether it turns a pulse back, whether it holds u at 0, and whether it is open. */
    private final boolean[] closed = new boolean[2];

    private final boolean[] held = new boolean[2];
    private final boolean[] open = new boolean[2];

    /** Whether a pulse that started clear of the ends is yet to reach one. */
    private boolean watching;

    /** The peak when it was last found, or 0. */
    private double peak;

    /** Whether the peak stands for the largest so far, so that an absorber's remains raise no alarm. */
    private boolean lossy;

    public EdgeWatch(Settings settings, Clock clock, Warnings warnings) {
        this.settings = settings;
        this.clock = clock;
        this.warnings = warnings;
        Mesh mesh = settings.mesh();
        for (int side = 0; side < 2; side++) {
            End end = new End(mesh, side);
            boolean isPlain = settings.equations().stream().map(end::value).allMatch(Optional::isEmpty);
            open[side] = end.boundary() == Boundary.OPEN;
            held[side] = end.boundary() == Boundary.DIRICHLET && isPlain;
            closed[side] = !open[side] && isPlain && !end.isAxis();
        }
    }

    /** Decides whether the solution is a localised pulse. */
    public void begin(Fields u, double charge) {
        peak = 0;
        Mesh mesh = settings.mesh();
        if (clock.steps() == 0 && reaches(u, charge, atDepth(u, 0, held), ARRIVED)) {
            warnings.add(
                    Kind.WALLS,
                    Map.of(),
                    "the initial data is not 0 at the Dirichlet walls, and that jump makes waves that no mesh resolves;"
                            + " make it vanish there, or choose another boundary");
        }
        double small = settings.adapts() ? Math.min(SMALL, 100 * settings.tolerance()) : SMALL;
        if (clock.steps() == 0 && reaches(u, charge, atDepth(u, 0, open), small)) {
            warnings.add(
                    Kind.OPEN,
                    Map.of("share", atDepth(u, 0, open) / peak),
                    "the initial data has %.1e of its peak at an open end, and counts as 0 beyond it; widen the domain until"
                            + " the data is negligible there",
                    atDepth(u, 0, open) / peak);
        }
        lossy = !settings.conservesCharge();
        watching = charge > 0 && !isDrivenAtAnEnd(mesh) && !reaches(u, charge, atEnds(u), CLEAR);
    }

    /** A source that fills the domain brings no pulse to its ends. */
    private boolean isDrivenAtAnEnd(Mesh mesh) {
        for (int field = 0; field < settings.fields(); field++) {
            RealFunction source = StandIn.source(settings, field).orElse(x -> 0);
            double middle = Math.abs(source.at(mesh.left() + 0.47 * settings.length()));
            if (Math.abs(source.at(mesh.left())) + Math.abs(source.at(mesh.right())) > CLEAR * middle) {
                return true;
            }
        }
        return false;
    }

    /** Lets the next check see that the peak has fallen. */
    public void forgetPeak() {
        peak = lossy ? peak : 0;
    }

    /** Checks against the present peak, and leaves the scheduled checks the one that they know. */
    public void checkAfresh(Fields u, double charge) {
        double known = peak;
        forgetPeak();
        check(u, charge);
        peak = known;
    }

    public void check(Fields u, double charge) {
        if (lossy && peak == 0 && watching) {
            peak = findPeak(u);
        }
        if (watching && reaches(u, charge, atEnds(u), ARRIVED)) {
            watching = false;
            warnings.add(
                    Kind.EDGE,
                    Map.of("peak", peak),
                    "the pulse has reached the edge of the domain by t = %s and %s; unless that is meant, widen the"
                            + " domain, end sooner, make that end open, or absorb it with %s",
                    Numbers.brief(clock.time()),
                    settings.mesh().boundary() == Boundary.PERIODIC ? "comes back in at the other end" : "is reflected",
                    absorbingLayer(u, charge));
        }
    }

    /** Returns a layer on the outer sixth of each side, in which a wave of the typical speed loses all but a trace. */
    private String absorbingLayer(Fields u, double charge) {
        double width = settings.length() / 6;
        double speed = 2 * settings.dispersion() * Math.max(u.gradientNorm() / Math.sqrt(charge), 1 / width);
        double middle = settings.mesh().left() + settings.length() / 2;
        String layer = (clock.time() > clock.start() ? "-" : "+")
                + Numbers.brief(30 * speed / (width * width * width), 2) + "i*max(0, abs(x"
                + (middle == 0 ? "" : (middle > 0 ? " - " : " + ") + Numbers.brief(Math.abs(middle))) + ") - "
                + Numbers.brief(2 * width, 3) + ")^2";
        return StandIn.multiplier(settings, 0).isEmpty()
                ? "potential = \"" + layer + "\""
                : "the term " + layer + " in the potential";
    }

    /** Returns whether a height is over this share of the peak. */
    private boolean reaches(Fields u, double charge, double height, double share) {
        if (height
                <= share
                        * Math.max(
                                peak,
                                Math.sqrt(charge
                                        / (settings.length()
                                                * settings.mesh()
                                                        .weight(settings.mesh().right()))))) {
            return false;
        }
        peak = Math.max(lossy ? peak : 0, findPeak(u));
        return height > share * peak;
    }

    /** Reads as many points in every cell, so that they follow a graded mesh. */
    private double findPeak(Fields u) {
        int samples = (int) Math.min(PEAK_SAMPLES, 2L * u.unknowns());
        Mesh mesh = u.mesh();
        double largest = 0;
        for (int i = 0; i < samples; i++) {
            double cells = (i + 0.5) * mesh.cells() / samples;
            largest = Math.max(largest, u.density(mesh.face((int) cells) + cells % 1 * mesh.width((int) cells)));
        }
        return Math.sqrt(largest);
    }

    private double atEnds(Fields u) {
        double largest = 0;
        for (double depth : DEPTHS) {
            largest = Math.max(largest, atDepth(u, depth, closed));
        }
        return largest;
    }

    private double atDepth(Fields u, double depth, boolean[] ends) {
        Mesh mesh = settings.mesh();
        double distance = depth * settings.length();
        return Math.sqrt(Math.max(
                ends[0] ? u.density(mesh.left() + distance) : 0, ends[1] ? u.density(mesh.right() - distance) : 0));
    }

    public void store(Archive archive) {
        archive.section("edges");
        watching = archive.flag(watching);
        peak = archive.number(peak);
        lossy = archive.flag(lossy);
    }
}
