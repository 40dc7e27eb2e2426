package org.cldg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A run to a tolerance that a release saved is restored whole, and meets its tolerance by whatever steps. */
class ReleasedPassesTest {
    private static final double ROUND_OFF = 1e-12;

    static List<Arguments> states() throws IOException, URISyntaxException {
        List<Arguments> states = new ArrayList<>();
        for (Path release : ReleasedStatesTest.releasesSince("1.1.0")) {
            for (ReleasedPasses state : ReleasedPasses.values()) {
                states.add(Arguments.of(state, release));
            }
        }
        return states;
    }

    private static double[] read(Path release, ReleasedPasses state, String extension) throws IOException {
        return Files.readAllLines(ReleasedState.file(release, state, extension)).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static void assertContinues(ReleasedPasses state, Path release, InputStream saved) throws IOException {
        try (Solver solver = state.settings().restoreFields(saved, state.initial())) {
            assertArrayEquals(read(release, state, "saved"), ReleasedPasses.numbers(solver), ROUND_OFF);
            solver.advanceTo(ReleasedPasses.END);
            double[] expected = read(release, state, "end");
            double[] reached = ReleasedPasses.samples(solver.solution());
            double error = 0;
            for (int i = 0; i < expected.length; i++) {
                error = Math.hypot(error, reached[i] - expected[i]);
            }
            double norm = Math.sqrt(solver.solution().charge());
            assertEquals(0, error / norm, ReleasedPasses.TOLERANCE);
        }
    }

    @ParameterizedTest
    @MethodSource("states")
    void itContinuesAndLeavesWhatFollowsInTheStream(ReleasedPasses state, Path release) throws IOException {
        byte[] saved = Files.readAllBytes(ReleasedState.file(release, state, "state"));
        InputStream padded = new ByteArrayInputStream(Arrays.copyOf(saved, saved.length + 5));
        assertContinues(state, release, padded);
        assertEquals(5, padded.available());
    }

    @ParameterizedTest
    @MethodSource("states")
    void itContinuesAfterBeingSavedAgainAtOnce(ReleasedPasses state, Path release) throws IOException {
        ByteArrayOutputStream again = new ByteArrayOutputStream();
        try (InputStream saved = Files.newInputStream(ReleasedState.file(release, state, "state"));
                Solver solver = state.settings().restoreFields(saved, state.initial())) {
            solver.save(again);
        }
        assertContinues(state, release, new ByteArrayInputStream(again.toByteArray()));
    }
}
