package org.cldg.dg.resolvent;

import static org.cldg.storage.Layout.LANES;

import java.util.List;
import org.cldg.dg.kernel.CellTable;
import org.cldg.dg.space.Load;
import org.cldg.dg.space.Space;
import org.cldg.model.Complex;
import org.cldg.model.Mesh;
import org.cldg.storage.Chunk;

/**
 * Fills {@link ChunkFactors}, and allocates nothing. Each lane is eliminated by itself, from its right end. Equal cells
 * assume the Z of an endless row there, which makes their coefficients constant, and other cells assume 0. One instance
 * serves one worker.
 */
final class Elimination {
    private final Space space;
    private final int channels;
    private final double[] diagonals;
    private final Block toLeft;
    private final Block toRight;
    private final Block weighted;
    private final Scattering cell;
    private final Scattering run;
    private final Recurrence recurrence;
    private double dispersion;
    private double zRe;
    private double zIm;
    private Complex turn = new Complex(1, 0);
    private List<Load> loads = List.of();

    /** z for the cell that was last described, which takes in the square of a layer's turn. */
    private double ownRe;

    private double ownIm;

    Elimination(Space space) {
        this.space = space;
        channels = CellKind.channels(space.theta);
        diagonals = new double[2 * space.layout.modes];
        toLeft = new Block(channels);
        toRight = new Block(channels);
        weighted = new Block(channels);
        cell = new Scattering(channels);
        run = new Scattering(channels);
        recurrence = new Recurrence(channels);
    }

    void pose(double a, double re, double im, Complex inLayer, List<Load> atFaces) {
        dispersion = a;
        loads = atFaces;
        turn = inLayer;
        zRe = re;
        zIm = im;
    }

    /** Factors equal cells, and writes lanes of 0, 1, 2 … of them. */
    void factorEqual(ChunkFactors factors, Scattering[] lanes) {
        double kappa = describe(factors.kind.of(0), 0);
        recurrence.setEndless(cell, run);
        factors.z.set(recurrence.z);
        for (int lane = 0; lane < LANES; lane++) {
            store(factors, 0, lane, kappa);
        }
        lanes[0].clear().fromLeft.set(recurrence.z);
        for (int rows = 1; rows < lanes.length; rows++) {
            recurrence.extend(lanes[rows].set(lanes[rows - 1]));
        }
    }

    /** Factors one lane cell by cell, and returns it as a run that lasts until the next call. */
    Scattering factorLane(ChunkFactors factors, Chunk chunk, int lane) {
        run.clear();
        for (int row = chunk.rows() - 1; row >= 0; row--) {
            int index = chunk.cell(row, lane);
            double kappa = describe(factors.kind.of(index - chunk.firstCell()), index);
            recurrence.set(cell, run.fromLeft).extend(run);
            store(factors, row, lane, kappa);
        }
        return run;
    }

    /** Finds a cell's diagonals, weights and scattering, and returns its a / h². */
    private double describe(CellKind kind, int index) {
        Mesh mesh = space.mesh;
        double h = mesh.width(index);
        double kappa = dispersion / (h * h);
        double overRe = space.isLayer(index) ? turn.re() * turn.re() - turn.im() * turn.im() : 1;
        double overIm = space.isLayer(index) ? -2 * turn.re() * turn.im() : 0;
        ownRe = zRe * overRe - zIm * overIm;
        ownIm = zRe * overIm + zIm * overRe;
        kind.diagonals(ownRe * kappa, ownIm * kappa, diagonals);
        weigh(kind, Eigenbasis.LEFT, index, space.wrap(index - 1), toLeft);
        weigh(kind, Eigenbasis.RIGHT, index, space.wrap(index + 1), toRight);
        kind.scattering(ownRe * kappa, ownIm * kappa, diagonals, toLeft, toRight, cell);
        for (int i = 0; i < loads.size(); i++) {
            // A cell gets its share of a load from its neighbour, in answer to the value that it sends.
            Load load = loads.get(i);
            if (load.face() == index && space.theta > 0) {
                addLoad(cell.fromLeft, 0, -1, space.wrap(index - 1), load.strength());
            }
            if (load.face() == space.wrap(index + 1) && space.theta < 1) {
                addLoad(cell.fromRight, channels - 1, 1, load.face(), load.strength());
            }
        }
        return kappa;
    }

    private void addLoad(Block answer, int channel, int sign, int loaded, Complex strength) {
        double scale = sign * space.mesh.width(loaded) / space.weight.of(loaded);
        answer.set(
                channel,
                channel,
                answer.re(channel, channel) + scale * strength.re(),
                answer.im(channel, channel) + scale * strength.im());
    }

    private void weigh(CellKind kind, int side, int index, int other, Block weights) {
        double ratio =
                space.mesh.width(other) / space.mesh.width(index) * (space.weight.of(index) / space.weight.of(other));
        if (space.isLayer(index) == space.isLayer(other)) {
            kind.weights(side, ratio, 0, weights);
        } else {
            kind.weights(side, ratio * turn.re(), (space.isLayer(other) ? ratio : -ratio) * turn.im(), weights);
        }
    }

    /** The sweeps take λ · c and ρ · c as they are read off, so the weights go into their coefficients. */
    private void store(ChunkFactors factors, int row, int lane, double kappa) {
        int modes = space.layout.modes;
        for (int m = 0; m < modes; m++) {
            double re = diagonals[2 * m];
            double im = diagonals[2 * m + 1];
            factors.diagonal.set(row, lane, m, ownRe * re - ownIm * im, ownRe * im + ownIm * re);
        }
        factors.diagonal.set(row, lane, modes, kappa, 0);
        store(factors.sweeps, row, lane, 0, toLeft);
        store(factors.sweeps, row, lane, 1, weighted.setProduct(recurrence.alphaToY, toRight));
        store(factors.sweeps, row, lane, 2, recurrence.carryY);
        store(factors.sweeps, row, lane, 3, recurrence.yToX);
        store(factors.sweeps, row, lane, 4, weighted.setProduct(recurrence.alphaToX, toRight));
        store(factors.sweeps, row, lane, 5, recurrence.carryX);
        store(factors.sweeps, row, lane, 6, recurrence.z);
    }

    private void store(CellTable table, int row, int lane, int index, Block block) {
        int entry = index * channels * channels;
        for (int column = 0; column < channels; column++) {
            for (int i = 0; i < channels; i++) {
                table.set(row, lane, entry++, block.re(i, column), block.im(i, column));
            }
        }
    }
}
