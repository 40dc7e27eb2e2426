package org.cldg.bench;

import static org.cldg.storage.Layout.ORIGIN;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The limits of one core: fused multiply-adds in registers, and reading an array far larger than the caches. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(
        value = 1,
        jvmArgsPrepend = {Jmh.MODULE, Jmh.ALIGNMENT})
@SuppressWarnings("NullAway.Init")
public class MachineBenchmark {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final int ROUNDS = 2000;
    private static final int CHAINS = 10;
    private static final int LENGTH = 1 << 26;
    private static final int PIECE = 1 << 14;

    /** The work of one call of {@link #fma}, and of {@link #read}. */
    static final double FLOPS = 2.0 * ROUNDS * CHAINS * DOUBLES.length();

    static final double BYTES = (double) LENGTH * Double.BYTES;

    private final double[] small = new double[CHAINS * DOUBLES.length()];
    private double[] large;

    @Setup
    public void prepare() {
        large = new double[ORIGIN + LENGTH];
        Arrays.fill(large, 1);
    }

    /** Ten independent chains keep two pipes of latency 4 or 5 full. */
    @Benchmark
    public void fma() {
        int n = DOUBLES.length();
        DoubleVector half = DoubleVector.broadcast(DOUBLES, 0.5);
        DoubleVector a = DoubleVector.fromArray(DOUBLES, small, 0);
        DoubleVector b = DoubleVector.fromArray(DOUBLES, small, n);
        DoubleVector c = DoubleVector.fromArray(DOUBLES, small, 2 * n);
        DoubleVector d = DoubleVector.fromArray(DOUBLES, small, 3 * n);
        DoubleVector e = DoubleVector.fromArray(DOUBLES, small, 4 * n);
        DoubleVector f = DoubleVector.fromArray(DOUBLES, small, 5 * n);
        DoubleVector g = DoubleVector.fromArray(DOUBLES, small, 6 * n);
        DoubleVector h = DoubleVector.fromArray(DOUBLES, small, 7 * n);
        DoubleVector i = DoubleVector.fromArray(DOUBLES, small, 8 * n);
        DoubleVector j = DoubleVector.fromArray(DOUBLES, small, 9 * n);
        for (int round = 0; round < ROUNDS; round++) {
            a = half.fma(half, a);
            b = half.fma(half, b);
            c = half.fma(half, c);
            d = half.fma(half, d);
            e = half.fma(half, e);
            f = half.fma(half, f);
            g = half.fma(half, g);
            h = half.fma(half, h);
            i = half.fma(half, i);
            j = half.fma(half, j);
        }
        a.sub(b)
                .add(c)
                .sub(d)
                .add(e)
                .sub(f)
                .add(g)
                .sub(h)
                .add(i)
                .sub(j)
                .mul(half)
                .intoArray(small, 0);
    }

    @Benchmark
    public void read() {
        for (int from = ORIGIN; from < LENGTH; from += PIECE) {
            sum(from);
        }
    }

    private void sum(int from) {
        DoubleVector even = DoubleVector.zero(DOUBLES);
        DoubleVector odd = even;
        for (int i = 0; i < PIECE; i += 2 * DOUBLES.length()) {
            even = even.add(DoubleVector.fromArray(DOUBLES, large, from + i));
            odd = odd.add(DoubleVector.fromArray(DOUBLES, large, from + i + DOUBLES.length()));
        }
        even.add(odd).intoArray(small, 0);
    }
}
