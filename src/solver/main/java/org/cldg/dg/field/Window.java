package org.cldg.dg.field;

import static org.cldg.storage.Layout.LANES;

import org.cldg.dg.space.Faces;
import org.cldg.dg.space.Space;
import org.cldg.method.Fields;
import org.cldg.model.Mesh;
import org.cldg.problem.Settings;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;

/** The part of some fields that lies in the domain, as a copy on a mesh of its own. */
public final class Window {
    private final Space from;
    private final int first;
    private final Discretisation inside;

    /** The settings are those of the domain. It starts no threads. */
    public Window(Settings settings, Space from) {
        this.from = from;
        first = from.faceAt(settings.mesh().left());
        Mesh mesh = Faces.between(from.mesh, first, from.faceAt(settings.mesh().right()));
        boolean isGiven = !settings.adapts() && mesh.cells() == settings.mesh().cells();
        inside = new Discretisation(
                settings.on(isGiven ? settings.mesh() : mesh, from.layout.modes - 1)
                        .with(copy -> copy.threads = 1),
                from.dispatcher);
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
