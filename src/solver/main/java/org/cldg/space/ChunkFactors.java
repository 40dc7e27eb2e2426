package org.cldg.space;

import static org.cldg.kernel.Layout.LANES;

import org.cldg.element.Spectrum;
import org.cldg.kernel.Layout.Chunk;
import org.cldg.kernel.Table;
import org.cldg.model.Mesh;
import org.cldg.space.Scattering.Recurrence;

/**
 * The resolvent's coefficients for the cells of one chunk. Each lane is eliminated by itself, as if its right neighbour
 * answered p = Z x + y for a Z of our choice; the {@link Chain} makes up the difference. Equal cells take the Z of an
 * endless row, which makes their coefficients constant, and other cells take 0.
 */
final class ChunkFactors {
    final CellKind kind;

    /** d and ζd. */
    final Table diagonal;

    final Table liftDiagonal;
    final Table backward;
    final Table forward;

    private final Space space;
    private final int channels;
    private Block z = Block.ZERO;

    /** Makes room for {@code rows} rows, or for constant coefficients with one. */
    ChunkFactors(Space space, CellKind kind, int rows) {
        this.space = space;
        this.kind = kind;
        channels = CellKind.channels(space.theta());
        diagonal = new Table(rows, space.layout().modes());
        liftDiagonal = new Table(rows, space.layout().modes());
        backward = new Table(rows, 3 * channels * channels);
        forward = new Table(rows, 4 * channels * channels);
    }

    /** Returns the Z that closes each lane. */
    Block z() {
        return z;
    }

    /** Factors equal cells for z·a = (re, im), and returns lanes of 0, 1, … {@code maxRows} of them. */
    Scattering[] factorEqual(double re, double im, int maxRows) {
        double h = space.mesh().width(0);
        double[] diagonals = kind.diagonals(re / (h * h), im / (h * h));
        Block toLeft = kind.weights(Spectrum.LEFT, 1);
        Block toRight = kind.weights(Spectrum.RIGHT, 1);
        Scattering cell = kind.scattering(diagonals, toLeft, toRight);
        z = cell.endlessAnswer();
        Recurrence r = cell.against(z);
        Recurrence steady = new Recurrence(r.alphaToY(), r.carryY(), r.alphaToX(), r.yToX(), r.carryX(), z, z);
        for (int lane = 0; lane < LANES; lane++) {
            store(0, lane, diagonals, steady, toLeft, toRight);
        }
        Scattering[] lanes = new Scattering[maxRows + 1];
        lanes[0] = Scattering.end(z);
        for (int rows = 1; rows <= maxRows; rows++) {
            lanes[rows] = steady.before(lanes[rows - 1]);
        }
        return lanes;
    }

    /** Factors one lane cell by cell, and returns it as a run. */
    Scattering factorLane(double re, double im, Chunk chunk, int lane) {
        Mesh mesh = space.mesh();
        Scattering run = Scattering.end(z);
        for (int row = chunk.rows() - 1; row >= 0; row--) {
            int cell = chunk.cell(row, lane);
            double h = mesh.width(cell);
            double[] diagonals = kind.diagonals(re / (h * h), im / (h * h));
            Block toLeft = kind.weights(Spectrum.LEFT, mesh.width(space.wrap(cell - 1)) / h);
            Block toRight = kind.weights(Spectrum.RIGHT, mesh.width(space.wrap(cell + 1)) / h);
            Recurrence recurrence = kind.scattering(diagonals, toLeft, toRight).against(run.fromLeft());
            store(row, lane, diagonals, recurrence, toLeft, toRight);
            run = recurrence.before(run);
        }
        return run;
    }

    /** The sweeps take λ · c and ρ · c as they are read off, so the weights go into their coefficients. */
    private void store(int row, int lane, double[] diagonals, Recurrence r, Block toLeft, Block toRight) {
        for (int m = 0; m < diagonals.length / 4; m++) {
            diagonal.set(row, lane, m, diagonals[4 * m], diagonals[4 * m + 1]);
            liftDiagonal.set(row, lane, m, diagonals[4 * m + 2], diagonals[4 * m + 3]);
        }
        store(backward, row, lane, toLeft, r.alphaToY().times(toRight), r.carryY());
        store(forward, row, lane, r.yToX(), r.alphaToX().times(toRight), r.carryX(), r.z());
    }

    private void store(Table table, int row, int lane, Block... blocks) {
        int entry = 0;
        for (Block block : blocks) {
            for (int column = 0; column < channels; column++) {
                for (int i = 0; i < channels; i++) {
                    table.set(row, lane, entry++, block.re(i, column), block.im(i, column));
                }
            }
        }
    }
}
