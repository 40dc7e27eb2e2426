package org.cldg.io.samples;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cldg.io.text.Quoting;
import org.cldg.io.text.Setting;
import org.cldg.model.Boundary;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;

/** Fits samples to a domain: decides what u is between the outer samples and the ends. */
public final class SampledProfile {
    /** Below this share of the peak, a value counts as the tail of a pulse. */
    private static final double NEGLIGIBLE = 1e-3;

    /** Positions closer than this share of the spacing differ by rounding only. */
    private static final double ROUNDING = 0.05;

    /** Samples copied across each periodic end; more than a stencil needs, since it may pass some over. */
    private static final int GHOSTS = 32;

    private final Samples samples;
    private final Mesh mesh;
    private final Setting origin;
    private final Consumer<String> warn;
    private final int last;
    private final double tail;

    private SampledProfile(Samples samples, Mesh mesh, Setting origin, Consumer<String> warn) {
        this.samples = samples;
        this.mesh = mesh;
        this.origin = origin;
        this.warn = warn;
        last = samples.count() - 1;
        double peak = IntStream.rangeClosed(0, last)
                .mapToDouble(samples::modulus)
                .max()
                .orElseThrow();
        tail = Math.max(NEGLIGIBLE * peak, samples.noise());
    }

    public static Profile of(Samples samples, Mesh mesh, Setting origin, Consumer<String> warn) {
        return new SampledProfile(samples, mesh, origin, warn).fit();
    }

    private Profile fit() {
        double[] x = samples.x();
        if (x[last] <= mesh.left() || x[0] >= mesh.right() || !Double.isFinite(x[last] - x[0])) {
            throw origin.fault(extent(samples, mesh) + "; set the domain to that of the samples, in the same units");
        }
        // A periodic file may leave out either end point, and its last gap may be as wide as any other.
        boolean periodic = mesh.boundary() == Boundary.PERIODIC;
        double before = x[0] - mesh.left();
        double after = mesh.right() - x[last];
        double slack = (1 + ROUNDING) * widestGap(0, last);
        double rounding = ROUNDING * Math.min(x[1] - x[0], x[last] - x[last - 1]);
        if (periodic && Math.max(before, after) <= slack && before + after >= -rounding) {
            if (before + after > rounding) {
                return wrapped(samples.count());
            }
            if (Math.hypot(samples.re()[last] - samples.re()[0], samples.im()[last] - samples.im()[0])
                    <= tail + samples.noise()) {
                return wrapped(last);
            }
            warn("the samples differ at the two ends of the periodic domain, so u jumps there; widen the domain, or"
                    + " choose walls");
        }
        return open(before, after);
    }

    private Profile wrapped(int count) {
        double period = mesh.right() - mesh.left();
        int length = count + 2 * GHOSTS;
        Samples ring = new Samples(new double[length], new double[length], new double[length]);
        for (int k = 0; k < length; k++) {
            int source = Math.floorMod(k - GHOSTS, count);
            ring.x()[k] = samples.x()[source] + Math.floorDiv(k - GHOSTS, count) * period;
            ring.re()[k] = samples.re()[source];
            ring.im()[k] = samples.im()[source];
        }
        return new Interpolant(ring);
    }

    /** An end within one spacing is reached by extrapolation. Further out, a pulse that has died away goes on as 0. */
    private Profile open(double before, double after) {
        boolean shortLeft = before > (1 + ROUNDING) * widestGap(0, 1);
        boolean shortRight = after > (1 + ROUNDING) * widestGap(last - 1, last);
        if ((shortLeft && samples.modulus(0) > tail) || (shortRight && samples.modulus(last) > tail)) {
            throw origin.fault(
                    extent(samples, mesh) + ", and u has not died away where they stop; give samples for the whole"
                            + " domain, or narrow the domain");
        }
        if (shortLeft || shortRight) {
            warn(extent(samples, mesh) + "; u is taken as 0 beyond them");
        }
        double margin = ROUNDING * widestGap(0, last);
        if (IntStream.rangeClosed(0, last)
                .filter(k -> samples.x()[k] < mesh.left() - margin || samples.x()[k] > mesh.right() + margin)
                .anyMatch(k -> samples.modulus(k) > tail)) {
            warn(extent(samples, mesh) + ", which cuts off a part of u");
        }
        return new Interpolant(
                samples,
                shortLeft ? samples.x()[0] : Double.NEGATIVE_INFINITY,
                shortRight ? samples.x()[last] : Double.POSITIVE_INFINITY);
    }

    private double widestGap(int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(k -> samples.x()[k + 1] - samples.x()[k])
                .max()
                .orElseThrow();
    }

    public static String extent(Samples samples, Mesh mesh) {
        return "the samples span [" + Quoting.number(samples.x()[0]) + ", "
                + Quoting.number(samples.x()[samples.count() - 1]) + "], but the domain is ["
                + Quoting.number(mesh.left()) + ", " + Quoting.number(mesh.right()) + "]";
    }

    private void warn(String message) {
        warn.accept(origin.origin() + ": " + message);
    }
}
