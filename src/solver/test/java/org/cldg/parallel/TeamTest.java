package org.cldg.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TeamTest {
    /** The counts are plain memory, so this also shows that a pass publishes what it has written. */
    private static void assertEachPieceRunsOnce(Team team, int count) {
        int[] runs = new int[count];
        AtomicIntegerArray busy = new AtomicIntegerArray(team.size);
        team.run(count, (piece, worker) -> {
            assertEquals(1, busy.incrementAndGet(worker));
            runs[piece]++;
            busy.decrementAndGet(worker);
        });
        assertTrue(Arrays.stream(runs).allMatch(times -> times == 1), () -> Arrays.toString(runs));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void eachPieceRunsOnceAndNoWorkerOverlapsItself(int size) {
        try (Team team = new Team(size, null)) {
            for (int pass = 0; pass < 500; pass++) {
                assertEachPieceRunsOnce(team, 1 + pass % 37);
            }
        }
    }

    @Test
    void aFailureReachesTheCallerAndTheTeamGoesOn() {
        IllegalStateException failure = new IllegalStateException();
        try (Team team = new Team(3, null)) {
            Team.Task failing = (piece, worker) -> {
                if (piece == 7) {
                    throw failure;
                }
            };
            assertSame(failure, assertThrows(IllegalStateException.class, () -> team.run(20, failing)));
            assertEachPieceRunsOnce(team, 20);
        }
    }

    @Test
    void aBusyPoolCannotHangItAndIsLeftRunning() {
        ForkJoinPool pool = new ForkJoinPool(1);
        Semaphore gate = new Semaphore(0);
        pool.execute(gate::acquireUninterruptibly);
        try {
            try (Team team = new Team(2, pool)) {
                assertEachPieceRunsOnce(team, 20);
            }
            assertFalse(pool.isShutdown());
        } finally {
            gate.release();
            pool.shutdown();
        }
    }
}
