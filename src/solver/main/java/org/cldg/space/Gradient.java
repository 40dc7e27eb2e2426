package org.cldg.space;

import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.ORIGIN;
import static org.cldg.kernel.Layout.SLOT;

import org.cldg.kernel.Flux;
import org.cldg.kernel.Kernels;
import org.cldg.kernel.Layout.Chunk;
import org.cldg.model.Boundary;
import org.jspecify.annotations.Nullable;

/**
 * The LDG gradient v = Du of one chunk, and the gradient of that with the opposite flux, which is −D*Du. Each is a cell
 * derivative plus jumps; the matrix D*D, whose entries grow as 1 / h², is never formed. One instance serves one thread.
 */
public final class Gradient {
    private final Space space;
    private final Kernels kernels;
    private final Traces traces;
    private final int modes;
    private double @Nullable [] v;
    private final double[] jumps;
    private final double[] gradientJumps;
    private final double[] ends;
    private final double[] neighbour;

    /** Indexed by whether the left and the right face of the chunk are walls, where a cell takes the whole jump. */
    private final Flux[] firstFlux = new Flux[4];

    private final Flux[] secondFlux = new Flux[4];

    public Gradient(Space space, int member) {
        this.space = space;
        kernels = space.kernels(member);
        traces = new Traces(space);
        modes = space.layout().modes();
        gradientJumps = space.newScratch(space.layout().maxRows() + 1);
        jumps = space.newScratch(space.layout().maxRows() + 1);
        ends = space.newScratch(4);
        neighbour = space.newScratch(1);
        double theta = space.theta();
        for (int walls = 0; walls < 4; walls++) {
            boolean left = (walls & 1) != 0;
            boolean right = (walls & 2) != 0;
            firstFlux[walls] = new Flux(left ? 1 : theta, right ? 1 : 1 - theta);
            secondFlux[walls] = new Flux(left ? 1 : 1 - theta, right ? 1 : theta);
        }
    }

    /** Returns the jumps of a field at the rows + 1 faces of each lane. They last until the next call. */
    double[] jumps(double[] field, Chunk chunk) {
        kernels.jumps(space.cells(), chunk.rows(), field, chunk.offset(), jumps, ends);
        for (int part = 0; part < SLOT; part += LANES) {
            double first = isRing(chunk) ? seam(chunk, part) : traces.jump(field, chunk.firstCell(), part);
            double last = isRing(chunk) ? first : traces.jump(field, chunk.endCell(), part);
            stitch(jumps, chunk, part, first, last);
        }
        return jumps;
    }

    /** Returns Du on a chunk. It lasts until the next call. */
    double[] of(double[] field, Chunk chunk) {
        if (v == null) {
            v = space.newScratch(space.layout().maxRows() * modes);
        }
        jumps(field, chunk);
        kernels.gradient(
                space.cells(),
                chunk.firstRow(),
                chunk.rows(),
                firstFlux[walls(chunk)],
                field,
                chunk.offset(),
                jumps,
                v);
        return v;
    }

    /** Prepares {@link #addSecond} for a chunk of a field. */
    public void prepareSecond(double[] field, Chunk chunk) {
        jumps(field, chunk);
        Flux flux = firstFlux[walls(chunk)];
        kernels.gradientJumps(
                space.cells(), chunk.firstRow(), chunk.rows(), flux, field, chunk.offset(), jumps, gradientJumps, ends);
        for (int part = 0; part < SLOT; part += LANES) {
            double first = isRing(chunk) ? seam(chunk, part) : outerJump(field, chunk, Traces.LEFT, part);
            double last = isRing(chunk) ? first : outerJump(field, chunk, Traces.RIGHT, part);
            stitch(gradientJumps, chunk, part, first, last);
        }
    }

    /** y −= factor · D*Du on some rows of the prepared chunk. */
    public void addSecond(double[] field, Chunk chunk, int row, int rows, double factor, double[] y, int yAt) {
        int walls = walls(chunk);
        int at = chunk.offset() + row * modes * SLOT;
        kernels.secondGradient(
                space.cells(),
                chunk.firstRow() + row,
                rows,
                firstFlux[walls],
                secondFlux[walls],
                factor,
                field,
                at,
                jumps,
                gradientJumps,
                ORIGIN + row * SLOT,
                y,
                yAt);
    }

    /** Returns the jump of v at one end of a chunk. At a wall the outer value is the flux v̂. */
    private double outerJump(double[] field, Chunk chunk, int side, int part) {
        boolean left = side == Traces.LEFT;
        int cell = left ? chunk.firstCell() : chunk.endCell() - 1;
        int end = ORIGIN + part + (left ? 0 : 2 * SLOT + chunk.lanes() - 1);
        double mean = ends[end];
        double offset = side * ends[end + SLOT];
        if (space.isWall(left ? cell : cell + 1)) {
            return space.mesh().boundary() == Boundary.NEUMANN
                    ? -side * (mean + offset)
                    : -traces.penalty(cell) * traces.value(field, cell, side, part);
        }
        traces.gradient(field, space.wrap(cell + side), part, neighbour);
        return side * ((neighbour[0] - mean) + (traces.offset(neighbour, 0, 1, -side) - offset));
    }

    /** Fills in the faces at the ends of the lanes, given the jumps at both ends of the chunk. */
    private void stitch(double[] faces, Chunk chunk, int part, double first, double last) {
        int top = ORIGIN + part;
        int bottom = top + chunk.rows() * SLOT;
        faces[top] = first;
        for (int lane = 1; lane < chunk.lanes(); lane++) {
            faces[top + lane] = between(lane - 1, lane, part);
            faces[bottom + lane - 1] = faces[top + lane];
        }
        faces[bottom + chunk.lanes() - 1] = last;
        for (int lane = chunk.lanes(); lane < LANES; lane++) {
            faces[top + lane] = 0;
            faces[bottom + lane] = 0;
        }
    }

    private double seam(Chunk chunk, int part) {
        return between(chunk.lanes() - 1, 0, part);
    }

    private double between(int leftLane, int rightLane, int part) {
        int left = ORIGIN + 2 * SLOT + part + leftLane;
        int right = ORIGIN + part + rightLane;
        return (ends[right] - ends[left]) - (ends[right + SLOT] + ends[left + SLOT]);
    }

    /** Returns whether the chunk is its own neighbour. */
    private boolean isRing(Chunk chunk) {
        return space.layout().chunks() == 1 && walls(chunk) == 0;
    }

    private int walls(Chunk chunk) {
        return (space.isWall(chunk.firstCell()) ? 1 : 0) | (space.isWall(chunk.endCell()) ? 2 : 0);
    }
}
