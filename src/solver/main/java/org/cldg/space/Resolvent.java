package org.cldg.space;

import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.ORIGIN;
import static org.cldg.kernel.Layout.SLOT;

import java.util.Arrays;
import java.util.List;
import org.cldg.kernel.Kernels;
import org.cldg.kernel.Layout;
import org.cldg.kernel.Layout.Chunk;
import org.cldg.model.Mesh;

/**
 * R = (I + z a D*D)⁻¹ for a complex z off the real axis, applied in O(N) with no global matrix.
 *
 * <p>Eliminating each cell's interior leaves recurrences along the faces, which run in all lanes and chunks at once. An
 * application is two visits to each chunk, around one small serial solve:
 *
 * <ol>
 *   <li>{@link #condense} each tile of the right-hand side, then {@link #report};
 *   <li>{@link #couple};
 *   <li>{@link #distribute}, then {@link #expand} each tile.
 * </ol>
 */
public final class Resolvent {
    private final Space space;
    private final Layout layout;
    private final int channels;
    private final ChunkFactors[] factors;

    /** Shared by the inner chunks of a uniform mesh. */
    private final ChunkFactors equal;

    private final Chain chain;

    /** d ∘ b, between the two visits. */
    private final double[] condensed;

    private final List<double[]> faces;

    private final List<double[]> carries;

    /** {@code work} is a field for its own use. */
    public Resolvent(Space space, double[] work) {
        this.space = space;
        condensed = work;
        layout = space.layout();
        channels = CellKind.channels(space.theta());
        equal = new ChunkFactors(space, new CellKind(space, false, false), 1);
        factors = new ChunkFactors[layout.chunks()];
        space.forEachChunk((chunk, member) -> factors[chunk.index()] = newFactors(chunk));
        chain = new Chain(layout.lanes(), channels);
        faces = space.perMember(member -> space.newScratch(layout.maxRows() * 2 * channels));

        carries = space.perMember(member -> space.newScratch(channels));
    }

    /** Returns about how many bytes a resolvent takes beside its work field. */
    public static long bytes(Mesh mesh, int modes, double theta) {
        int channels = CellKind.channels(theta);
        long lanes = mesh.cells() / Layout.chunkRows(mesh.cells(), modes) + 3L * LANES;
        long perCell = mesh.isUniform() ? 0 : 2L * Double.BYTES * (2 * modes + 7 * channels * channels);
        return lanes * Chain.bytesPerLane(channels) + perCell * mesh.cells();
    }

    private ChunkFactors newFactors(Chunk chunk) {
        boolean leftWall = space.isWall(chunk.firstCell());
        boolean rightWall = space.isWall(chunk.endCell());
        if (leftWall || rightWall) {
            return new ChunkFactors(space, new CellKind(space, leftWall, rightWall), 1);
        }
        return space.mesh().isUniform() ? equal : new ChunkFactors(space, equal.kind, chunk.rows());
    }

    /** Sets z·a. */
    @SuppressWarnings("ReferenceEquality")
    public void factor(double re, double im) {
        Scattering[] equalLanes =
                space.mesh().isUniform() ? equal.factorEqual(re, im, layout.maxRows()) : new Scattering[0];
        Scattering[] ring = new Scattering[layout.lanes()];
        space.forEachChunk((chunk, member) -> {
            ChunkFactors own = factors[chunk.index()];
            Block assumed = factors[Math.floorMod(chunk.index() - 1, factors.length)].z();
            for (int lane = 0; lane < chunk.lanes(); lane++) {
                Scattering run = own == equal ? equalLanes[chunk.rows()] : own.factorLane(re, im, chunk, lane);
                Block net = run.fromLeft().minus(lane == 0 ? assumed : own.z());
                ring[chunk.firstLane() + lane] = new Scattering(run.forward(), run.fromRight(), net, run.backward());
            }
        });
        chain.factor(ring);
    }

    /** Takes in some rows of the right-hand side. */
    public void condense(Chunk chunk, int member, int row, int rows, double[] b, int bAt) {
        ChunkFactors own = factors[chunk.index()];
        int at = chunk.offset() + row * layout.rowLength();
        space.cellKernels(member)
                .condense(
                        own.kind.condensing,
                        own.diagonal,
                        row,
                        b,
                        bAt,
                        condensed,
                        at,
                        faces.get(member),
                        facesAt(row),
                        rows);
    }

    /** Sweeps a condensed chunk with nothing coming in, and notes what goes out. */
    public void report(Chunk chunk, int member) {
        ChunkFactors own = factors[chunk.index()];
        double[] carry = carries.get(member);
        Arrays.fill(carry, 0, ORIGIN + channels * SLOT, 0);
        space.kernels(member).sweep(own.backward, channels, chunk.rows(), false, false, faces.get(member), carry);
        chain.send(chunk, false, carry);
        Arrays.fill(carry, 0, ORIGIN + channels * SLOT, 0);
        space.kernels(member).sweep(own.forward, channels, chunk.rows(), true, false, faces.get(member), carry);
        chain.send(chunk, true, carry);
    }

    /** Finds what comes into each lane, once every chunk has reported. */
    public void couple(double snap) {
        chain.solve(snap);
    }

    /** Sweeps a chunk with its true inflow, which leaves what each cell takes from its neighbours. */
    public void distribute(Chunk chunk, int member) {
        Kernels kernels = space.kernels(member);
        ChunkFactors own = factors[chunk.index()];
        double[] carry = carries.get(member);
        kernels.multiply(
                own.kind.condensing.second(), condensed, chunk.offset(), faces.get(member), ORIGIN, chunk.rows());
        chain.receive(chunk, false, carry);
        kernels.sweep(own.backward, channels, chunk.rows(), false, false, faces.get(member), carry);
        chain.receive(chunk, true, carry);
        kernels.sweep(own.forward, channels, chunk.rows(), true, true, faces.get(member), carry);
    }

    /** Writes some rows of the result. */
    public void expand(Chunk chunk, int member, int row, int rows, double[] y, int yAt) {
        ChunkFactors own = factors[chunk.index()];
        int at = chunk.offset() + row * layout.rowLength();
        space.cellKernels(member)
                .expand(
                        own.kind.expanding,
                        own.liftDiagonal,
                        row,
                        faces.get(member),
                        facesAt(row),
                        condensed,
                        at,
                        y,
                        yAt,
                        rows);
    }

    private int facesAt(int row) {
        return ORIGIN + row * 2 * channels * SLOT;
    }
}
