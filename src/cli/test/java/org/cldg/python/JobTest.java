package org.cldg.python;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.cldg.Solver;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.junit.jupiter.api.Test;

class JobTest {
    private static final long PATIENCE = 60_000;

    private static Fault faultOf(Job job) throws InterruptedException {
        assertTrue(job.endsWithin(PATIENCE));
        assertNull(job.result());
        return Objects.requireNonNull(job.fault());
    }

    @Test
    void workCancelledBeforeItsStartNeverRuns() throws InterruptedException {
        AtomicBoolean ran = new AtomicBoolean();
        Job job = new Job(self -> ran.getAndSet(true));
        job.cancel();
        assertEquals(Fault.Kind.STOPPED, faultOf(job).kind());
        assertFalse(ran.get());
    }

    @Test
    void workWithItsOwnWayToStopIsNotInterrupted() throws InterruptedException {
        CompletableFuture<Boolean> ready = new CompletableFuture<>();
        CompletableFuture<Boolean> asked = new CompletableFuture<>();
        Job job = new Job(self -> {
            self.stopBy(() -> asked.complete(true));
            ready.complete(true);
            return asked.join() && !Thread.currentThread().isInterrupted();
        });
        assertFalse(job.endsWithin(0));
        assertTrue(ready.join());
        job.cancel();
        assertTrue(job.endsWithin(PATIENCE));
        assertEquals(true, job.result());
    }

    @Test
    void cancellingAnEndedJobSparesTheNextUserOfItsThread() throws InterruptedException {
        AtomicBoolean asked = new AtomicBoolean();
        Job job = new Job(self -> {
            self.stopBy(() -> asked.set(true));
            return "done";
        });
        assertTrue(job.endsWithin(PATIENCE));
        job.cancel();
        assertFalse(asked.get());
    }

    @Test
    void anUnforeseenExceptionIsOwnedUpToInOneLine() throws InterruptedException {
        Fault fault = faultOf(new Job(self -> {
            throw new IllegalStateException("broken; or so");
        }));
        assertEquals(Fault.Kind.OWN, fault.kind());
        assertTrue(fault.message().matches("this is a fault in cldg; .*broken; or so in .*JobTest.*"), fault.message());
    }

    @Test
    void aCallThatTheSolverRefusesIsTheCallersFault() {
        try (Solver solver =
                Solver.of(Equation.cubic(1), Mesh.uniform(0, 1, 4)).dt(0.1).start(x -> new Complex(1, 0))) {
            assertEquals(
                    Fault.Kind.INPUT,
                    Fault.of(assertThrows(IllegalStateException.class, solver::gradient))
                            .kind());
        }
    }
}
