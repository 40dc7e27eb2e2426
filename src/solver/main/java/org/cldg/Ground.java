package org.cldg;

import java.util.Objects;
import org.cldg.dg.ground.GroundFinder;
import org.cldg.model.RealFunction;
import org.cldg.problem.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Which stationary state u = φ(x) exp(−iμt) to find. It is immutable.
 *
 * <pre>{@code
 * GroundState state = Solver.of(trapped, Mesh.uniform(-16, 16, 1)).tolerance(1e-8).find(Ground.ofCharge(1));
 * }</pre>
 */
public final class Ground {
    private static final int MAX_NODES = 100;

    final GroundFinder.Wanted wanted;

    private Ground(double charge, int nodes, @Nullable RealFunction guess) {
        wanted = new GroundFinder.Wanted(charge, nodes, guess);
    }

    /** Asks for the state of least energy with this ∫ φ². */
    public static Ground ofCharge(double charge) {
        Settings.require(
                charge >= 1e-100 && charge <= 1e100, "charge", charge, "a positive number, from 1e-100 to 1e100");
        return new Ground(charge, 0, null);
    }

    /** Asks for the state that changes its sign this often, 0 to 100. */
    public Ground nodes(int count) {
        Settings.require(count >= 0 && count <= MAX_NODES, "nodes", count, "0 to " + MAX_NODES);
        return new Ground(wanted.charge(), count, wanted.guess());
    }

    /** Starts from a function, which picks a branch or a position. */
    public Ground guess(RealFunction start) {
        return new Ground(wanted.charge(), wanted.nodes(), Objects.requireNonNull(start, "guess"));
    }
}
