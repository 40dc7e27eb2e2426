package org.cldg.space;

import static org.cldg.kernel.Layout.LANES;
import static org.cldg.kernel.Layout.ORIGIN;

import java.util.Arrays;
import org.cldg.element.ComplexMatrices;
import org.cldg.kernel.Kernels;
import org.cldg.kernel.Layout.Chunk;
import org.cldg.space.Scattering.Recurrence;

/**
 * The small cyclic system that couples the lanes. Each lane reports what it sends out when nothing comes in, and gets
 * back what truly comes in. A lane is a {@link Scattering} like a cell, so this is the same pair of sweeps, run once from
 * zero to close the ring and once more for the answer. Walls send nothing, which leaves the ring open.
 *
 * <p>A vector here is two complex numbers, of which one channel uses the first.
 */
final class Chain {
    private static final int ALPHA_TO_Y = 0;
    private static final int CARRY_Y = 1;
    private static final int ALPHA_TO_X = 2;
    private static final int Y_TO_X = 3;
    private static final int CARRY_X = 4;
    private static final int Z = 5;
    private static final int BLOCKS = 6;

    private final int lanes;
    private final int channels;

    /** Doubles in a vector, and in a block. */
    private final int vector;

    private final int block;
    private final double[] blocks;

    /** For each lane y and then x: what it sends out, and what comes in. */
    private final double[] sent;

    private final double[] received;

    /** The y and x that cross the seam. */
    private final double[] seam;

    private final double[] next;
    private double[][] closure = {};

    Chain(int lanes, int channels) {
        this.lanes = lanes;
        this.channels = channels;
        vector = 2 * channels;
        block = vector * channels;
        blocks = new double[lanes * BLOCKS * block];
        sent = new double[lanes * 2 * vector];
        received = new double[sent.length];
        seam = new double[2 * vector];
        next = new double[2 * vector];
    }

    /** Returns the bytes that a lane takes. */
    static int bytesPerLane(int channels) {
        return Double.BYTES * (BLOCKS * 2 * channels * channels + 8 * channels);
    }

    /** Factors the ring of these lanes, in which {@code fromLeft} is net of the Z that the lane before assumed. */
    void factor(Scattering[] ring) {
        Scattering run = Scattering.end(Block.ZERO);
        for (int lane = lanes - 1; lane >= 0; lane--) {
            Recurrence r = ring[lane].against(run.fromLeft());
            store(lane, r.alphaToY(), r.carryY(), r.alphaToX(), r.yToX(), r.carryX(), r.z());
            run = r.before(run);
        }
        // What leaves one end enters the other: (y, x) = (y₀, x₀) + [[backward, fromLeft], [fromRight, forward]] (y,
        // x).
        Block[][] loop = {{run.backward(), run.fromLeft()}, {run.fromRight(), run.forward()}};
        double[][] re = new double[vector][vector];
        double[][] im = new double[vector][vector];
        for (int i = 0; i < vector; i++) {
            for (int k = 0; k < vector; k++) {
                Block part = loop[i / channels][k / channels];
                re[i][k] = (i == k ? 1 : 0) - part.re(i % channels, k % channels);
                im[i][k] = -part.im(i % channels, k % channels);
            }
        }
        closure = ComplexMatrices.invert(re, im);
    }

    private void store(int lane, Block... all) {
        int at = lane * BLOCKS * block;
        for (Block each : all) {
            Block kept = each.flushed();
            for (int i = 0; i < channels * channels; i++) {
                blocks[at++] = kept.re(i / channels, i % channels);
                blocks[at++] = kept.im(i / channels, i % channels);
            }
        }
    }

    /** Notes what the lanes of a chunk send out, forward or backward, from the carry of a sweep. */
    void send(Chunk chunk, boolean forward, double[] carry) {
        for (int lane = 0; lane < chunk.lanes(); lane++) {
            int at = at(chunk.firstLane() + lane, forward);
            for (int i = 0; i < vector; i++) {
                sent[at + i] = carry[ORIGIN + i * LANES + lane];
            }
        }
    }

    /** Loads what the lanes of a chunk receive into the carry of a sweep. */
    void receive(Chunk chunk, boolean forward, double[] carry) {
        for (int lane = 0; lane < LANES; lane++) {
            int at = at(chunk.firstLane() + lane, forward);
            for (int i = 0; i < vector; i++) {
                carry[ORIGIN + i * LANES + lane] = lane < chunk.lanes() ? received[at + i] : 0;
            }
        }
    }

    private int at(int lane, boolean forward) {
        return (2 * lane + (forward ? 1 : 0)) * vector;
    }

    /** Finds what every lane receives. {@code snap} flushes what decays, as in {@link Kernels#update}. */
    void solve(double snap) {
        Arrays.fill(seam, 0);
        sweep(snap, false);
        for (int i = 0; i < vector; i++) {
            double re = 0;
            double im = 0;
            for (int k = 0; k < vector; k++) {
                re += closure[i][k] * seam[2 * k] - closure[vector + i][k] * seam[2 * k + 1];
                im += closure[i][k] * seam[2 * k + 1] + closure[vector + i][k] * seam[2 * k];
            }
            next[2 * i] = re;
            next[2 * i + 1] = im;
        }
        System.arraycopy(next, 0, seam, 0, seam.length);
        sweep(snap, true);
    }

    private void sweep(double snap, boolean closes) {
        for (int lane = lanes - 1; lane >= 0; lane--) {
            int y = at(lane, false);
            for (int i = 0; i < vector; i++) {
                received[y + i] = seam[i];
                seam[i] = sent[y + i];
            }
            addProduct(lane, ALPHA_TO_Y, sent, y + vector, seam, 0, 0);
            addProduct(lane, CARRY_Y, received, y, seam, 0, snap);
        }
        for (int lane = 0; lane < lanes; lane++) {
            int x = at(lane, true);
            for (int i = 0; i < vector; i++) {
                received[x + i] = seam[vector + i];
                seam[vector + i] = 0;
            }
            addProduct(lane, ALPHA_TO_X, sent, x, seam, vector, 0);
            addProduct(lane, Y_TO_X, received, x - vector, seam, vector, 0);
            addProduct(lane, CARRY_X, received, x, seam, vector, snap);
            if (closes) {
                addProduct(lane, Z, seam, vector, received, x - vector, 0);
            }
        }
    }

    private void addProduct(int lane, int which, double[] x, int xAt, double[] y, int yAt, double snap) {
        int at = (lane * BLOCKS + which) * block;
        for (int i = 0; i < vector; i += 2, at += vector) {
            double re = blocks[at] * x[xAt] - blocks[at + 1] * x[xAt + 1];
            double im = blocks[at] * x[xAt + 1] + blocks[at + 1] * x[xAt];
            if (channels == 2) {
                re += blocks[at + 2] * x[xAt + 2] - blocks[at + 3] * x[xAt + 3];
                im += blocks[at + 2] * x[xAt + 3] + blocks[at + 3] * x[xAt + 2];
            }
            y[yAt + i] = y[yAt + i] + re + snap - snap;
            y[yAt + i + 1] = y[yAt + i + 1] + im + snap - snap;
        }
    }
}
