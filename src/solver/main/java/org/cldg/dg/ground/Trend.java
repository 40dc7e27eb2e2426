package org.cldg.dg.ground;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cldg.model.Mesh;

/** How μ changes as the cells shrink at a singularity of V. It may settle far later than φ does, or never. */
final class Trend {
    /** The last mesh is compared with the one so many before it. */
    private static final int SPAN = 4;

    /** V counts as singular if its size in the narrowest cells grows by this factor over the span. */
    private static final double GROWTH = 1.5;

    /** Changes that shrink by less than this from one mesh to the next do not add up to a limit. */
    private static final double SETTLING = 0.97;

    /** A change under this share of the terms of μ may be round-off. */
    private static final double NOISE = 1e-12;

    /** A pole that is still unresolved in cells of this share of the domain is taken for a true one. */
    private static final double DEEP = 1e-10;

    /** A state whose kinetic energy for each unit of charge is this many times |μ| is far narrower than μ explains. */
    private static final double NARROW = 30;

    private record Step(double mu, double potential, double charge, double kinetic) {}

    private final List<Step> steps = new ArrayList<>();
    private double scale;
    private double position;
    private double width;
    private boolean deep;

    /** Takes in the state on the next mesh. */
    void add(Sphere sphere) {
        Mesh mesh = sphere.space.mesh;
        int modes = sphere.space.layout.modes;
        width = IntStream.range(0, mesh.cells()).mapToDouble(mesh::width).min().orElseThrow();
        deep = width < DEEP * (mesh.right() - mesh.left());
        scale = sphere.scaleOfEnergy() / sphere.charge();
        double largest = 0;
        for (Component field : sphere.fields) {
            double[] v = field.shape.potential();
            for (int i = 0; i < v.length; i++) {
                if (mesh.width(i / modes) < 3 * width && Math.abs(v[i]) > largest) {
                    largest = Math.abs(v[i]);
                    position = mesh.face(i / modes);
                }
            }
        }
        steps.add(new Step(sphere.chemicalPotential(), largest, sphere.charge(), sphere.kinetic() / sphere.charge()));
    }

    /** Returns the x of the singularity, to the digits that the cells fix. */
    String place() {
        return BigDecimal.valueOf(position)
                .setScale((int) -Math.ceil(Math.log10(20 * width)), RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Returns the relative change of the charge from the mesh before, or 1 on the first. */
    double changeOfCharge() {
        int last = steps.size() - 1;
        return last == 0 ? 1 : Math.abs(steps.get(last - 1).charge / steps.get(last).charge - 1);
    }

    /** Returns whether such a narrow state has lost much of its charge with each of the last meshes. */
    boolean narrowsWithoutEnd() {
        int last = steps.size() - 1;
        return last >= 3
                && steps.get(last).kinetic > NARROW * Math.abs(steps.get(last).mu)
                && IntStream.range(last - 3, last).allMatch(i -> steps.get(i + 1).charge < 0.9 * steps.get(i).charge);
    }

    /** Returns whether finer cells would only let μ run further. */
    boolean isHopeless() {
        return deep && errorLeft() == Double.POSITIVE_INFINITY;
    }

    /** Returns the sum of the changes still to come to μ: infinite if they do not die away. */
    double errorLeft() {
        int last = steps.size() - 1;
        if (last < SPAN + 2
                || !(steps.get(last).potential > GROWTH * steps.get(last - SPAN).potential)
                || change(last) < NOISE * scale) {
            return 0;
        }
        double ratio = Math.pow(change(last) / change(last - SPAN), 1.0 / SPAN);
        return ratio < SETTLING ? change(last) * ratio / (1 - ratio) : Double.POSITIVE_INFINITY;
    }

    /** The larger of two changes, since a pole inside a cell makes them uneven. */
    private double change(int at) {
        return Math.max(
                Math.abs(steps.get(at).mu - steps.get(at - 1).mu),
                Math.abs(steps.get(at - 1).mu - steps.get(at - 2).mu));
    }
}
