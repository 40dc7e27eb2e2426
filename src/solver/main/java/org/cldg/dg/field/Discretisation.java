package org.cldg.dg.field;

import java.util.List;
import java.util.function.Function;
import org.cldg.dg.space.Space;
import org.cldg.dg.term.Operators;
import org.cldg.method.Fields;
import org.cldg.method.KickFactor;
import org.cldg.problem.Guards;
import org.cldg.problem.Settings;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;

/** The solution on one mesh at one degree, with the space, threads and operators of that mesh. It knows nothing of the time. */
public final class Discretisation implements AutoCloseable {
    public final Settings settings;
    public final Space space;
    public final Operators operators;
    public final Slots[] u;
    public final Fields fields;

    /** Holds u = 0. The meshes of one evolution share a dispatcher. */
    public Discretisation(Settings settings, Dispatcher dispatcher) {
        this.settings = settings;
        space = newSpace(settings, dispatcher);
        try {
            operators = new Operators(space, Guards.equations(settings.equations()), settings.conserved());
            u = space.newFields(1, settings.fields())[0];
            fields = viewOf(u);
        } catch (RuntimeException | Error thrown) {
            space.close();
            throw thrown;
        }
    }

    public static Space newSpace(Settings settings, Dispatcher dispatcher) {
        Settings.require(
                Layout.fieldLength(settings.mesh().cells(), settings.degree() + 1) <= Layout.MAX_LENGTH,
                "cells",
                settings.mesh().cells(),
                "fewer, so that cells × (degree + 1) stays under 10^9");
        return new Space(
                settings.mesh(),
                settings.exterior(),
                settings.degree(),
                settings.theta(),
                dispatcher,
                settings.mostThreads(),
                settings.pool());
    }

    /** Returns any values on this mesh as fields, which follow their changes. */
    public Fields viewOf(Slots[] values) {
        DiscreteField[] all = new DiscreteField[values.length];
        for (int k = 0; k < all.length; k++) {
            all[k] = new DiscreteField(operators, values, k);
        }
        return new Fields(List.of(all));
    }

    public DiscreteField field(int index) {
        return (DiscreteField) fields.get(index);
    }

    /** Multiplies u at its nodes. */
    public void kick(KickFactor factor) {
        factor.apply(fields, (k, re, im) -> field(k).unknowns().write(re, im, 0, true));
    }

    /** Returns what is made of it, or closes it if that fails. */
    public <T> T handTo(Function<Discretisation, T> owner) {
        try {
            return owner.apply(this);
        } catch (RuntimeException | Error thrown) {
            close();
            throw thrown;
        }
    }

    @Override
    public void close() {
        space.close();
    }
}
