package org.cldg.dg.tree;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.cldg.archive.Archive;
import org.cldg.dg.space.Projections;
import org.cldg.dg.space.Space;
import org.cldg.model.Boundary;
import org.cldg.model.Complex;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Slots;
import org.junit.jupiter.api.Test;

/** Trees of cells, and fields on them, with no step in between. */
class RemeshingTest {
    private static final double UNIT = 1e-8;

    private static CellTree base(Boundary ends) {
        return CellTree.over(Mesh.ofFaces(-20, 1.5, 20).withBoundary(ends), new double[] {-3.3}, 5);
    }

    private static double[] faces(CellTree tree) {
        return IntStream.rangeClosed(0, tree.size())
                .mapToDouble(tree.mesh::face)
                .toArray();
    }

    private static TreeField project(CellTree tree, Profile data) {
        try (Space space = new Space(tree.mesh, TreeField.DEGREE, 1, new Dispatcher(false), 1, null)) {
            Slots[] u = {space.layout.newField()};
            Projections.l2(space, data, u[0]);
            return TreeField.of(tree, space.layout, u);
        }
    }

    private static void assertBalanced(CellTree tree) {
        Mesh mesh = tree.mesh;
        for (int j = mesh.boundary() == Boundary.PERIODIC ? 0 : 1; j < tree.size(); j++) {
            double ratio = mesh.width(j) / mesh.width(Math.floorMod(j - 1, tree.size()));
            assertTrue(Math.max(ratio, 1 / ratio) < 2.002, "at face " + j);
        }
        for (double face : faces(base(mesh.boundary()))) {
            assertTrue(Arrays.binarySearch(faces(tree), face) >= 0);
        }
    }

    @Test
    void theBaseHasEveryFaceAndNoWideCell() {
        double[] faces = faces(base(Boundary.PERIODIC));
        assertTrue(Arrays.binarySearch(faces, 1.5) > 0 && Arrays.binarySearch(faces, -3.3) > 0);
        assertTrue(IntStream.range(1, faces.length).allMatch(j -> faces[j] - faces[j - 1] <= 8));
    }

    @Property(tries = 30, seed = "16")
    void halvingIsExactAndEndsWithSmallTails(
            @ForAll Boundary ends,
            @ForAll @DoubleRange(min = -19, max = 19) double place,
            @ForAll @DoubleRange(min = 0.3, max = 3) double width) {
        Profile pulse = x -> Complex.polar(1 / Math.cosh((x - place) / width), 3 * x);
        TreeField u = project(base(ends), pulse);
        for (int round = 0; round < 12; round++) {
            CellTree next = Remeshing.plan(u, UNIT, false);
            assertBalanced(next);
            assertEquals(0, u.on(next).distance(u), 1e-13);
            u = project(next, pulse);
        }
        assertTrue(u.largestTail() <= Remeshing.HALVE * UNIT);
        assertEquals(width * (Math.tanh((20 - place) / width) + Math.tanh((20 + place) / width)), u.charge(), 1e-12);
    }

    @Property(tries = 30, seed = "16")
    void aZoneGetsItsCellsAndKeepsThem(@ForAll Boundary ends, @ForAll @DoubleRange(min = -20, max = 20) double place)
            throws IOException {
        List<Zone> zones = List.of(new Zone(place - 1e-4, place + 1e-4, 3e-5));
        TreeField first = project(base(ends), x -> new Complex(1, x));
        assertTrue(first.tree.offends(zones));
        TreeField u = first.on(Remeshing.plan(first, UNIT, true, zones));
        assertFalse(
                u.tree.offends(zones) || Remeshing.plan(u, UNIT, true, zones).offends(zones));
        assertBalanced(u.tree);
        assertArrayEquals(faces(u.tree), faces(stored(u.tree)));
        assertEquals(0, u.distance(first), 1e-11);
    }

    private static CellTree stored(CellTree tree) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Archive.write(bytes, 1, archive -> {
            archive.section("tree");
            tree.write(archive);
        });
        return Archive.read(new ByteArrayInputStream(bytes.toByteArray()), 1, true, archive -> {
            archive.section("tree");
            return CellTree.read(archive, tree.mesh);
        });
    }

    /** Each half is a constant and has no tail, but their union cannot hold the jump. */
    @Test
    void halvesAreNotMergedAcrossAJump() {
        TreeField flat = project(base(Boundary.PERIODIC), x -> new Complex(1, 0));
        CellTree fine = Remeshing.plan(flat, UNIT, false, List.of(new Zone(-20, 20, 2)));
        double jump = fine.mesh.face(1);
        TreeField u = project(fine, x -> new Complex(x < jump ? 1 : 0, 0));
        CellTree merged = Remeshing.plan(u, UNIT, true);
        assertTrue(merged.size() < fine.size());
        assertEquals(0, u.on(merged).distance(u), 1e-13);
    }
}
