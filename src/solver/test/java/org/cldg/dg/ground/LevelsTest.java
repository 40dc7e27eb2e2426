package org.cldg.dg.ground;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import java.util.List;
import org.cldg.model.Boundary;
import org.cldg.model.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LevelsTest {
    private static final int MODES = 16;

    private static Levels free(Mesh mesh) {
        return new Levels(mesh, MODES, 1, new double[mesh.cells() * (2 * MODES - 1)], List.of());
    }

    /** On [0, π] the levels are squares. One cell is 10¹² times narrower than its neighbours. */
    @ParameterizedTest
    @CsvSource({"DIRICHLET, 9, 2, 3, 1e-12", "NEUMANN, 9, 3, 4, 1e-12", "PERIODIC, 16, 3, 5, 1e-6"})
    void theCountRisesAtEachLevel(Boundary boundary, double level, int below, int above, double gap) {
        Levels levels = free(Mesh.ofFaces(new double[] {0, 0.7, 0.7 + 1e-12, 1.9, 2.4, Math.PI})
                .withBoundary(boundary));
        assertEquals(below, levels.under(level - gap, new BitSet())[6]);
        assertEquals(above, levels.under(level + gap, new BitSet())[6]);
    }

    /** The stretches have the levels (3k)², (1.5k)² and, across the seam, k². */
    @Test
    void heldFacesSplitTheCount() {
        BitSet held = new BitSet();
        held.set(1, 3);
        held.set(4);
        int[] counts = free(Mesh.uniform(0, 2 * Math.PI, 6)).under(30, held);
        assertEquals(1, counts[2] - counts[1]);
        assertEquals(3, counts[4] - counts[2]);
        assertEquals(1 + 3 + 5, counts[7]);
    }
}
