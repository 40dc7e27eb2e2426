package org.cldg.dg.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.cldg.storage.Layout.FLOAT_SHIFT;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.cldg.simd.Dispatcher;
import org.cldg.simd.Kernel;
import org.cldg.simd.VectorLoop;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * Completes a stage's value and writes its guess for the next step, in one pass over its past values.
 *
 * <p>The newest of {@code values} and of {@code differences} take in the correction. The guess is then the newest value,
 * plus the weighted offsets of the others from it, plus the weighted sum of the differences. The guess and that sum
 * overwrite the oldest of each kind. For a midpoint step the same pass sets u = 2 · the newest value − u.
 */
public final class Extrapolation extends Kernel {
    /** Steps that it reads whole, and as differences in single precision. */
    public static final int VALUES = 4;

    public static final int DIFFERENCES = 2;

    /** What may change between two steps. No worker may be running the kernel then. */
    public static final class Weights {
        /** An entry for each of the values by age, and then for each of the differences. */
        public final double[] byAge = new double[VALUES + DIFFERENCES];

        /** What differences are multiplied by to store them: a power of two. */
        public double scale = 1;

        /** As for {@link Sum}. */
        public double flush;
    }

    private final Dispatcher dispatcher;
    private final boolean movesU;
    final int rowLength;
    final Weights weights;
    final Slots[] values;
    final float[][] differences;

    /** Both arrays are indexed by age, and the caller rotates them. */
    public Extrapolation(
            Dispatcher dispatcher,
            int rowLength,
            boolean movesU,
            Weights weights,
            Slots[] values,
            float[][] differences) {
        super(dispatcher, movesU ? 1 : 0);
        this.dispatcher = dispatcher;
        this.rowLength = rowLength;
        this.movesU = movesU;
        this.weights = weights;
        this.values = values;
        this.differences = differences;
    }

    /** Both are fields. */
    public void apply(Tile tile, Slots correction, Slots u) {
        run(tile, correction, u, NONE, NONE, 0);
    }

    /** Unlike other kernels this one writes to what it holds, so a rehearsal gets storage of its own. */
    @Override
    protected Kernel specimen() {
        Slots[] own = new Slots[VALUES];
        Arrays.fill(own, Slots.overTile(Layout.MIN_ROWS * rowLength / SLOT));
        float[][] past = new float[DIFFERENCES][FLOAT_SHIFT + own[0].values.length];
        return new Extrapolation(dispatcher, rowLength, movesU, new Weights(), own, past);
    }

    @Override
    protected void loop(Tile tile, Slots correction, Slots u, Slots z, Slots t, double a) {
        double[] byAge = weights.byAge;
        for (int i = correction.at(tile), end = i + tile.rows() * rowLength; i < end; i++) {
            double newest = values[0].values[i] + correction.values[i] + weights.flush - weights.flush;
            values[0].values[i] = newest;
            if (movesU) {
                u.values[i] += 2 * (newest - u.values[i]);
            }
            double difference = fma(correction.values[i], weights.scale, differences[0][FLOAT_SHIFT + i]);
            differences[0][FLOAT_SHIFT + i] = (float) difference;
            double sum = fma(differences[1][FLOAT_SHIFT + i], byAge[VALUES + 1], fma(difference, byAge[VALUES], 0));
            differences[1][FLOAT_SHIFT + i] = (float) sum;
            double change = sum * (1 / weights.scale);
            for (int age = 1; age < VALUES; age++) {
                change = fma(values[age].values[i] - newest, byAge[age], change);
            }
            values[VALUES - 1].values[i] = newest + change;
        }
    }

    static final class Simd extends VectorLoop {
        private static final boolean MOVES_U = constant(MethodHandles.lookup(), 0) == 1;

        /** As many floats as a vector has doubles. */
        private static final VectorSpecies<Float> FLOATS =
                VectorSpecies.of(float.class, VectorShape.forBitSize(LENGTH * Float.SIZE));

        private static final Class<? extends FloatVector> EXACT_FLOATS =
                FloatVector.zero(FLOATS).getClass();

        private final Extrapolation kernel;

        Simd(Extrapolation kernel) {
            this.kernel = kernel;
        }

        @Override
        protected void loop(Tile tile, Slots correction, Slots field, Slots z, Slots t, double a) {
            if (tile.rows() == 0) {
                return;
            }
            double[] c = correction.values;
            double[] u = field.values;
            double[] w0 = kernel.values[0].values;
            double[] w1 = kernel.values[1].values;
            double[] w2 = kernel.values[2].values;
            double[] w3 = kernel.values[3].values;
            float[] e0 = kernel.differences[0];
            float[] e1 = kernel.differences[1];
            double[] byAge = kernel.weights.byAge;
            DoubleVector first = broadcast(DOUBLES, byAge[1]);
            DoubleVector second = broadcast(DOUBLES, byAge[2]);
            DoubleVector third = broadcast(DOUBLES, byAge[3]);
            DoubleVector fourth = broadcast(DOUBLES, byAge[4]);
            DoubleVector fifth = broadcast(DOUBLES, byAge[5]);
            DoubleVector scale = broadcast(DOUBLES, kernel.weights.scale);
            DoubleVector unscale = broadcast(DOUBLES, 1 / kernel.weights.scale);
            DoubleVector flush = broadcast(DOUBLES, kernel.weights.flush);
            DoubleVector nothing = zero(DOUBLES);
            for (int i = correction.at(tile), end = i + tile.rows() * kernel.rowLength; i < end; i += LENGTH) {
                DoubleVector change = fromArray(DOUBLES, c, i);
                DoubleVector newest =
                        fromArray(DOUBLES, w0, i).add(change).add(flush).sub(flush);
                DoubleVector difference = change.fma(
                        scale,
                        FloatVector.fromArray(FLOATS, e0, FLOAT_SHIFT + i)
                                .convertShape(VectorOperators.F2D, DOUBLES, 0));
                DoubleVector sum = fifth.fma(
                        FloatVector.fromArray(FLOATS, e1, FLOAT_SHIFT + i)
                                .convertShape(VectorOperators.F2D, DOUBLES, 0),
                        difference.fma(fourth, nothing));
                change = fromArray(DOUBLES, w1, i).sub(newest).fma(first, sum.mul(unscale));
                change = fromArray(DOUBLES, w2, i).sub(newest).fma(second, change);
                change = fromArray(DOUBLES, w3, i).sub(newest).fma(third, change);
                if (MOVES_U) {
                    DoubleVector old = fromArray(DOUBLES, u, i);
                    DoubleVector half = newest.sub(old);
                    EXACT.cast(old.add(half.add(half))).intoArray(u, i);
                }
                EXACT.cast(newest).intoArray(w0, i);
                EXACT.cast(newest.add(change)).intoArray(w3, i);
                EXACT_FLOATS
                        .cast(difference.convertShape(VectorOperators.D2F, FLOATS, 0))
                        .intoArray(e0, FLOAT_SHIFT + i);
                EXACT_FLOATS
                        .cast(sum.convertShape(VectorOperators.D2F, FLOATS, 0))
                        .intoArray(e1, FLOAT_SHIFT + i);
            }
        }
    }
}
