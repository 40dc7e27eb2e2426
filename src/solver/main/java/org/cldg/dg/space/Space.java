package org.cldg.dg.space;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.ORIGIN;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntFunction;
import org.cldg.dg.kernel.Cells;
import org.cldg.dg.kernel.Dot;
import org.cldg.dg.kernel.Flux;
import org.cldg.dg.kernel.Sum;
import org.cldg.model.Boundary;
import org.cldg.model.Mesh;
import org.cldg.parallel.Team;
import org.cldg.problem.Exterior;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Chunk;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;
import org.jspecify.annotations.Nullable;

/** The piecewise polynomials on a mesh, and the workers that visit them. A field is {@link Slots} in its layout. */
public final class Space implements AutoCloseable {
    /** Work on one chunk. */
    @FunctionalInterface
    public interface Visit {
        /** {@code worker} picks the scratch storage that this thread may use. */
        void run(Chunk chunk, int worker);
    }

    /** Below this many unknowns for each thread, handing work over costs more than it saves. */
    private static final int UNKNOWNS_PER_THREAD = 4096;

    /** A processor prefetches far past the end of an array, and would take another worker's scratch from its cache. */
    private static final int GUARD_SLOTS = 129;

    public final Mesh mesh;
    public final Exterior exterior;
    public final Weight weight;
    public final double theta;
    public final Layout layout;
    public final Cells cells;
    private final Team team;
    public final Dispatcher dispatcher;
    private final Dot dot;
    private final Sum sum;
    private final List<Slots> laneSums;
    private final double[] chunkSums;
    private final List<Slots> weighted;

    /** The cells before the first of these and from the second on are layers. */
    private final int firstReal;

    private final int endReal;
    private final Team.Task visitOne = this::visitOne;
    private Visit visit = (chunk, worker) -> {};

    /** Uses at most {@code threads} threads, the caller among them. The dispatcher may outlive this space. */
    public Space(Mesh mesh, int degree, double theta, Dispatcher dispatcher, int threads, @Nullable ForkJoinPool pool) {
        this(mesh, Exterior.NONE, degree, theta, dispatcher, threads, pool);
    }

    /** The same for a mesh that may reach beyond the domain. */
    public Space(
            Mesh mesh,
            Exterior exterior,
            int degree,
            double theta,
            Dispatcher dispatcher,
            int threads,
            @Nullable ForkJoinPool pool) {
        this.mesh = mesh;
        this.exterior = exterior;
        this.theta = theta;
        firstReal = faceAt(exterior.left().layer());
        endReal = faceAt(exterior.right().layer());
        layout = new Layout(mesh.cells(), degree + 1, mesh.boundary() != Boundary.PERIODIC, firstReal, endReal);
        weight = new Weight(mesh, exterior, layout, dispatcher);
        cells = new Cells(layout, mesh.isUniform(), mesh::width);
        int useful = Math.min(layout.chunks(), mesh.cells() * (degree + 1) / UNKNOWNS_PER_THREAD);
        team = new Team(Math.max(1, Math.min(threads, useful)), pool);
        this.dispatcher = dispatcher;
        dot = dispatcher.expect(new Dot(dispatcher, cells));
        sum = dispatcher.expect(new Sum(dispatcher, layout));
        laneSums = perWorker(worker -> newScratch(1));
        chunkSums = new double[layout.chunks()];
        weighted = perWorker(worker -> weight.isRadial() ? newChunkScratch(layout.modes) : Slots.NONE);
    }

    /** Returns the face that is nearest to a position. */
    public int faceAt(double x) {
        int cell = mesh.cellAt(Math.max(mesh.left(), Math.min(mesh.right(), x)));
        return x - mesh.face(cell) < mesh.face(cell + 1) - x ? cell : cell + 1;
    }

    /** Returns whether the width of a cell counts as complex. That is the same throughout a chunk. */
    public boolean isLayer(int cell) {
        return cell < firstReal || cell >= endReal;
    }

    /** Returns whether all inner cells have the same blocks. */
    public boolean hasEqualCells() {
        return mesh.isUniform() && !weight.isRadial();
    }

    /** Returns whether u is given at the wall on a side. At any other u_x is, also where an open mesh stops. */
    public boolean isDirichlet(int side) {
        return (side == Traces.LEFT ? mesh.leftBoundary() : mesh.rightBoundary()) == Boundary.DIRICHLET;
    }

    public int threads() {
        return team.size;
    }

    /** Returns the number of complex unknowns in a field. */
    public int unknowns() {
        return layout.cells * layout.modes;
    }

    /** Returns at least this many zeroed slots for one worker to write to. */
    public Slots newScratch(int slots) {
        return Slots.overTile(slots + guard());
    }

