package org.cldg.bench;

import static org.cldg.kernel.Layout.ORIGIN;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.cldg.Backend;
import org.cldg.kernel.CellKernels;
import org.cldg.kernel.Cells;
import org.cldg.kernel.Flux;
import org.cldg.kernel.Kernels;
import org.cldg.kernel.Layout;
import org.cldg.kernel.Product;
import org.cldg.kernel.Sandwich;
import org.cldg.kernel.Table;
import org.cldg.model.Mesh;
import org.cldg.model.Nonlinearity;
import org.cldg.space.NonlinearTerm;
import org.cldg.space.Space;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Each kernel on {@link #ROWS} rows, which stay in the L1 cache at degree 3. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(
        value = 1,
        jvmArgsPrepend = {Jmh.MODULE, Jmh.ALIGNMENT})
@SuppressWarnings("NullAway.Init")
public class KernelBenchmark {
    static final int ROWS = 8;

    static final List<String> NAMES = List.of(
            "nonlinear",
            "product",
            "jumps",
            "gradientJumps",
            "secondGradient",
            "turn",
            "scale",
            "condense",
            "expand",
            "sweep",
            "sweepPair",
            "update",
            "combine",
            "accumulate",
            "extrapolate");

    @Param({
        "nonlinear",
        "product",
        "jumps",
        "gradientJumps",
        "secondGradient",
        "turn",
        "scale",
        "condense",
        "expand",
        "sweep",
        "sweepPair",
        "update",
        "combine",
        "accumulate",
        "extrapolate"
    })
    public String kernel;

    @Param({"3", "15"})
    public int degree;

    @Param({"true", "false"})
    public boolean vector;

    private Runnable work;

    /** Returns the floating-point operations of the nonlinear term for one unknown. A fused multiply-add is two. */
    static double nonlinearFlops(int degree) {
        int modes = degree + 1;
        // Evaluation by parity, 20 at each pair of points, and projection; a sum of n products takes 2n − 1.
        return 2 * (2 * modes - 2) + 20 + 2 * (2 * modes - 1);
    }

    @Setup
    public void prepare() {
        boolean useVectors = vector && Backend.preferred() == Backend.VECTOR;
        Space space = new Space(Mesh.uniform(0, 1, ROWS * Layout.LANES), degree, 1, useVectors, 1, null);
        space.setEager(true);
        work = choose(space, space.kernels(0), degree + 1);
        Warmth.reach(useVectors, work);
    }

    private Runnable choose(Space space, Kernels k, int modes) {
        int slots = ROWS * modes;
        double[] x = filled(slots);
        double[] y = filled(slots);
        double[] faces = filled(4 * ROWS + 1);
        double[] next = filled(ROWS + 1);
        double[] small = filled(4);
        Cells cells = space.cells();
        Flux flux = new Flux(1, 0);
        double[][] matrix = new double[modes][modes];
        Product product = Product.packed(matrix);
        Sandwich condensing = Sandwich.condensing(matrix, new double[2][modes]);
        Sandwich expanding = Sandwich.expanding(new double[modes][2], matrix);
        CellKernels cell = space.cellKernels(0);
        NonlinearTerm term = new NonlinearTerm(space, 0, Nonlinearity.cubic(2), null);
        Table diagonal = new Table(1, modes);
        Table single = new Table(1, 4);
        Table pair = new Table(1, 16);
        double[][] terms = {filled(slots), filled(slots), filled(slots), filled(slots)};
        float[][] past = new float[4][Layout.FLOAT_SHIFT + x.length];
        double[] weights = {0.2, -0.2, 0.2, -0.2, 0.2, -0.2, 0.2, -0.2};
        return switch (kernel) {
            case "nonlinear" -> () -> term.apply(x, ORIGIN, ROWS, y, ORIGIN);
            case "product" -> () -> k.multiply(product, x, ORIGIN, y, ORIGIN, ROWS);
            case "jumps" -> () -> k.jumps(cells, ROWS, x, ORIGIN, faces, small);
            case "gradientJumps" -> () -> k.gradientJumps(cells, 0, ROWS, flux, x, ORIGIN, faces, next, small);
            case "secondGradient" ->
                () -> k.secondGradient(cells, 0, ROWS, flux, flux, 1, x, ORIGIN, faces, next, ORIGIN, y, ORIGIN);
            case "turn" -> () -> k.turn(x, ORIGIN, terms[0], ORIGIN, 0.5, terms[1], ORIGIN, y, ORIGIN, slots);
            case "scale" -> () -> k.scale(diagonal, 0, ROWS, x, ORIGIN, terms[0], ORIGIN, y, ORIGIN);
            case "condense" -> () -> cell.condense(condensing, diagonal, 0, x, ORIGIN, y, ORIGIN, faces, ORIGIN, ROWS);
            case "expand" -> () -> cell.expand(expanding, diagonal, 0, faces, ORIGIN, x, ORIGIN, y, ORIGIN, ROWS);
            case "sweep" -> () -> k.sweep(single, 1, ROWS, true, true, faces, small);
            case "sweepPair" -> () -> k.sweep(pair, 2, ROWS, true, true, faces, small);
            case "update" -> () -> k.update(cells, 0, ROWS, x, ORIGIN, y, ORIGIN, 0, small);
            case "combine" -> () -> k.combine(x, ORIGIN, terms, weights, terms.length, y, ORIGIN, slots);
            case "accumulate" -> () -> k.accumulate(1, x, ORIGIN, past[0], ORIGIN, slots);
            case "extrapolate" -> () -> k.extrapolate(weights.length, weights, terms, past, 1, y, ORIGIN, slots);
            default -> throw new IllegalArgumentException("no kernel " + kernel + "; choose from " + NAMES);
        };
    }

    static double[] filled(int slots) {
        double[] values = Layout.newSlots(slots);
        Random random = new Random(1);
        Arrays.setAll(values, i -> random.nextGaussian());
        return values;
    }

    @Benchmark
    public void run() {
        work.run();
    }
}
