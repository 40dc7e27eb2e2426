package org.cldg.batch.schedule;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class SchedulerTest {
    private final List<String> log = new CopyOnWriteArrayList<>();

    private interface Work {
        void run(int threads) throws IOException, InterruptedException;
    }

    private record Task(long unknowns, long memory, Work work) implements Scheduler.Job {
        @Override
        public void run(int threads) throws IOException {
            try {
                work.run(threads);
            } catch (InterruptedException e) {
                throw new IOException(e);
            }
        }
    }

    private static void await(CountDownLatch latch) throws InterruptedException, IOException {
        if (!latch.await(1, TimeUnit.MINUTES)) {
            throw new IOException("the other job never ran");
        }
    }

    private Task logged(long unknowns, long memory) {
        return new Task(unknowns, memory, threads -> log.add("ran on " + threads));
    }

    @Test
    void smallJobsRunSideBySideAndAreReportedInOrder() throws IOException {
        CountDownLatch second = new CountDownLatch(1);
        new Scheduler(2, 100)
                .run(
                        List.of(new Task(10, 50, threads -> await(second)), new Task(10, 50, t -> second.countDown())),
                        (index, failure) -> log.add(index + " " + failure));
        assertEquals(List.of("0 null", "1 null"), log);
    }

    @Test
    void jobsThatNeedTheCoresOrTheMemoryTakeTurns() throws IOException {
        new Scheduler(4, 100)
                .run(
                        List.of(logged(1 << 20, 1), logged(10, 60), logged(10, 60), logged(1 << 16, 500)),
                        (index, failure) -> log.add("ended"));
        assertEquals(List.of("ran on 4", "ended", "ran on 1", "ended", "ran on 1", "ended", "ran on 2", "ended"), log);
    }

    @Test
    void aFailureIsReportedAndTheOthersGoOn() throws IOException {
        IOException fault = new IOException();
        Task failing = new Task(1, 1, threads -> {
            throw fault;
        });
        List<Throwable> failures = new ArrayList<>();
        new Scheduler(1, 100).run(List.of(failing, logged(1, 1)), (index, failure) -> failures.add(failure));
        assertEquals(Arrays.asList(fault, null), failures);
    }

    @Test
    void aListenerThatThrowsStopsEverythingBeforeRunReturns() {
        CountDownLatch started = new CountDownLatch(1);
        Task endless = new Task(1, 1, threads -> {
            try {
                started.countDown();
                await(new CountDownLatch(1));
            } finally {
                log.add("stopped");
            }
        });
        List<Task> jobs = List.of(new Task(1, 1, threads -> await(started)), endless, logged(1, 1));
        assertThrows(
                IOException.class,
                () -> new Scheduler(2, 100).run(jobs, (index, failure) -> {
                    throw new IOException();
                }));
        assertEquals(List.of("stopped"), log);
    }
}
