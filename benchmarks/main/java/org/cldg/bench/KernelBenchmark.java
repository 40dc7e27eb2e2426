package org.cldg.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.cldg.Backend;
import org.cldg.dg.kernel.BlockSweep;
import org.cldg.dg.kernel.Butterfly;
import org.cldg.dg.kernel.CellTable;
import org.cldg.dg.kernel.Entries;
import org.cldg.dg.kernel.Extrapolation;
import org.cldg.dg.kernel.Flux;
import org.cldg.dg.kernel.GradientJumps;
import org.cldg.dg.kernel.Inflow;
import org.cldg.dg.kernel.Jumps;
import org.cldg.dg.kernel.LaneSweep;
import org.cldg.dg.kernel.Outflow;
import org.cldg.dg.kernel.Product;
import org.cldg.dg.kernel.Residual;
import org.cldg.dg.space.Space;
import org.cldg.dg.term.LocalTerm;
import org.cldg.dg.term.Operators;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Chunk;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Each kernel on one tile. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(
        value = 1,
        jvmArgsPrepend = {Jmh.MODULE, Jmh.ALIGNMENT})
@SuppressWarnings("NullAway.Init")
public class KernelBenchmark {
    static final int UNKNOWNS = Layout.TILE_SLOTS * Layout.LANES;

    private static final List<String> NAMES = List.of(
            "nonlinear",
            "product",
            "jumps",
            "gradientJumps",
            "residual",
            "outflow",
            "inflow",
            "sweep",
            "blockSweep",
            "butterfly",
            "sum",
            "dot",
            "extrapolation");

    @Param({
        "nonlinear",
        "product",
        "jumps",
        "gradientJumps",
        "residual",
        "outflow",
        "inflow",
        "sweep",
        "blockSweep",
        "butterfly",
        "sum",
        "dot",
        "extrapolation"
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
        Space space =
                new Space(Mesh.uniform(0, 1, UNKNOWNS / (degree + 1)), degree, 1, new Dispatcher(useVectors), 1, null);
        work = choose(space, space.dispatcher, degree + 1);
        space.dispatcher.prepare(Double.POSITIVE_INFINITY, () -> false);
    }

    private Runnable choose(Space space, Dispatcher d, int modes) {
        Chunk chunk = space.layout.chunk(0);
        Tile tile = chunk.tiles()[0];
        Slots[] x = {filled(space.layout.newField())};
        Slots[] y = {filled(space.layout.newField())};
        Slots u = filled(space.layout.newField());
        Slots faces = filled(space.newChunkScratch(4));
        Slots ends = filled(space.newScratch(4));
        Flux flux = new Flux(1, 0);
        CellTable table = new CellTable(1, 4 * LaneSweep.ENTRIES, false);
        return switch (kernel) {
            case "nonlinear" -> {
                LocalTerm term = new Operators(space, Equation.cubic(2))
                        .dynamics()
                        .terms()
                        .get(0);
                yield () -> term.apply(tile, 0, x, y);
            }
            case "product" -> {
                Product product = d.expect(Product.inCells(d, new double[modes][modes]));
                yield () -> product.apply(tile, x[0], y[0]);
            }
            case "jumps" -> {
                Jumps jumps = d.expect(new Jumps(d, space.cells));
                yield () -> jumps.apply(chunk, x[0], faces, ends);
            }
            case "gradientJumps" -> {
                GradientJumps gradientJumps = d.expect(new GradientJumps(d, space.cells, flux));
                yield () -> gradientJumps.apply(chunk, x[0], faces, ends);
            }
            case "residual" -> {
                Residual residual = d.expect(new Residual(d, space.cells, flux, flux, 1, u));
                yield () -> residual.apply(tile, x[0], faces, u, 1, y[0]);
            }
            case "outflow" -> {
                Outflow outflow = d.expect(new Outflow(d, Entries.of(new double[2][modes]), false));
                yield () -> outflow.apply(tile, table, x[0], faces);
            }
            case "inflow" -> {
                Inflow inflow = d.expect(new Inflow(d, Entries.of(new double[2][modes]), false));
                yield () -> inflow.apply(tile, table, x[0], faces, y[0]);
            }
            case "sweep" -> {
                LaneSweep sweep = d.expect(new LaneSweep(d, false));
                yield () -> sweep.apply(chunk, table, faces, ends);
            }
            case "blockSweep" -> {
                BlockSweep blockSweep = d.expect(new BlockSweep(d, false));
                yield () -> blockSweep.apply(chunk, table, faces, ends);
            }
            case "butterfly" -> {
                Butterfly butterfly = d.expect(new Butterfly(d, space.layout));
                yield () -> butterfly.apply(tile, x[0], y[0], 0);
            }
            case "sum" -> () -> space.sum(tile, x[0], 1, u, y[0]);
            case "dot" -> () -> space.addProduct(tile, x[0], u, 0);
            case "extrapolation" -> {
                Slots[] values = space.newFields(1, Extrapolation.VALUES)[0];
                float[][] past = new float[Extrapolation.DIFFERENCES][Layout.FLOAT_SHIFT + u.values.length];
                Extrapolation extrapolation = d.expect(new Extrapolation(
                        d, space.layout.rowLength(), true, new Extrapolation.Weights(), values, past));
                yield () -> extrapolation.apply(tile, x[0], u);
            }
            default -> throw new IllegalArgumentException("no kernel " + kernel + "; choose from " + NAMES);
        };
    }

    static Slots filled(Slots slots) {
        Random random = new Random(1);
        Arrays.setAll(slots.values, i -> random.nextGaussian());
        return slots;
    }

    @Benchmark
    public void run() {
        work.run();
    }
}
