package org.cldg.dg.resolvent;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.ORIGIN;
import static org.cldg.storage.Layout.SLOT;

import java.util.Arrays;
import java.util.List;
import org.cldg.dg.kernel.BlockSweep;
import org.cldg.dg.kernel.LaneSweep;
import org.cldg.dg.space.Load;
import org.cldg.dg.space.Space;
import org.cldg.model.Complex;
import org.cldg.model.Mesh;
import org.cldg.storage.Chunk;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;
import org.jspecify.annotations.Nullable;

/**
 * z (I + z a D*D)⁻¹ for a complex z, applied in O(N) with no global matrix.
 *
 * <p>Eliminating each cell's interior leaves recurrences along the faces, which run in all lanes and chunks at once. An
 * application is two visits to each chunk, around one small serial solve:
 *
 * <ol>
 *   <li>{@link #condense} each tile of the right-hand side into a field, then {@link #report};
 *   <li>{@link #couple};
 *   <li>{@link #distribute}, then {@link #expand} each tile.
 * </ol>
 */
public final class Resolvent {
    private static final Complex ONE = new Complex(1, 0);

    private final Space space;
    private final Shared shared;
    private final ChunkFactors[] factors;

    /** Of the inner chunks of a uniform mesh, with their lanes by length. */
    private final @Nullable ChunkFactors equal;

    private final Scattering[] equalLanes;
    private final Chain chain;
    private final List<Load> loads;
    private final List<Slots> faces;
    private final Space.Visit factorChunk = this::factorChunk;
    private double condition = 1;

    /** What all resolvents on a space have in common, since they take turns. */
    public static final class Shared {
        private final Space space;
        private final int channels;

        /** By chunk on a radius, and else by walls. */
        private final @Nullable ChunkKind[] kinds;

        private final LaneSweep sweep;
        private final BlockSweep blockSweep;
        private final List<Elimination> eliminations;
        private final List<Slots> carries;
        private final List<Slots> tiles;
        private final double narrowest;

        public Shared(Space space) {
            this.space = space;
            channels = CellKind.channels(space.theta);
            sweep = new LaneSweep(space.dispatcher, !space.hasEqualCells());
            blockSweep = new BlockSweep(space.dispatcher, !space.hasEqualCells());
            space.dispatcher.expect(channels == 1 ? sweep : blockSweep);
            eliminations = space.perWorker(worker -> new Elimination(space));
            carries = space.perWorker(worker -> space.newScratch(2 * channels));
            tiles = space.perWorker(worker -> space.newTileScratch(1));
            double width = Double.POSITIVE_INFINITY;
            for (int c = 0; c < space.layout.chunks(); c++) {
                width = Math.min(width, space.narrowest(space.layout.chunk(c)));
            }
            narrowest = width;
            kinds = new ChunkKind[space.weight.isRadial() ? space.layout.chunks() : 4];
            if (space.weight.isRadial()) {
                space.forEachChunk((chunk, worker) -> kind(chunk, space.walls(chunk)));
            }
        }

        private ChunkKind kind(Chunk chunk, int walls) {
            int index = space.weight.isRadial() ? chunk.index() : walls;
            ChunkKind kind = kinds[index];
            if (kind == null) {
                kind = new ChunkKind(space, chunk, walls);
                kinds[index] = kind;
            }
            return kind;
        }
    }

    public Resolvent(Shared shared) {
        this(shared, List.of());
    }

    /** The same with point potentials beside D*D. */
    public Resolvent(Shared shared, List<Load> loads) {
        this.shared = shared;
        this.loads = loads;
        space = shared.space;
        Layout layout = space.layout;
        equal = space.hasEqualCells() ? new ChunkFactors(space, shared.kind(layout.chunk(0), 0), 1) : null;
        equalLanes = new Scattering[equal == null ? 0 : layout.maxRows + 1];
        for (int rows = 0; rows < equalLanes.length; rows++) {
            equalLanes[rows] = new Scattering(shared.channels);
        }
        factors = new ChunkFactors[layout.chunks()];
        for (int c = 0; c < factors.length; c++) {
            int walls = space.walls(layout.chunk(c));
            factors[c] = equal != null && walls == 0
                    ? equal
                    : new ChunkFactors(
                            space,
                            shared.kind(layout.chunk(c), walls),
                            layout.chunk(c).rows());
        }
        chain = new Chain(layout.lanes(), shared.channels);
        faces = space.perWorker(worker -> space.newChunkScratch(2 * shared.channels));
    }

    /** Returns about how many bytes a resolvent takes. */
    public static long bytes(Mesh mesh, int modes, double theta) {
        int channels = CellKind.channels(theta);
        long lanes = mesh.cells() / Layout.chunkRows(mesh.cells(), modes) + 3L * LANES;
        long perCell = mesh.isUniform() && mesh.dimension() == 1
                ? 0
                : 2L * Double.BYTES * (modes + 1 + LaneSweep.ENTRIES * channels * channels);
        perCell += mesh.dimension() == 1 ? 0 : 200 + 2L * Double.BYTES * modes * (modes + 6 * channels);
        return lanes * Chain.bytesPerLane(channels) + perCell * mesh.cells();
    }

