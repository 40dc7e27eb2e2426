package org.cldg;

import java.util.List;
import java.util.Objects;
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
    private static final int WHOLE = -1;

    private final StationaryState state;
    private final int field;

    GroundState(StationaryState state) {
        this(state, WHOLE);
    }

    private GroundState(StationaryState state, int field) {
        this.state = state;
        this.field = field;
    }

    /** Returns the number of fields. */
    public int fields() {
        return field == WHOLE ? state.charges.length : 1;
    }

    /** Returns one field, with its own value, charge and μ. All else is that of the whole. */
    public GroundState field(int index) {
        Objects.checkIndex(index, fields());
        return fields() == 1 ? this : new GroundState(state, index);
    }

    /**
     * Returns φ or, of several fields, the root of their total density. Beyond the domain it wraps with periodic ends, is even
     * about an axis, and is 0 past any other end.
     */
    public double value(double x) {
        return field == WHOLE ? state.value(x) : state.value(field, x);
    }

    @Override
    public Complex at(double x) {
        return new Complex(value(x), 0);
    }

    /** Returns the mesh that it was found on. */
    public Mesh mesh() {
        return state.mesh;
    }

    /** Returns ∫ φ², summed over the fields. */
    public double charge() {
        return field == WHOLE ? state.charge : state.charges[field];
    }

    /** Returns the energy, as {@link Solution#energy} defines it, with the F of which each f is a derivative. */
    public double energy() {
        return state.energy;
    }

    /** Returns μ or, of several fields, its mean weighted by their charges. */
    public double chemicalPotential() {
        return field == WHOLE ? state.chemicalPotential : state.chemicalPotentials[field];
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
