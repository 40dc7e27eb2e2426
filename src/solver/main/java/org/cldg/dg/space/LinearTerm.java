package org.cldg.dg.space;

import java.util.Arrays;
import java.util.List;
import org.cldg.dg.kernel.Butterfly;
import org.cldg.dg.kernel.Flux;
import org.cldg.dg.kernel.GradientJumps;
import org.cldg.dg.kernel.Jumps;
import org.cldg.dg.kernel.Residual;
import org.cldg.model.Complex;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** The linear part of a stage's residual for one field u: −a D*Dw + i q (w − u), where w is the stage's value. */
public final class LinearTerm {
    private final Space space;
    private final GradientJumps[] gradientJumps;
    private final Residual[] residuals;
    private final List<FaceJumps[]> jumps;

    /** For the imaginary part of a, if it has one. */
    private final Residual[] diffusions;

    private final Butterfly butterfly;
    private final List<Slots> scratch;
    private final Slots zeros;

    /** For the chunks that the fused kernels do not serve. */
    private final List<SecondGradient[]> unfused;

    private final Slots u;
    private final Complex dispersion;
    private final Complex inLayer;

    /** Of each stage, for the caller to fill. */
    public final Ends[] ends;

    public LinearTerm(Space space, Complex dispersion, Slots u, int stages) {
        this(space, dispersion, new Complex(1, 0), u, stages);
    }

    /** {@code turn} is the factor of the widths in a layer. */
    public LinearTerm(Space space, Complex dispersion, Complex turn, Slots u, int stages) {
        this.space = space;
        this.dispersion = dispersion;
        this.u = u;
        Complex back = new Complex(turn.re(), -turn.im());
        inLayer = dispersion.times(back).times(back);
        ends = new Ends[stages];
        Arrays.setAll(ends, stage -> new Ends(turn));
        boolean needsPasses = space.weight.isRadial() || space.isLayer(0) || space.isLayer(space.mesh.cells() - 1);
        Dispatcher dispatcher = space.dispatcher;
        gradientJumps = new GradientJumps[space.wallCases()];
        residuals = new Residual[space.wallCases()];
        boolean diffuses = dispersion.im() != 0;
        diffusions = new Residual[diffuses ? residuals.length : 0];
        for (int walls = 0; walls < residuals.length && !space.weight.isRadial(); walls++) {
            Flux flux = space.flux(walls, false);
            gradientJumps[walls] = dispatcher.expect(new GradientJumps(dispatcher, space.cells, flux));
            residuals[walls] = dispatcher.expect(
                    new Residual(dispatcher, space.cells, flux, space.flux(walls, true), dispersion.re(), u));
            if (diffuses) {
                diffusions[walls] =
                        new Residual(dispatcher, space.cells, flux, space.flux(walls, true), dispersion.im(), u);
            }
        }
        butterfly = new Butterfly(dispatcher, space.layout);
        if (diffuses || needsPasses) {
            dispatcher.expect(butterfly);
        }
        scratch = space.perWorker(worker -> diffuses || needsPasses ? space.newTileScratch(1) : Slots.NONE);
        zeros = diffuses ? space.newTileScratch(1) : Slots.NONE;
        Jumps kernel = dispatcher.expect(new Jumps(dispatcher, space.cells));
        jumps = space.perWorker(worker -> {
            FaceJumps[] own = new FaceJumps[stages];
            for (int stage = 0; stage < stages; stage++) {
                own[stage] = new FaceJumps(space, kernel, ends[stage]);
            }
            return own;
        });
        unfused = space.perWorker(worker -> {
            SecondGradient[] own = new SecondGradient[needsPasses ? stages : 0];
            Slots shared = needsPasses ? space.newChunkScratch(space.layout.modes) : Slots.NONE;
            Arrays.setAll(own, stage -> new SecondGradient(space, jumps.get(worker)[stage], shared));
            return own;
        });
    }

    private boolean isFused(Chunk chunk) {
        return !space.weight.isRadial() && !space.isLayer(chunk.firstCell());
    }

    /** Reads a chunk of a stage's value, with the cells around it. */
    public void prepare(Chunk chunk, int worker, int stage, Slots w) {
        if (isFused(chunk)) {
            jumps.get(worker)[stage].findWithGradient(w, chunk, gradientJumps[space.walls(chunk)]);
        } else {
            unfused.get(worker)[stage].find(w, chunk);
        }
    }

    /** y = n + the term, on a tile of the chunk that was prepared for this stage. y may be n, and each tile is taken once. */
    public void add(Chunk chunk, Tile tile, int worker, int stage, Slots w, double q, Slots n, Slots y) {
        if (!isFused(chunk)) {
            Complex a = space.isLayer(chunk.firstCell()) ? inLayer : dispersion;
            Slots second = unfused.get(worker)[stage].result;
            space.sum(tile, n, a.re(), second, y);
            if (a.im() != 0) {
                butterfly.apply(tile, y, second, a.im());
            }
            if (q != 0) {
                space.sum(tile, w, -1, u, scratch.get(worker));
                butterfly.apply(tile, y, scratch.get(worker), q);
            }
            return;
        }
        Slots faces = jumps.get(worker)[stage].faces;
        residuals[space.walls(chunk)].apply(tile, w, faces, n, q, y);
        if (diffusions.length > 0) {
            diffusions[space.walls(chunk)].apply(tile, w, faces, zeros, 0, scratch.get(worker));
            butterfly.apply(tile, y, scratch.get(worker), 1);
        }
    }
}
