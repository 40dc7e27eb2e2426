package org.cldg.step;

import static org.cldg.kernel.Layout.ORIGIN;

import org.cldg.kernel.Layout.Chunk;
import org.cldg.space.Space;

/** Threaded linear algebra on vectors that hold one field for each stage. It allocates nothing. */
final class StageVectors {
    private final Space space;
    private final int stages;
    private final Space.Visit dot = this::dot;
    private final Space.Visit combine = this::combine;
    private final Space.Visit fill = this::fill;
    private final double[][][] terms;
    private final double[] weights = new double[2];
    private double[] source;
    private double[][] target;

    StageVectors(Space space, int stages) {
        this.space = space;
        this.stages = stages;
        terms = new double[stages][2][];
        source = space.zeros();
        target = new double[0][];
    }

    double[][] newVector() {
        return space.newFields(stages);
    }

    /** Returns the mean over the stages of Re ∫ conj(x) y. */
    double dot(double[][] x, double[][] y) {
        hold(x, y);
        return space.sum(dot) / stages;
    }

    /** out = a x + b y. */
    void combine(double a, double[][] x, double b, double[][] y, double[][] out) {
        hold(x, y);
        weights[0] = a;
        weights[1] = b;
        target = out;
        space.forEachChunk(combine);
    }

    /** Copies one field to every stage. */
    void fill(double[] field, double[][] out) {
        source = field;
        target = out;
        space.forEachChunk(fill);
    }

    private void hold(double[][] x, double[][] y) {
        for (int i = 0; i < stages; i++) {
            terms[i][0] = x[i];
            terms[i][1] = y[i];
        }
    }

    private void dot(Chunk chunk, int member) {
        int at = chunk.offset();
        for (double[][] pair : terms) {
            space.kernels(member)
                    .dot(space.cells(), chunk.firstRow(), chunk.rows(), pair[0], at, pair[1], at, space.sums(member));
        }
    }

    private void combine(Chunk chunk, int member) {
        int slots = chunk.rows() * space.layout().modes();
        for (int i = 0; i < stages; i++) {
            space.kernels(member)
                    .combine(space.zeros(), ORIGIN, terms[i], weights, 2, target[i], chunk.offset(), slots);
        }
    }

    private void fill(Chunk chunk, int member) {
        for (double[] stage : target) {
            System.arraycopy(
                    source,
                    chunk.offset(),
                    stage,
                    chunk.offset(),
                    chunk.rows() * space.layout().rowLength());
        }
    }
}
