package org.cldg.dg.resolvent;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.ORIGIN;

import java.util.Arrays;
import org.cldg.storage.Chunk;

/**
 * The small cyclic system that couples the lanes. Each lane reports what it sends out when nothing comes in, and gets
 * back what truly comes in. A lane is a {@link Scattering} like a cell, so this is the same pair of sweeps, run once from
 * zero to close the ring and once more for the answer. Walls send nothing, which leaves the ring open.
 *
 * <p>A vector here is one complex number for each channel. A lane has two: y, and then x.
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
    private final double[] sent;
    private final double[] received;

    /** The y and x that pass from lane to lane. */
    private final double[] passing;

    private final Seam seam;
    private final Scattering one;
    private final Scattering run;
    private final Recurrence recurrence;

    Chain(int lanes, int channels) {
        this.lanes = lanes;
        this.channels = channels;
        vector = 2 * channels;
        block = vector * channels;
        blocks = new double[lanes * BLOCKS * block];
        sent = new double[lanes * 2 * vector];
        received = new double[sent.length];
        passing = new double[2 * vector];
        seam = new Seam(channels);
        one = new Scattering(channels);
        run = new Scattering(channels);
        recurrence = new Recurrence(channels);
    }

    /** Returns the bytes that a lane takes. */
    static int bytesPerLane(int channels) {
        return Double.BYTES * (BLOCKS * 2 * channels * channels + 8 * channels);
    }

    /** Notes a lane, and the Z that the lane before assumed of it. They wait in its blocks until {@link #factor}. */
    void describe(int lane, Scattering scattering, Block assumed) {
        store(lane, 0, scattering.forward);
        store(lane, 1, scattering.fromRight);
        store(lane, 2, scattering.fromLeft);
        store(lane, 3, scattering.backward);
        store(lane, 4, assumed);
    }

    /** Factors the ring, once every lane is described. */
    void factor() {
        run.clear();
        for (int lane = lanes - 1; lane >= 0; lane--) {
            load(lane, 0, one.forward);
            load(lane, 1, one.fromRight);
            load(lane, 2, one.fromLeft).add(-1, load(lane, 4, recurrence.z));
            load(lane, 3, one.backward);
            recurrence.set(one, run.fromLeft).extend(run);
            store(lane, ALPHA_TO_Y, recurrence.alphaToY);
            store(lane, CARRY_Y, recurrence.carryY);
            store(lane, ALPHA_TO_X, recurrence.alphaToX);
            store(lane, Y_TO_X, recurrence.yToX);
            store(lane, CARRY_X, recurrence.carryX);
            store(lane, Z, recurrence.z);
        }
        seam.factor(run);
    }

    private void store(int lane, int which, Block value) {
        value.copyTo(blocks, (lane * BLOCKS + which) * block);
    }

    private Block load(int lane, int which, Block value) {
        return value.set(blocks, (lane * BLOCKS + which) * block);
    }

    /** Notes what the lanes of a chunk send out, from the carry of its sweeps. */
    void send(Chunk chunk, double[] carry) {
        for (int lane = 0; lane < chunk.lanes(); lane++) {
            int at = at(chunk.firstLane() + lane);
            for (int i = 0; i < 2 * vector; i++) {
                sent[at + i] = carry[ORIGIN + i * LANES + lane];
            }
        }
    }

    /** Notes that the lanes of a chunk send nothing. */
    void silence(Chunk chunk) {
        Arrays.fill(sent, at(chunk.firstLane()), at(chunk.firstLane() + chunk.lanes()), 0);
    }

    /** Loads what the lanes of a chunk receive into the carry of its sweeps. */
    void receive(Chunk chunk, double[] carry) {
        for (int lane = 0; lane < LANES; lane++) {
            int at = at(chunk.firstLane() + lane);
            for (int i = 0; i < 2 * vector; i++) {
                carry[ORIGIN + i * LANES + lane] = lane < chunk.lanes() ? received[at + i] : 0;
            }
        }
    }

    /** Returns the sum of the moduli of all that the lanes of a chunk receive. */
    double inflow(Chunk chunk) {
        double sum = 0;
        for (int i = at(chunk.firstLane()); i < at(chunk.firstLane() + chunk.lanes()); i++) {
            sum += Math.abs(received[i]);
        }
        return sum;
    }

    private int at(int lane) {
        return 2 * lane * vector;
    }

    /** Finds what every lane receives. Values that decay far below {@code flush} become 0. */
    void solve(double flush) {
        Arrays.fill(passing, 0);
        sweep(flush);
        seam.solve(passing);
        sweep(flush);
    }

    private void sweep(double flush) {
        if (channels == 1) {
            sweepNumbers(flush);
            return;
        }
        for (int lane = lanes - 1; lane >= 0; lane--) {
            int y = at(lane);
            System.arraycopy(passing, 0, received, y, vector);
            System.arraycopy(sent, y, passing, 0, vector);
            addProduct(lane, ALPHA_TO_Y, sent, y + vector, passing, 0, 0);
            addProduct(lane, CARRY_Y, received, y, passing, 0, flush);
        }
        for (int lane = 0; lane < lanes; lane++) {
            int x = at(lane) + vector;
            System.arraycopy(passing, vector, received, x, vector);
            Arrays.fill(passing, vector, 2 * vector, 0);
            addProduct(lane, ALPHA_TO_X, sent, x, passing, vector, 0);
            addProduct(lane, Y_TO_X, received, x - vector, passing, vector, 0);
            addProduct(lane, CARRY_X, received, x, passing, vector, flush);
            addProduct(lane, Z, passing, vector, received, x - vector, 0);
        }
    }

    private void addProduct(int lane, int which, double[] x, int xAt, double[] y, int yAt, double flush) {
        int at = (lane * BLOCKS + which) * block;
        for (int i = 0; i < vector; i += 2, at += vector) {
            double re = re(at, x[xAt], x[xAt + 1]) + re(at + 2, x[xAt + 2], x[xAt + 3]);
            double im = im(at, x[xAt], x[xAt + 1]) + im(at + 2, x[xAt + 2], x[xAt + 3]);
            y[yAt + i] = y[yAt + i] + re + flush - flush;
            y[yAt + i + 1] = y[yAt + i + 1] + im + flush - flush;
        }
    }

    /** The same sweeps for one channel, with the state in registers: on a small mesh they are much of an iteration. */
    private void sweepNumbers(double flush) {
        double re = passing[0];
        double im = passing[1];
        for (int lane = lanes - 1; lane >= 0; lane--) {
            int y = 4 * lane;
            int at = 2 * BLOCKS * lane;
            received[y] = re;
            received[y + 1] = im;
            double next = sent[y] + re(at + 2 * ALPHA_TO_Y, sent[y + 2], sent[y + 3]) + re(at + 2 * CARRY_Y, re, im);
            im = sent[y + 1] + im(at + 2 * ALPHA_TO_Y, sent[y + 2], sent[y + 3]) + im(at + 2 * CARRY_Y, re, im);
            re = next + flush - flush;
            im = im + flush - flush;
        }
        passing[0] = re;
        passing[1] = im;
        re = passing[2];
        im = passing[3];
        for (int lane = 0; lane < lanes; lane++) {
            int y = 4 * lane;
            int at = 2 * BLOCKS * lane;
            received[y + 2] = re;
            received[y + 3] = im;
            double next = re(at + 2 * ALPHA_TO_X, sent[y + 2], sent[y + 3])
                    + re(at + 2 * Y_TO_X, received[y], received[y + 1])
                    + re(at + 2 * CARRY_X, re, im);
            im = im(at + 2 * ALPHA_TO_X, sent[y + 2], sent[y + 3])
                    + im(at + 2 * Y_TO_X, received[y], received[y + 1])
                    + im(at + 2 * CARRY_X, re, im);
            re = next + flush - flush;
            im = im + flush - flush;
            received[y] += re(at + 2 * Z, re, im);
            received[y + 1] += im(at + 2 * Z, re, im);
        }
        passing[2] = re;
        passing[3] = im;
    }

    /** Returns the real part of the product of an entry of the blocks with a number. */
    private double re(int at, double re, double im) {
        return blocks[at] * re - blocks[at + 1] * im;
    }

    private double im(int at, double re, double im) {
        return blocks[at] * im + blocks[at + 1] * re;
    }
}
