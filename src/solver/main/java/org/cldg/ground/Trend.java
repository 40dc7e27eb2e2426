package org.cldg.ground;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cldg.model.Mesh;

/** How μ changes as the mesh is refined. At a singularity of V it may settle far later than φ does, or never. */
public final class Trend {
    /** The changes are compared over two spans of this many meshes. */
    private static final int SPAN = 3;

    /** Changes that shrink by less than this from one span to the next do not add up to a limit. */
    private static final double SETTLING = 0.9;

    /** A change under this share of the terms of μ may be round-off. */
    private static final double NOISE = 1e-11;

    private final List<Double> values = new ArrayList<>();
    private double scale;
    private String place = "";

    /** Takes in the state on the next mesh. */
    public void add(Sphere sphere) {
        values.add(sphere.chemicalPotential());
        scale = sphere.scaleOfEnergy() / sphere.charge;
        Mesh mesh = sphere.space.mesh();
        int narrowest = 0;
        for (int cell = 1; cell < mesh.cells(); cell++) {
            narrowest = mesh.width(cell) < mesh.width(narrowest) ? cell : narrowest;
        }
        place = BigDecimal.valueOf(mesh.face(narrowest))
                .setScale((int) -Math.ceil(Math.log10(20 * mesh.width(narrowest))), RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Returns the x of the narrowest cells, to the digits that they fix. */
    public String place() {
        return place;
    }

    /**
     * Returns the sum of the changes still to come, as a share of the terms of μ.
     *
     * @throws NoState if they do not die away
     */
    public double errorLeft() {
        int last = values.size() - 1;
        if (last < 2 * SPAN || Math.abs(values.get(last) - values.get(last - 1)) < NOISE * scale) {
            return 0;
        }
        double change = Math.abs(values.get(last) - values.get(last - SPAN));
        double ratio = change / Math.abs(values.get(last - SPAN) - values.get(last - 2 * SPAN));
        if (!(ratio < SETTLING)) {
            throw new NoState(String.format(
                    Locale.ROOT,
                    "the potential is too singular at x = %s for a stationary state to be found: the chemical potential"
                            + " runs away as the cells there shrink, to %.3g so far; smooth the potential there, or keep"
                            + " that point outside the domain",
                    place,
                    values.get(last)));
        }
        return change * ratio / (1 - ratio) / scale;
    }
}
