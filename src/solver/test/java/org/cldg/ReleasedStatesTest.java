package org.cldg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor.Version;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What {@link Solver#save} wrote in each release is restored, and goes on to the values that the release reached. */
class ReleasedStatesTest {
    private static final double ROUND_OFF = 1e-12;
    private static final int AS_SAVED = 0;
    private static final int AS_CONTINUED = 1;

    /** Returns the folders of this release and the later ones. */
    static List<Path> releasesSince(String first) throws IOException, URISyntaxException {
        try (Stream<Path> files =
                Files.list(Path.of(SavedStateTest.class.getResource("/formats").toURI()))) {
            return files.filter(Files::isDirectory)
                    .filter(folder -> Version.parse("" + folder.getFileName()).compareTo(Version.parse(first)) >= 0)
                    .sorted()
                    .toList();
        }
    }

    static List<Arguments> states() throws IOException, URISyntaxException {
        List<Arguments> states = new ArrayList<>();
        for (ReleasedState state : ReleasedState.values()) {
            releasesSince(state.since()).forEach(release -> states.add(Arguments.of(state, release)));
        }
        return states;
    }

    private static double[] expected(ReleasedState state, Path release, int column) throws IOException {
        return Files.readAllLines(ReleasedState.file(release, state, "csv")).stream()
                .mapToDouble(line -> Double.parseDouble(line.split(",")[column]))
                .toArray();
    }

    private static void assertContinues(ReleasedState state, Path release, InputStream saved) throws IOException {
        try (Solver solver = state.restore(saved)) {
            assertArrayEquals(expected(state, release, AS_SAVED), ReleasedState.numbers(solver.solution()));
            solver.advanceTo(ReleasedState.CONTINUED);
            assertArrayEquals(
                    expected(state, release, AS_CONTINUED), ReleasedState.numbers(solver.solution()), ROUND_OFF);
        }
    }

    @ParameterizedTest
    @MethodSource("states")
    void itContinuesAndLeavesWhatFollowsInTheStream(ReleasedState state, Path release) throws IOException {
        byte[] saved = Files.readAllBytes(ReleasedState.file(release, state, "state"));
        InputStream padded = new ByteArrayInputStream(Arrays.copyOf(saved, saved.length + 5));
        assertContinues(state, release, padded);
        assertEquals(5, padded.available());
    }

    @ParameterizedTest
    @MethodSource("states")
    void itContinuesAfterBeingSavedAgainAtOnce(ReleasedState state, Path release) throws IOException {
        ByteArrayOutputStream again = new ByteArrayOutputStream();
        try (InputStream saved = Files.newInputStream(ReleasedState.file(release, state, "state"));
                Solver solver = state.restore(saved)) {
            solver.save(again);
        }
        assertContinues(state, release, new ByteArrayInputStream(again.toByteArray()));
    }
}
