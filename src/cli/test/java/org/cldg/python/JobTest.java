package org.cldg.python;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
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
            throw new IllegalStateException("broken");
        }));
        assertEquals(Fault.Kind.OWN, fault.kind());
        assertTrue(fault.message().matches("this is a fault in cldg; .*broken in .*JobTest.*"), fault.message());
    }
}
