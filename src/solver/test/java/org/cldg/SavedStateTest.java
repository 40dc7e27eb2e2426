package org.cldg;

import static org.cldg.Problems.saved;
import static org.cldg.Problems.state;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.junit.jupiter.api.Test;

/** The files saved/*-1 were written by release 1.0.0, after ten steps of {@link #WAVE}. Never write them again. */
class SavedStateTest {
    private static final Profile WAVE = Problems.planeWave(1, 2).atTime(0);
    private static final double LENGTH = 2 * Math.PI;

    private static Solver.Builder on(Mesh mesh) {
        return Solver.of(Problems.CUBIC, mesh).degree(3).dt(1e-3);
    }

    private static Mesh graded(int cells) {
        return Mesh.graded(0, LENGTH, cells, z -> z + z * z);
    }

    private static Mesh withFaces(Mesh mesh, IntToDoubleFunction face) {
        return Mesh.ofFaces(
                IntStream.rangeClosed(0, mesh.cells()).mapToDouble(face).toArray());
    }

    private static byte[] savedOn(Mesh mesh) throws IOException {
        try (Solver solver = on(mesh).start(WAVE)) {
            return saved(solver);
        }
    }

    private static byte[] versionOne(String name) throws IOException {
        try (InputStream in = SavedStateTest.class.getResourceAsStream("/saved/" + name + "-1")) {
            return in.readAllBytes();
        }
    }

    private static Solver restore(Mesh mesh, byte[] bytes) throws IOException {
        return on(mesh).restore(new ByteArrayInputStream(bytes));
    }

    private static void assertRefused(String words, Mesh mesh, byte[] bytes) {
        String message =
                assertThrows(IOException.class, () -> restore(mesh, bytes)).getMessage();
        assertTrue(message.contains(words), message);
    }

    private static void assertAccepted(Mesh savedWith, Mesh restoredWith) throws IOException {
        try (Solver first = on(savedWith).start(WAVE);
                Solver second = restore(restoredWith, saved(first))) {
            assertArrayEquals(state(first), state(second));
            assertEquals(List.of(), second.warnings());
        }
    }

    @Test
    void aMirroredMeshIsRefused() throws IOException {
        Mesh mesh = graded(20);
        assertRefused("faces", withFaces(mesh, j -> LENGTH - mesh.face(20 - j)), savedOn(mesh));
    }

    @Test
    void oneFaceMovedByAHundredBillionthOfTheDomainIsRefused() throws IOException {
        for (Mesh mesh : List.of(graded(2050), Problems.circle(2050))) {
            byte[] bytes = savedOn(mesh);
            for (int moved : new int[] {1, 1024, 1025, 2049}) {
                Mesh other = withFaces(mesh, j -> mesh.face(j) + (j == moved ? 1e-11 * LENGTH : 0));
                assertRefused("faces", other, bytes);
                assertRefused("faces", mesh, savedOn(other));
            }
        }
    }

    @Test
    void facesThatDifferInTheLastBitAreAccepted() throws IOException {
        Mesh mesh = graded(2049);
        assertAccepted(mesh, withFaces(mesh, j -> Math.nextUp(mesh.face(j))));
    }

    @Test
    void aUniformMeshStoresNoFacesAndMatchesItsOwnFacesGivenOneByOne() throws IOException {
        Mesh mesh = Problems.circle(50);
        Mesh explicit = withFaces(mesh, mesh::face);
        assertAccepted(mesh, explicit);
        assertAccepted(explicit, mesh);
        assertEquals(49 * Double.BYTES, savedOn(explicit).length - savedOn(mesh).length);
    }

    @Test
    void aNewerVersionIsRefusedAsNewer() throws IOException {
        byte[] bytes = savedOn(graded(6));
        ByteBuffer.wrap(bytes).putInt(8, 4);
        assertRefused("use a newer cldg", graded(6), bytes);
    }

    @Test
    void versionOneContinuesToRoundOffAndSaysWhatItCannotPromise() throws IOException {
        for (Mesh mesh : List.of(Problems.circle(6), graded(6))) {
            byte[] bytes = versionOne(mesh.isUniform() ? "uniform" : "graded");
            InputStream followed = new ByteArrayInputStream(Arrays.copyOf(bytes, bytes.length + 3));
            try (Solver old = on(mesh).restore(followed);
                    Solver fresh = on(mesh).start(WAVE)) {
                assertEquals(3, followed.available());
                assertEquals(1e-3, old.solution().lastStep());
                old.advanceTo(0.1);
                fresh.advanceTo(0.1);
                assertArrayEquals(state(fresh), state(old), 1e-12);
                List<String> warnings = old.warnings();
                assertEquals(mesh.isUniform() ? 1 : 2, warnings.size(), warnings.toString());
                assertTrue(warnings.get(0).contains("not with the bits that release 1.0.0"));
                assertEquals(!mesh.isUniform(), warnings.toString().contains("faces of the saved state"));
            }
        }
    }

    @Test
    void versionOneKeepsItsCheckOfTheGrading() throws IOException {
        assertRefused("faces", Problems.circle(6), versionOne("graded"));
    }

    /** The charge is all that can tell, since a mirrored mesh has the same grading. */
    @Test
    void versionOneRemembersItsFirstCharge() throws IOException {
        Mesh mesh = graded(6);
        try (Solver solver = restore(withFaces(mesh, j -> LENGTH - mesh.face(6 - j)), versionOne("graded"))) {
            assertTrue(solver.warnings().toString().contains("the charge has drifted"));
        }
    }

    /** passes-2 is the state after three steps of the second pass. */
    @Test
    void versionTwoOfARunToAToleranceContinues() throws IOException {
        Solver.Builder settings = Solver.of(Problems.CUBIC, Problems.circle(1)).tolerance(1e-4);
        try (InputStream in = SavedStateTest.class.getResourceAsStream("/saved/passes-2");
                Solver solver = settings.restore(in, WAVE)) {
            assertEquals(
                    List.of(2L, 3L),
                    List.of(
                            (long) solver.statistics().passes(),
                            solver.solution().steps()));
            assertTrue(solver.statistics().chargeRescaling() >= 0);
            solver.advanceTo(2);
            assertEquals(
                    0,
                    solver.solution().errors(Problems.planeWave(1, 2).atTime(2)).l2(),
                    1e-5);
            assertEquals(0, solver.errorEstimate(), 1e-4 * Math.sqrt(LENGTH));
        }
    }
}
