package org.cldg.dg.step;

import org.cldg.dg.space.Space;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** Threaded linear algebra on vectors of fields, indexed [stage][field]. It allocates nothing but new vectors. */
public final class StageVectors {
    private final Space space;
    private final int stages;
    private final int fields;
    private final Space.Visit dot = (chunk, worker) -> addProduct(chunk.whole(), this.x, this.z, worker);
    private final Space.Visit sum = (chunk, worker) -> sum(chunk.whole(), this.x, this.factor, this.z, this.y);
    private final Space.Visit scale = this::scale;
    private final Space.Visit fill = this::fill;
    private final Slots zeros;
    private Slots[] source = {};
    private Slots[][] x = {};
    private Slots[][] y = {};
    private Slots[][] z = {};
    private double factor;

    /** What each field is multiplied by in products and norms, or nothing for plain ones. */
    private double[] weights = {};

    private double largestWeight = 1;

    public StageVectors(Space space, int stages, int fields) {
        this.space = space;
        this.stages = stages;
        this.fields = fields;
        zeros = space.newTileScratch(1);
    }

    /** Has products and norms take each field times its weight, which is 1 or more. */
    void weigh(double[] values) {
        weights = values;
        largestWeight = 1;
        for (double weight : values) {
            largestWeight = Math.max(largestWeight, weight);
        }
    }

    double largestWeight() {
        return largestWeight;
    }

    public Slots[][] newVector() {
        return space.newFields(stages, fields);
    }

    /** Returns the complex numbers in a vector. */
    long length() {
        return (long) space.unknowns() * stages * fields;
    }

    /** Returns the mean over the stages of Re ∫ conj(left) right. */
    public double dot(Slots[][] left, Slots[][] right) {
        x = left;
        z = right;
        return space.total(dot) / stages;
    }

    /** out = base + a · term. */
    public void sum(Slots[][] base, double a, Slots[][] term, Slots[][] out) {
        x = base;
        factor = a;
        z = term;
        y = out;
        space.forEachChunk(sum);
    }

    /** out = a · term. */
    public void scale(double a, Slots[][] term, Slots[][] out) {
        factor = a;
        z = term;
        y = out;
        space.forEachChunk(scale);
    }

    /** Copies the same fields to every stage. */
    void fill(Slots[] values, Slots[][] out) {
        source = values;
        y = out;
        space.forEachChunk(fill);
    }

    /** Returns the norm of a vector on a tile. The worker's sum must be 0. */
    double norm(Tile tile, Slots[][] vector, int worker) {
        addProduct(tile, vector, vector, worker);
        return Math.sqrt(space.takeSum(worker) / stages);
    }

    void addProduct(Tile tile, Slots[][] left, Slots[][] right, int worker) {
        if (largestWeight > 1) {
            addWeightedProduct(tile, left, right, worker);
            return;
        }
        for (int i = 0; i < stages; i++) {
            for (int field = 0; field < fields; field++) {
                space.addProduct(tile, left[i][field], right[i][field], worker);
            }
        }
    }

    private void addWeightedProduct(Tile tile, Slots[][] left, Slots[][] right, int worker) {
        double total = space.takeSum(worker);
        for (int field = 0; field < fields; field++) {
            for (int i = 0; i < stages; i++) {
                space.addProduct(tile, left[i][field], right[i][field], worker);
            }
            total += weights[field] * weights[field] * space.takeSum(worker);
        }
        space.add(total, 0, worker);
    }

    void sum(Tile tile, Slots[][] base, double a, Slots[][] term, Slots[][] out) {
        for (int i = 0; i < stages; i++) {
            for (int field = 0; field < fields; field++) {
                space.sum(tile, base[i][field], a, term[i][field], out[i][field]);
            }
        }
    }

    void copy(Tile tile, Slots[][] from, Slots[][] to) {
        for (int i = 0; i < stages; i++) {
            for (int field = 0; field < fields; field++) {
                space.layout.copy(tile, from[i][field], to[i][field]);
            }
        }
    }

    void clear(Tile tile, Slots[][] vector) {
        for (Slots[] stage : vector) {
            for (Slots field : stage) {
                space.layout.clear(tile, field);
            }
        }
    }

    private void scale(Chunk chunk, int worker) {
        for (Tile tile : chunk.tiles()) {
            for (int i = 0; i < stages; i++) {
                for (int field = 0; field < fields; field++) {
                    space.sum(tile, zeros, factor, z[i][field], y[i][field]);
                }
            }
        }
    }

    private void fill(Chunk chunk, int worker) {
        for (Slots[] stage : y) {
            for (int field = 0; field < fields; field++) {
                space.layout.copy(chunk.whole(), source[field], stage[field]);
            }
        }
    }
}
