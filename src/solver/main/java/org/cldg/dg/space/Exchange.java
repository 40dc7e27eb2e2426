package org.cldg.dg.space;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.SLOT;

import java.util.List;
import org.cldg.dg.kernel.Product;
import org.cldg.method.Unknowns;
import org.cldg.model.Mesh;
import org.cldg.quadrature.Quadrature;
import org.cldg.storage.Chunk;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;

/**
 * Copies between a field and a host's arrays, which run cell by cell and hold either Legendre coefficients or values at
 * the k + 1 Gauss points. It allocates nothing.
 */
public final class Exchange implements Unknowns {
    private static final double[] NONE = {};

    private final Space space;
    private final Layout layout;
    private final Slots u;

    private final Product evaluation;
    private final Product projection;
    private final List<Slots> scratch;
    private final Space.Visit visit = this::visit;
    private double[] re = NONE;
    private double[] im = NONE;
    private int offset;
    private boolean nodal;
    private boolean outward;

    public Exchange(Space space, Slots u) {
        this.space = space;
        this.u = u;
        layout = space.layout;
        Quadrature rule = Quadrature.gauss(layout.modes);
        evaluation = Product.inCells(space.dispatcher, rule.evaluation(layout.modes));
        projection = Product.inCells(space.dispatcher, rule.projection(layout.modes));
        scratch = space.perWorker(worker -> space.newChunkScratch(layout.modes));
    }

    @Override
    public Mesh mesh() {
        return space.mesh;
    }

    @Override
    public int degree() {
        return layout.modes - 1;
    }

    @Override
    public void readCell(int cell, double[] toRe, double[] toIm) {
        for (int m = 0, at = layout.index(cell); m < layout.modes; m++, at += SLOT) {
            toRe[m] = u.values[at];
            toIm[m] = u.values[at + LANES];
        }
    }

    @Override
    public double[] nodes() {
        return PointSamples.nodes(space.mesh, layout.modes);
    }

    @Override
    public void read(double[] toRe, double[] toIm, int at, boolean asValues) {
        copy(toRe, toIm, at, asValues, true);
    }

    /** Copies the arrays, which hold values if {@code asValues}, to the field. */
    public void write(double[] fromRe, double[] fromIm, int at, boolean asValues) {
        copy(fromRe, fromIm, at, asValues, false);
    }

    private void copy(double[] hostRe, double[] hostIm, int at, boolean asValues, boolean toHost) {
        offset = at;
        re = hostRe;
        im = hostIm;
        nodal = asValues;
        outward = toHost;
        try {
            space.forEachChunk(visit);
        } finally {
            re = NONE;
            im = NONE;
        }
    }

    private void visit(Chunk chunk, int worker) {
        Slots values = scratch.get(worker);
        if (!nodal) {
            transpose(chunk, u, outward);
        } else if (outward) {
            evaluation.apply(chunk.whole(), u, values);
            transpose(chunk, values, true);
        } else {
            // Spare lanes must stay zero.
            if (chunk.lanes() < LANES) {
                layout.clear(chunk.whole(), values);
            }
            transpose(chunk, values, false);
            projection.apply(chunk.whole(), values, u);
        }
    }

    /** Copies a chunk between slots and the host's arrays. */
    private void transpose(Chunk chunk, Slots storage, boolean fromSlots) {
        double[] slots = storage.values;
        int at = storage.at(chunk.whole());
        int first = offset + chunk.firstCell() * layout.modes;
        int count = chunk.rows() * layout.modes;
        for (int lane = 0; lane < chunk.lanes(); lane++) {
            for (int slot = 0; slot < count; slot++) {
                int inSlots = at + slot * SLOT + lane;
                int inArrays = first + lane * count + slot;
                if (fromSlots) {
                    re[inArrays] = slots[inSlots];
                    im[inArrays] = slots[inSlots + LANES];
                } else {
                    slots[inSlots] = re[inArrays];
                    slots[inSlots + LANES] = im[inArrays];
                }
            }
        }
    }
}
