package org.cldg;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.cldg.dg.ground.Wanted;
import org.cldg.model.RealFunction;
import org.cldg.problem.Settings;

/**
 * Which stationary state u = φ(x) exp(−iμt) to find. It is immutable.
 *
 * <pre>{@code
 * GroundState state = Solver.of(trapped, Mesh.uniform(-16, 16, 1)).tolerance(1e-8).find(Ground.ofCharge(1));
 * }</pre>
 */
public final class Ground {
    private static final int MAX_NODES = 100;

    final Wanted wanted;

    private Ground(Wanted wanted) {
        this.wanted = wanted;
    }

    /** Asks for the state of least energy with this ∫ φ². */
    public static Ground ofCharge(double charge) {
        return ofCharges(charge);
    }

    /** Asks for the state of least energy with one ∫ φ² for each field of {@link Solver#ofFields}. */
    public static Ground ofCharges(double... charges) {
        Settings.require(charges.length > 0, "charge", "empty", "one for each field");
        for (double charge : charges) {
            Settings.require(
                    charge >= 1e-100 && charge <= 1e100, "charge", charge, "a positive number, from 1e-100 to 1e100");
        }
        return new Ground(new Wanted(Arrays.stream(charges).boxed().toList(), Double.NaN, 0, List.of()));
    }

    /** Asks for the state of one field with this μ, whatever its charge. It need not be stable. */
    public static Ground ofChemicalPotential(double mu) {
        Settings.require(Double.isFinite(mu), "chemical-potential", mu, "a finite number");
        return new Ground(new Wanted(List.of(), mu, 0, List.of()));
    }

    /** Asks for the state of one field that changes its sign this often, 0 to 100. */
    public Ground nodes(int count) {
        Settings.require(count >= 0 && count <= MAX_NODES, "nodes", count, "0 to " + MAX_NODES);
        return new Ground(new Wanted(wanted.charges(), wanted.mu(), count, wanted.guesses()));
    }

    /** Starts from a function, which picks a branch or a position. */
    public Ground guess(RealFunction start) {
        return guesses(List.of(Objects.requireNonNull(start, "guess")));
    }

    /** As {@link #guess}, with a function for each field. */
    public Ground guesses(List<RealFunction> starts) {
        return new Ground(wanted.from(List.copyOf(starts)));
    }
}
