package org.cldg;

import java.util.List;
import org.cldg.dg.ground.StationaryState;
import org.cldg.model.Complex;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.Warning;
import org.cldg.warning.Warnings;

/**
 * A stationary state: a real φ that is positive in its leftmost lobe. As a profile it starts a run. It is immutable, and
 * holds no threads.
 */
public final class GroundState implements Profile {
    private final StationaryState state;

    GroundState(StationaryState state) {
        this.state = state;
    }

    /** Returns the number of fields. */
    public int fields() {
        return 1;
    }

    /** Returns one field, with its own value, charge and μ. All else is that of the whole. */
    public GroundState field(int index) {
        java.util.Objects.checkIndex(index, fields());
        return this;
    }

    /** Returns φ. Beyond the domain it wraps with periodic ends, and is 0 past a wall. */
    public double value(double x) {
        return state.value(x);
    }

    @Override
    public Complex at(double x) {
        return new Complex(value(x), 0);
    }

    /** Returns the mesh that it was found on. */
    public Mesh mesh() {
        return state.mesh;
    }

    /** Returns ∫ φ². */
    public double charge() {
        return state.charge;
    }

    /** Returns the energy, as {@link Solution#energy} defines it. */
    public double energy() {
        return state.energy;
    }

    /** Returns μ. */
    public double chemicalPotential() {
        return state.chemicalPotential;
    }

    /** Returns the norm of the last preconditioned correction over that of φ. */
    public double residual() {
        return state.residual;
    }

    /** Returns every use of the resolvent in the search. */
    public long iterations() {
        return state.iterations;
    }

    /** Returns what may spoil the state. Show them to your users. */
    public List<String> warnings() {
        return Warnings.texts(state.warnings);
    }

    /** Returns the same with their kinds and figures. */
    public List<Warning> warningDetails() {
        return List.copyOf(state.warnings);
    }
}
