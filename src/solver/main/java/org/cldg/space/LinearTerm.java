package org.cldg.space;

import java.util.List;
import org.cldg.kernel.Chunk;
import org.cldg.kernel.Dispatcher;
import org.cldg.kernel.Flux;
import org.cldg.kernel.GradientJumps;
import org.cldg.kernel.Jumps;
import org.cldg.kernel.Residual;
import org.cldg.kernel.Slots;

/** The linear part of a stage's residual for one field u: −a D*Dw + i q (w − u), where w is the stage's value. */
public final class LinearTerm {
    private final Space space;
    private final GradientJumps[] gradientJumps;
    private final Residual[] residuals;
    private final List<FaceJumps[]> jumps;

    public LinearTerm(Space space, double dispersion, Slots u, int stages) {
        this.space = space;
        Dispatcher dispatcher = space.dispatcher();
        gradientJumps = new GradientJumps[space.wallCases()];
        residuals = new Residual[space.wallCases()];
        for (int walls = 0; walls < residuals.length; walls++) {
            Flux flux = space.flux(walls, false);
            gradientJumps[walls] = dispatcher.expect(new GradientJumps(dispatcher, space.cells(), flux));
            residuals[walls] = dispatcher.expect(
                    new Residual(dispatcher, space.cells(), flux, space.flux(walls, true), dispersion, u));
        }
        Jumps kernel = dispatcher.expect(new Jumps(dispatcher, space.cells()));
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

    /** Returns the kernel that adds the term on the tiles of a chunk. */
    public Residual kernel(Chunk chunk) {
        return residuals[space.walls(chunk)];
    }

    /** Returns what {@link #prepare} found, for that kernel. */
    public Slots faces(int worker, int stage) {
        return jumps.get(worker)[stage].faces();
    }
}
