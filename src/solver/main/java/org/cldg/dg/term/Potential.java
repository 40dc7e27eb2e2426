package org.cldg.dg.term;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.SLOT;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.cldg.dg.space.PointSamples;
import org.cldg.dg.space.Space;
import org.cldg.model.Mesh;
import org.cldg.model.RealFunction;
import org.cldg.quadrature.Quadrature;
import org.cldg.storage.Chunk;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;

/** V at the quadrature points of the nonlinear term, and a search for jumps that those points would smear. */
final class Potential {
    /** A jump under this fraction of V's range goes unreported. */
    private static final double NOTABLE = 1e-3;

    /** A jump this near a face, in cell widths, counts as on it. */
    private static final double MARGIN = 1e-6;

    private final Space space;
    private final RealFunction function;
    private final int modes;
    private final Quadrature rule;

    /** The values, laid out like a field: a slot holds a pair of points, +ξ first. */
    public final Slots values;

    /** The range of V on each chunk, widened to take in 0. */
    private final double[] lowest;

    private final double[] highest;

    /** Samples V, which must be finite at every point. */
    public Potential(Space space, RealFunction function) {
        this.space = space;
        this.function = function;
        modes = space.layout.modes;
        rule = PointPairs.rule(modes);
        values = space.layout.newField();
        lowest = new double[space.layout.chunks()];
        highest = new double[lowest.length];
        space.forEachChunk((chunk, worker) -> sample(chunk));
    }

    /** Returns the largest |V| on a chunk. */
    double largest(Chunk chunk) {
        return Math.max(highest[chunk.index()], -lowest[chunk.index()]);
    }

    private void sample(Chunk chunk) {
        double low = 0;
        double high = 0;
        double[] x = new double[2 * modes * chunk.lanes()];
        double[] v = new double[x.length];
        for (int row = 0; row < chunk.rows(); row++) {
            for (int i = 0; i < x.length; i++) {
                int point = i / chunk.lanes();
                double xi = point % 2 == 0 ? rule.point(point / 2) : -rule.point(point / 2);
                x[i] = PointSamples.position(space.mesh, chunk.cell(row, i % chunk.lanes()), xi);
            }
            function.sample(x, v, x.length);
            for (int i = 0; i < x.length; i++) {
                if (!Double.isFinite(v[i])) {
                    throw PointSamples.notFinite("potential", x[i]);
                }
                int at = values.at(chunk.whole()) + row * modes * SLOT;
                values.values[at + i / chunk.lanes() * LANES + i % chunk.lanes()] = v[i];
                low = Math.min(low, v[i]);
                high = Math.max(high, v[i]);
            }
        }
        lowest[chunk.index()] = low;
        highest[chunk.index()] = high;
    }

    /** Returns the position of the first jump of V that lies inside a cell. */
    public OptionalDouble jumpInsideCell() {
        Layout layout = space.layout;
        double notable = NOTABLE
                * (Arrays.stream(highest).max().orElse(0)
                        - Arrays.stream(lowest).min().orElse(0));
        double[] found = new double[layout.chunks()];
        space.forEachChunk((chunk, worker) -> found[chunk.index()] = search(chunk, notable));
        return Arrays.stream(found).filter(Double::isFinite).findFirst();
    }

    /** Returns the position of a jump, or NaN. */
    private double search(Chunk chunk, double notable) {
        Mesh mesh = space.mesh;
        int cells = chunk.endCell() - chunk.firstCell();
        double[] x = new double[2 * cells];
        double[] v = new double[x.length];
        for (int i = 0; i < cells; i++) {
            int cell = chunk.firstCell() + i;
            double ulps = 2 * Math.max(Math.ulp(mesh.face(cell)), Math.ulp(mesh.face(cell + 1)));
            double margin = Math.max(MARGIN * mesh.width(cell), ulps);
            x[2 * i] = mesh.face(cell) + margin;
            x[2 * i + 1] = mesh.face(cell + 1) - margin;
        }
        function.sample(x, v, x.length);
        for (int i = 0; i < cells; i++) {
            int cell = chunk.firstCell() + i;
            int at = space.layout.index(cell);
            double lastX = x[2 * i];
            double lastV = v[2 * i];
            for (int q = 1 - modes; q <= modes; q++) {
                double nextX = q == modes
                        ? x[2 * i + 1]
                        : PointSamples.position(mesh, cell, Math.signum(q) * rule.point(Math.abs(q)));
                double nextV = q == modes ? v[2 * i + 1] : values.values[at + Math.abs(q) * SLOT + (q < 0 ? LANES : 0)];
                double jump = bisect(lastX, lastV, nextX, nextV, notable);
                if (!Double.isNaN(jump)) {
                    return jump;
                }
                lastX = nextX;
                lastV = nextV;
            }
        }
        return Double.NaN;
    }

    /** Follows the half with the larger change. That change dies away unless V jumps. */
    private double bisect(double left, double atLeft, double right, double atRight, double notable) {
        if (!(Math.abs(atRight - atLeft) > notable)) {
            return Double.NaN;
        }
        double middle = left + (right - left) / 2;
        if (right - left <= 4 * Math.ulp(Math.max(Math.abs(space.mesh.left()), Math.abs(space.mesh.right())))) {
            return middle;
        }
        double atMiddle = function.at(middle);
        return Math.abs(atMiddle - atLeft) > Math.abs(atRight - atMiddle)
                ? bisect(left, atLeft, middle, atMiddle, notable)
                : bisect(middle, atMiddle, right, atRight, notable);
    }
}