    /** Sets a and z, whose product must not be negative. It allocates nothing. */
    public void factor(double dispersion, double zRe, double zIm) {
        factor(dispersion, zRe, zIm, ONE);
    }

    /** The same with a factor of the widths in a layer, where the right-hand side must be multiplied by its square. */
    public void factor(double dispersion, double zRe, double zIm, Complex turn) {
        for (int worker = 0; worker < space.threads(); worker++) {
            shared.eliminations.get(worker).pose(dispersion, zRe, zIm, turn, loads);
        }
        if (equal != null) {
            shared.eliminations.get(0).factorEqual(equal, equalLanes);
        }
        space.forEachChunk(factorChunk);
        chain.factor();
        // The eigenvalues of D*D stay below 3 (k + 1)² (k + 2)² / h², at walls too.
        int modes = space.layout.modes;
        double steepest = modes * (modes + 1) / shared.narrowest;
        condition = 1
                + Math.abs(dispersion)
                        * (Math.abs(zRe) + Math.abs(zIm))
                        * 3
                        * space.mesh.dimension()
                        * steepest
                        * steepest;
        for (int i = 0; i < loads.size(); i++) {
            Load load = loads.get(i);
            double size =
                    (Math.abs(load.strength().re()) + Math.abs(load.strength().im()))
                            / space.weight.at(space.mesh.face(load.face()));
            condition += Math.abs(dispersion) * (Math.abs(zRe) + Math.abs(zIm)) * size * modes * steepest;
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void factorChunk(Chunk chunk, int worker) {
        ChunkFactors own = factors[chunk.index()];
        Block assumed = factors[Math.floorMod(chunk.index() - 1, factors.length)].z;
        for (int lane = 0; lane < chunk.lanes(); lane++) {
            Scattering run = own == equal
                    ? equalLanes[chunk.rows()]
                    : shared.eliminations.get(worker).factorLane(own, chunk, lane);
            chain.describe(chunk.firstLane() + lane, run, lane == 0 ? assumed : own.z);
        }
    }

    /** Returns a bound on the norm of I + z a D*D, and so on how much it can amplify round-off. */
    public double condition() {
        return condition;
    }

    /** Takes in a tile of the right-hand side b, which must not overlap {@code condensed}. */
    public void condense(Chunk chunk, Tile tile, Slots b, Slots condensed) {
        factors[chunk.index()].kind.forward.apply(tile, b, condensed);
    }

    /** Sweeps a condensed chunk with nothing coming in, and notes what goes out. */
    public void report(Chunk chunk, int worker, Slots condensed) {
        double[] carry = shared.carries.get(worker).values;
        Arrays.fill(carry, ORIGIN, ORIGIN + 2 * shared.channels * SLOT, 0);
        sweep(chunk, worker, condensed);
        chain.send(chunk, carry);
    }

    /** Stands for {@link #report} where the right-hand side is 0. */
    public void reportNothing(Chunk chunk) {
        chain.silence(chunk);
    }

    /** Finds what comes into each lane, once every chunk has reported. */
    public void couple(double flush) {
        chain.solve(flush);
    }

    /** Returns a generous bound on the norm of the result on a chunk whose own right-hand side is 0. */
    public double inflow(Chunk chunk) {
        double length = space.mesh.face(chunk.endCell()) - space.mesh.face(chunk.firstCell());
        return chain.inflow(chunk) * condition * Math.sqrt(length * space.weight.of(chunk.endCell() - 1));
    }

    /** Sweeps a chunk with its true inflow, which leaves what each cell takes from its neighbours. */
    public void distribute(Chunk chunk, int worker, Slots condensed) {
        chain.receive(chunk, shared.carries.get(worker).values);
        sweep(chunk, worker, condensed);
    }

    private void sweep(Chunk chunk, int worker, Slots condensed) {
        ChunkFactors own = factors[chunk.index()];
        own.kind.outflow.apply(chunk.whole(), own.diagonal, condensed, faces.get(worker));
        if (shared.channels == 1) {
            shared.sweep.apply(chunk, own.sweeps, faces.get(worker), shared.carries.get(worker));
        } else {
            shared.blockSweep.apply(chunk, own.sweeps, faces.get(worker), shared.carries.get(worker));
        }
    }

    /** Writes a tile of the result to y, which may be {@code condensed}. */
    public void expand(Chunk chunk, Tile tile, int worker, Slots condensed, Slots y) {
        ChunkFactors own = factors[chunk.index()];
        own.kind.inflow.apply(tile, own.diagonal, condensed, faces.get(worker), shared.tiles.get(worker));
        own.kind.back.apply(tile, shared.tiles.get(worker), y);
    }
}
