package org.cldg.dg.field;

import static org.cldg.storage.Layout.LANES;

import org.cldg.dg.space.Faces;
import org.cldg.dg.space.Space;
import org.cldg.method.Fields;
import org.cldg.model.Mesh;
import org.cldg.problem.Exterior;
import org.cldg.problem.Settings;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;

/** The part of some fields that lies in the domain, as a copy on a mesh of its own. */
public final class Interior {
    private final Space from;
    private final int first;
    private final Discretisation inside;

    /** Shows them on a discretisation that has the same cells in the domain. */
    public Interior(Discretisation inside, Space from) {
        this.from = from;
        this.inside = inside;
        first = from.faceAt(inside.space.mesh.left());
    }

    /** Shows them on a new one, which starts no threads. */
    public static Interior of(Discretisation wide) {
        Space from = wide.space;
        Mesh mesh = Faces.between(
                from.mesh,
                from.faceAt(from.exterior.left().end()),
                from.faceAt(from.exterior.right().end()));
        Settings domain = wide.settings.with(copy -> {
            copy.mesh = mesh;
            copy.exterior = Exterior.NONE;
            copy.threads = 1;
        });
        return new Interior(new Discretisation(domain, from.dispatcher), from);
    }

    /** Copies some values, and returns them as fields. Every call returns the same ones. */
    public Fields show(Slots[] values) {
        copy(values, true);
        return inside.fields;
    }

    /** Copies what those fields now hold back to some values. */
    public void putBack(Slots[] values) {
        copy(values, false);
    }

    private void copy(Slots[] values, boolean inwards) {
        Layout layout = inside.space.layout;
        for (int cell = 0; cell < layout.cells; cell++) {
            int own = layout.index(cell);
            int other = from.layout.index(first + cell);
            for (int k = 0; k < values.length; k++) {
                double[] source = (inwards ? values : inside.u)[k].values;
                double[] target = (inwards ? inside.u : values)[k].values;
                for (int at = 0; at < layout.rowLength(); at += LANES) {
                    target[(inwards ? own : other) + at] = source[(inwards ? other : own) + at];
                }
            }
        }
    }
}
