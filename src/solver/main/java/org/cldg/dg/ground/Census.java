package org.cldg.dg.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cldg.model.Boundary;
import org.cldg.model.Mesh;
import org.cldg.quadrature.Legendre;
import org.cldg.quadrature.Quadrature;

/**
 * The nodes of a stationary φ, with those that lie under round-off. φ is a mode of H = A + V − f(φ²), so Sturm's theorems
 * apply. With c levels under μ between two crests at which the fields are held at 0, φ has c or c + 1 nodes there, and its
 * signs at the crests tell which. Beyond the outermost crests it has c.
 */
final class Census {
    /** A barrier across which a mode falls by e to this power ties the signs on its two sides only weakly. */
    private static final double OPAQUE = 1.5;

    private final Mesh mesh;
    private final int modes;
    private final double mu;
    private final double blur;
    private final int seen;
    private final Levels levels;

    /** φ at each face, from the left, and at one more. Beyond a wall it is 0. */
    private final double[] traces;

    /** ∫ √((V − f − μ) / a) over the part of each cell where that is real. */
    private final double[] opacities;

    private final BitSet crests = new BitSet();

    /** The top of each opaque barrier between two wells, full or empty, as an index into the multiplier. */
    final List<Integer> barriers = new ArrayList<>();

    /** That of the first field. */
    Census(Sphere sphere, double error) {
        this(sphere, sphere.first, error);
    }

    /** The sphere must be linearised about φ, which has about this relative error. */
    Census(Sphere sphere, Component field, double error) {
        mesh = sphere.space.mesh;
        modes = sphere.space.layout.modes;
        mu = field.mu;
        blur = sphere.blur(field);
        seen = field.shape.nodes(error);
        double[] phi = field.shape.coefficients();
        double[] multiplier = sphere.multiplier(field);
        double dispersion = field.equation.dispersion();
        levels = field.levels(multiplier);
        traces = new double[mesh.cells() + 2];
        opacities = new double[mesh.cells()];
        Quadrature rule = Quadrature.gauss(2 * modes - 1);
        double sinceWell = Double.NEGATIVE_INFINITY;
        int top = 0;
        for (int cell = 0; cell < mesh.cells(); cell++) {
            traces[cell + 1] = Legendre.series(phi, cell * modes, 1, modes, 1);
            for (int q = 0; q < rule.size(); q++) {
                int i = cell * rule.size() + q;
                double height = Math.max(0, multiplier[i] - mu);
                double opacity = mesh.width(cell) * rule.weight(q) * Math.sqrt(height / dispersion);
                // A point potential is a well, or lets through about the inverse of its strength.
                double point = q == 0 ? levels.pointAt(cell) : 0;
                opacity += point > 0 ? Math.log1p(point / Math.sqrt(dispersion * field.scale)) : 0;
                boolean isWell = point < 0 || (height == 0 && point == 0);
                opacities[cell] += opacity;
                if (isWell && sinceWell > OPAQUE) {
                    barriers.add(top);
                }
                top = isWell || point > 0 || multiplier[i] > multiplier[top] ? i : top;
                sinceWell = isWell ? 0 : sinceWell + opacity;
            }
        }
        if (isRing()) {
            traces[0] = traces[mesh.cells()];
            traces[mesh.cells() + 1] = traces[1];
        }
        double floor = field.shape.floor(error);
        int last = mesh.cells() - (mesh.rightBoundary() == Boundary.DIRICHLET ? 1 : 0);
        for (int face = 1; face <= last; face++) {
            double size = Math.abs(traces[face]);
            crests.set(face, size > floor && size > along(face, -1) && size >= along(face, 1));
        }
    }

    private boolean isRing() {
        return mesh.boundary() == Boundary.PERIODIC;
    }

    /** Returns φ at a neighbouring face, as positive if it has the sign that it has at this one. */
    private double along(int face, int side) {
        return Math.signum(traces[face]) * traces[face + side];
    }

    /** Returns by how many nodes φ is over a number, or under it if negative. A level within the blur counts either way. */
    int excess(int wanted) {
        if (crests.isEmpty()) {
            return seen - wanted;
        }
        // Round a ring nodes come in pairs, so the one across the seam counts only if it is seen and wanted.
        int fewest = Math.max(isRing() ? seen - 1 : seen, nodes(mu - blur));
        return fewest >= wanted ? fewest - wanted : Math.min(0, Math.max(seen, nodes(mu + blur)) - wanted);
    }

    private int nodes(double sigma) {
        int[] counts = levels.under(sigma, crests);
        int first = crests.nextSetBit(0);
        int last = crests.length() - 1;
        int inner = counts[last] - counts[first];
        int outer = counts[counts.length - 1] - inner;
        // Where no barrier is near, the node across the seam may have a level to itself.
        if (isRing() && opacity(0, first) + opacity(last, mesh.cells()) < OPAQUE) {
            outer = Math.max(0, outer - 1);
        }
        long strained = links(counts).stream().filter(Link::strained).count();
        return inner + outer + (int) strained;
    }

    /** The stretch between two neighbouring crests. It is strained if it has one node more than it has levels. */
    private record Link(int left, int right, boolean strained) {}

    private List<Link> links(int[] counts) {
        List<Link> links = new ArrayList<>();
        int[] faces = crests.stream().toArray();
        for (int i = 1; i < faces.length; i++) {
            boolean turns = (traces[faces[i - 1]] > 0) != (traces[faces[i]] > 0);
            links.add(new Link(faces[i - 1], faces[i], turns == ((counts[faces[i]] - counts[faces[i - 1]]) % 2 == 0)));
        }
        return links;
    }

    /** Returns faces deep in barriers, the faintest first, beyond which a change of sign removes a node or adds one. */
    List<Integer> cuts(boolean remove) {
        return links(levels.under(mu, crests)).stream()
                .filter(link -> link.strained == remove && opacity(link.left, link.right) > OPAQUE)
                .map(link -> faintest(link.left, link.right))
                .sorted(Comparator.comparingDouble(face -> Math.abs(traces[face])))
                .toList();
    }

    private double opacity(int left, int right) {
        return Arrays.stream(opacities, left, right).sum();
    }

    /** Returns the face at which a change of sign from a cut on must end: the wall, or deep in the barrier across the seam. */
    int endOfCuts() {
        return isRing() && !crests.isEmpty()
                ? faintest(crests.length() - 1, crests.nextSetBit(0) + mesh.cells())
                : mesh.cells();
    }

    private int faintest(int left, int right) {
        return IntStream.range(left + 1, right + 1)
                .map(face -> (face - 1) % mesh.cells() + 1)
                .boxed()
                .min(Comparator.<Integer, Boolean>comparing(face -> opacities[face - 1] == 0)
                        .thenComparingDouble(face -> Math.abs(traces[face])))
                .orElseThrow();
    }

    /** Returns a field in which the levels near μ that φ does not fill stand out, as Legendre coefficients. */
    double[] emptyLevels() {
        double[] one = new double[mesh.cells() * modes];
        Arrays.setAll(one, i -> i % modes == 0 ? 1 : 0);
        return levels.response(mu, crests, one);
    }
}