    /** Returns scratch storage for a tile, with this many slots for each coefficient. */
    public Slots newTileScratch(int slotsPerMode) {
        return newScratch(layout.tileRows() * layout.modes * slotsPerMode);
    }

    /** Returns scratch storage for the rows of a chunk, and one more. */
    public Slots newChunkScratch(int slotsPerRow) {
        return Slots.overChunk(layout.maxRows + 1, slotsPerRow, guard());
    }

    /** Returns scratch storage for a real value at each quadrature point of a tile. */
    public Slots newPointScratch() {
        return Slots.ofArguments(layout.tileRows() * layout.modes + guard());
    }

    private int guard() {
        return team.size > 1 ? GUARD_SLOTS : 0;
    }

    /** Returns one piece of scratch storage for each worker. */
    public <T> List<T> perWorker(IntFunction<T> scratch) {
        List<T> all = new ArrayList<>();
        while (all.size() < team.size) {
            all.add(scratch.apply(all.size()));
        }
        return all;
    }

    /** Returns zeroed fields, in groups of equal size. The workers share the first touch of their memory. */
    public Slots[][] newFields(int groups, int size) {
        Slots[][] fields = new Slots[groups][size];
        team.run(groups * size, (piece, worker) -> fields[piece / size][piece % size] = layout.newField());
        return fields;
    }

    /** Visits every chunk. */
    public void forEachChunk(Visit work) {
        visit = work;
        team.run(layout.chunks(), visitOne);
    }

    /**
     * Visits every chunk, and returns the total of what the visits add to their worker's sum. Lanes and chunks are added
     * in their own order, so the total does not depend on the threads.
     */
    public double total(Visit work) {
        forEachChunk(work);
        double total = 0;
        double lost = 0;
        for (double part : chunkSums) {
            double next = total + part;
            lost += Math.abs(total) >= Math.abs(part) ? (total - next) + part : (part - next) + total;
            total = next;
        }
        return total + lost;
    }

    /** y = x + a z on a tile. y may be x or z. */
    public void sum(Tile tile, Slots x, double a, Slots z, Slots y) {
        sum.apply(tile, x, a, z, y);
    }

    /** Adds Re ∫ conj(x) y over a tile to a worker's sum. */
    public void addProduct(Tile tile, Slots x, Slots y, int worker) {
        dot.add(tile, x, weight.times(tile, y, weighted.get(worker)), laneSums.get(worker));
    }

    /** Adds a value to a worker's sum. */
    public void add(double value, int lane, int worker) {
        laneSums.get(worker).values[ORIGIN + lane] += value;
    }

    /** Returns a worker's sum, and sets it to 0. */
    public double takeSum(int worker) {
        double[] sums = laneSums.get(worker).values;
        double total = 0;
        for (int lane = ORIGIN; lane < ORIGIN + LANES; lane++) {
            total += sums[lane];
            sums[lane] = 0;
        }
        return total;
    }

    private void visitOne(int index, int worker) {
        try {
            visit.run(layout.chunk(index), worker);
        } finally {
            chunkSums[index] = takeSum(worker);
        }
    }

    /** Returns whether a face, counted from 0 to the number of cells, is a wall. */
    public boolean isWall(int face) {
        return mesh.boundary() != Boundary.PERIODIC && (face == 0 || face == mesh.cells());
    }

    /** Returns 1 if the left end of a chunk is a wall, plus 2 if its right end is. */
    public int walls(Chunk chunk) {
        return (isWall(chunk.firstCell()) ? 1 : 0) | (isWall(chunk.endCell()) ? 2 : 0);
    }

    /** Returns how many values {@link #walls} can take here. */
    int wallCases() {
        return mesh.boundary() == Boundary.PERIODIC ? 1 : 4;
    }

    /** Returns the flux block of the first or the second gradient. At a wall a cell takes the whole jump. */
    Flux flux(int walls, boolean second) {
        return new Flux(
                (walls & 1) != 0 ? 1 : second ? 1 - theta : theta, (walls & 2) != 0 ? 1 : second ? theta : 1 - theta);
    }

    /** Returns the width of the narrowest cell of a chunk. */
    public double narrowest(Chunk chunk) {
        double width = mesh.width(chunk.firstCell());
        for (int cell = chunk.firstCell(); cell < chunk.endCell() && !mesh.isUniform(); cell++) {
            width = Math.min(width, mesh.width(cell));
        }
        return width;
    }

    /** Returns the cell that a number one beyond either end of a periodic mesh stands for. */
    public int wrap(int cell) {
        return cell < 0 ? mesh.cells() - 1 : cell == mesh.cells() ? 0 : cell;
    }

    @Override
    public void close() {
        team.close();
    }
}
