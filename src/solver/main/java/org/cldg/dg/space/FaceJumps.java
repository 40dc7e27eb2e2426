package org.cldg.dg.space;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.ORIGIN;
import static org.cldg.storage.Layout.SLOT;

import org.cldg.dg.kernel.GradientJumps;
import org.cldg.dg.kernel.Jumps;
import org.cldg.model.Complex;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;

/**
 * The jumps of a field, and of its gradient v = Du, at the rows + 1 faces of each lane of a chunk. A gradient is a cell
 * derivative plus these, so the matrix D*D, whose entries grow as 1 / h², is never formed. One instance serves one worker.
 */
public final class FaceJumps {
    private static final int FACE = Jumps.FACE_SLOTS * SLOT;

    private final Space space;
    private final Traces traces;
    private final Jumps jumps;

    /** what the last call found. */
    final Slots faces;

    private final Slots lanes;
    private final double[] ends;
    private final double[] neighbour;
    private final double[] otherPart;

    public FaceJumps(Space space, Jumps jumps, Ends given) {
        this.space = space;
        this.jumps = jumps;
        traces = new Traces(space, given);
        otherPart = space.newScratch(1).values;
        faces = space.newChunkScratch(Jumps.FACE_SLOTS);
        lanes = space.newScratch(4);
        ends = lanes.values;
        neighbour = space.newScratch(1).values;
    }

    /** Finds the jumps of a field. */
    void find(Slots field, Chunk chunk) {
        jumps.apply(chunk, field, faces, lanes);
        for (int part = 0; part < SLOT; part += LANES) {
            double first = isRing(chunk) ? seam(chunk, part) : traces.jump(field, chunk.firstCell(), part);
            double last = isRing(chunk) ? first : traces.jump(field, chunk.endCell(), part);
            stitch(ORIGIN, chunk, part, first, last);
        }
    }

    /** Finds those, and the jumps of its gradient. */
    void findWithGradient(Slots field, Chunk chunk, GradientJumps gradientJumps) {
        find(field, chunk);
        gradientJumps.apply(chunk, field, faces, lanes);
        stitchGradient(ORIGIN + SLOT, field, chunk);
    }

    /** Replaces the jumps of a field by those of M Du, which {@code weighted} holds on this chunk. */
    void findOfGradient(Slots field, Chunk chunk, Slots weighted) {
        jumps.apply(chunk, weighted, faces, lanes);
        stitchGradient(ORIGIN, field, chunk);
    }

    private void stitchGradient(int origin, Slots field, Chunk chunk) {
        for (int part = 0; part < SLOT; part += LANES) {
            double first = isRing(chunk) ? seam(chunk, part) : outerJump(field, chunk, Traces.LEFT, part);
            double last = isRing(chunk) ? first : outerJump(field, chunk, Traces.RIGHT, part);
            stitch(origin, chunk, part, first, last);
        }
    }

    /** Returns the squared modulus of the field's jump at the left face of a cell. */
    public double squared(int row, int lane) {
        double re = faces.values[ORIGIN + row * FACE + lane];
        double im = faces.values[ORIGIN + row * FACE + LANES + lane];
        return re * re + im * im;
    }

    /** Returns the jump of v at one end of a chunk. At a wall the outer value is the flux v̂. */
    private double outerJump(Slots field, Chunk chunk, int side, int part) {
        boolean left = side == Traces.LEFT;
        int cell = left ? chunk.firstCell() : chunk.endCell() - 1;
        int end = ORIGIN + part + (left ? 0 : 2 * SLOT + chunk.lanes() - 1);
        double mean = ends[end];
        double offset = side * ends[end + SLOT];
        if (space.isWall(left ? cell : cell + 1)) {
            double given = space.weight.at(space.mesh.face(left ? cell : cell + 1)) * traces.ends.value(side, part);
            return space.isDirichlet(side)
                    ? -traces.penalty(cell) * traces.misfit(field, side, part)
                    : -side * (mean + offset - given);
        }
        int other = space.wrap(cell + side);
        traces.gradient(field, other, part, neighbour);
        if (space.isLayer(cell) != space.isLayer(other)) {
            // What is continuous is the gradient along the complex path.
            Complex turn = traces.ends.turn;
            double cross = (part == 0) == space.isLayer(cell) ? -turn.im() : turn.im();
            traces.gradient(field, other, LANES - part, otherPart);
            for (int m = 0; m < space.layout.modes; m++) {
                neighbour[m] = turn.re() * neighbour[m] + cross * otherPart[m];
            }
        }
        space.weight.times(other, neighbour);
        return side * ((neighbour[0] - mean) + (traces.offset(neighbour, 0, 1, -side) - offset));
    }

    /** Fills in the faces at the ends of the lanes, given the jumps at both ends of the chunk. */
    private void stitch(int origin, Chunk chunk, int part, double first, double last) {
        double[] all = faces.values;
        int top = origin + part;
        int bottom = top + chunk.rows() * FACE;
        all[top] = first;
        for (int lane = 1; lane < chunk.lanes(); lane++) {
            all[top + lane] = between(lane - 1, lane, part);
            all[bottom + lane - 1] = all[top + lane];
        }
        all[bottom + chunk.lanes() - 1] = last;
        for (int lane = chunk.lanes(); lane < LANES; lane++) {
            all[top + lane] = 0;
            all[bottom + lane] = 0;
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
        return space.layout.chunks() == 1 && space.walls(chunk) == 0;
    }
}
