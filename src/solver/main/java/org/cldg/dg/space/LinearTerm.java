package org.cldg.dg.space;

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

    public LinearTerm(Space space, Complex dispersion, Slots u, int stages) {
        this.space = space;
        Dispatcher dispatcher = space.dispatcher;
        gradientJumps = new GradientJumps[space.wallCases()];
        residuals = new Residual[space.wallCases()];
        boolean diffuses = dispersion.im() != 0;
        diffusions = new Residual[diffuses ? residuals.length : 0];
        for (int walls = 0; walls < residuals.length; walls++) {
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
        if (diffuses) {
            dispatcher.expect(butterfly);
        }
        scratch = space.perWorker(worker -> diffuses ? space.newTileScratch(1) : Slots.NONE);
        zeros = diffuses ? space.newTileScratch(1) : Slots.NONE;
        Jumps kernel = dispatcher.expect(new Jumps(dispatcher, space.cells));
        jumps = space.perWorker(worker -> {
            FaceJumps[] own = new FaceJumps[stages];
            for (int stage = 0; stage < stages; stage++) {
                own[stage] = new FaceJumps(space, kernel);
            }
            return own;
        });
    }

    /** Reads a chunk of a stage's value, with the cells around it. */
    public void prepare(Chunk chunk, int worker, int stage, Slots w) {
        jumps.get(worker)[stage].findWithGradient(w, chunk, gradientJumps[space.walls(chunk)]);
    }

    /** y = n + the term, on a tile of the chunk that was prepared for this stage. y may be n. */
    public void add(Chunk chunk, Tile tile, int worker, int stage, Slots w, double q, Slots n, Slots y) {
        Slots faces = jumps.get(worker)[stage].faces;
        residuals[space.walls(chunk)].apply(tile, w, faces, n, q, y);
        if (diffusions.length > 0) {
            diffusions[space.walls(chunk)].apply(tile, w, faces, zeros, 0, scratch.get(worker));
            butterfly.apply(tile, y, scratch.get(worker), 1);
        }
    }
}
