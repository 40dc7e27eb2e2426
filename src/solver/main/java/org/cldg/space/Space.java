package org.cldg.space;

import static org.cldg.kernel.Layout.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntFunction;
import org.cldg.kernel.CellKernels;
import org.cldg.kernel.Cells;
import org.cldg.kernel.Kernels;
import org.cldg.kernel.Layout;
import org.cldg.kernel.Layout.Chunk;
import org.cldg.model.Boundary;
import org.cldg.model.Mesh;
import org.cldg.parallel.Team;
import org.jspecify.annotations.Nullable;

/** The piecewise polynomials on a mesh, and the threads that visit them. A field is a {@code double[]} in its layout. */
public final class Space implements AutoCloseable {
    /** Work on one chunk. */
    @FunctionalInterface
    public interface Visit {
        /** {@code member} picks the scratch storage that this thread may use. */
        void run(Chunk chunk, int member);
    }

    /** Below this many unknowns for each thread, handing work over costs more than it saves. */
    private static final int UNKNOWNS_PER_THREAD = 4096;

    /** A processor prefetches far past the end of an array, and would take another thread's scratch from its cache. */
    private static final int GUARD_SLOTS = 129;

    /** From this many unknowns on, the fields of a step do not stay in any cache. */
    private static final int UNCACHED = 300_000;

    private final Mesh mesh;
    private final double theta;
    private final Layout layout;
    private final Cells cells;
    private final Team team;
    private final Kernels[] kernels;
    private final List<CellKernels> cellKernels;
    private final double[][] laneSums;
    private final double[] chunkSums;
    private final double[] zeros;
    private final Team.Pass visitOne = this::visitOne;
    private Visit visit = (chunk, member) -> {};

    /** Uses at most {@code threads} threads, the caller among them. */
    public Space(Mesh mesh, int degree, double theta, boolean vector, int threads, @Nullable ForkJoinPool pool) {
        this.mesh = mesh;
        this.theta = theta;
        layout = new Layout(mesh.cells(), degree + 1, mesh.boundary() != Boundary.PERIODIC);
        cells = new Cells(layout, mesh.isUniform(), mesh::width);
        int useful = Math.min(layout.chunks(), mesh.cells() * (degree + 1) / UNKNOWNS_PER_THREAD);
        team = new Team(Math.max(1, Math.min(threads, useful)), pool);
        kernels = new Kernels[team.size()];
        Arrays.setAll(kernels, member -> new Kernels(vector));
        cellKernels = perMember(member -> new CellKernels(kernels[member], newTile(), newTile()));
        laneSums = new double[team.size()][];
        Arrays.setAll(laneSums, member -> newScratch(1));
        chunkSums = new double[layout.chunks()];
        zeros = Layout.newSlots(layout.maxRows() * layout.modes());
    }

    public Mesh mesh() {
        return mesh;
    }

    public double theta() {
        return theta;
    }

    public Layout layout() {
        return layout;
    }

    public Cells cells() {
        return cells;
    }

    public int threads() {
        return team.size();
    }

    public Kernels kernels(int member) {
        return kernels[member];
    }

    public CellKernels cellKernels(int member) {
        return cellKernels.get(member);
    }

    /** Returns at least this many zeroed slots for one member to write to. */
    public double[] newScratch(int slots) {
        return Layout.newSlots(slots + (team.size() > 1 ? GUARD_SLOTS : 0));
    }

    /** Returns scratch storage for a tile. */
    double[] newTile() {
        return newScratch(layout.tileRows() * layout.modes());
    }

    /** Returns whether a visit gains from a {@link org.cldg.kernel.Prefetch}. */
    public boolean outgrowsCaches() {
        return layout.cells() * layout.modes() >= UNCACHED;
    }

    /** Returns a chunk's worth of zeros, which nobody may write to. */
    public double[] zeros() {
        return zeros;
    }

    /** Returns one piece of scratch storage for each member. */
    public <T> List<T> perMember(IntFunction<T> scratch) {
        List<T> all = new ArrayList<>();
        while (all.size() < team.size()) {
            all.add(scratch.apply(all.size()));
        }
        return all;
    }

    /** Returns zeroed fields. The threads share the first touch of their memory. */
    public double[][] newFields(int count) {
        double[][] fields = new double[count][];
        forEach(count, (piece, member) -> fields[piece] = layout.newField());
        return fields;
    }

    /** Shares out numbered pieces of work that are not chunks. */
    public void forEach(int count, Team.Pass work) {
        team.run(count, work);
    }

    /** Visits every chunk. */
    public void forEachChunk(Visit work) {
        visit = work;
        team.run(layout.chunks(), visitOne);
    }

    /**
     * Visits every chunk, and returns the total of what the visits add to {@link #sums}. Lanes and chunks are added in
     * their own order, so the total does not depend on the threads.
     */
    public double sum(Visit work) {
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

    /** Returns the lane sums of the chunk that a member is visiting. */
    public double[] sums(int member) {
        return laneSums[member];
    }

    private void visitOne(int index, int member) {
        double[] sums = laneSums[member];
        Arrays.fill(sums, 0, LANES, 0);
        visit.run(layout.chunk(index), member);
        double total = 0;
        for (int lane = 0; lane < LANES; lane++) {
            total += sums[lane];
        }
        chunkSums[index] = total;
    }

    /** Says whether enough work lies ahead to repay warming the vector kernels quickly. */
    public void setEager(boolean eager) {
        for (Kernels each : kernels) {
            each.setEager(eager);
        }
    }

    /** Returns why the vector kernels never compile in this JVM, once that has turned out. */
    public Optional<String> vectorObstacle() {
        return Optional.empty();
    }

    /** Returns whether a face, counted from 0 to the number of cells, is a wall. */
    boolean isWall(int face) {
        return mesh.boundary() != Boundary.PERIODIC && (face == 0 || face == mesh.cells());
    }

    /** Returns the cell that a number one beyond either end of a periodic mesh stands for. */
    int wrap(int cell) {
        return cell < 0 ? mesh.cells() - 1 : cell == mesh.cells() ? 0 : cell;
    }

    @Override
    public void close() {
        team.close();
    }
}
