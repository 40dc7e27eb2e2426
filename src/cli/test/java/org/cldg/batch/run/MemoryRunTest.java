package org.cldg.batch.run;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.cldg.Backend;
import org.cldg.io.input.Case;
import org.junit.jupiter.api.Test;

class MemoryRunTest {
    @Test
    void aFirstPassThatFailsIsMadeAgainWithItsSnapshots() throws IOException {
        // |u|² = 1 / (1/1.21 − 2t)
        Case problem = Runs.example(
                "birth", "cells=", "dt=", "tolerance=1e-3", "end=1", "every=0.1", "initial=1.1", "nonlinearity=-i*s");
        MemoryRun run = MemoryRun.of(new Launch(problem, 1, Backend.AUTO), RunListener.SILENT);
        assertNotNull(run.failure());
        MemoryStore store = run.snapshots();
        double[] times = new double[store.count()];
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * times.length);
        store.copyTo(bytes, (2L * store.count() + 1) * store.samples());
        bytes.asDoubleBuffer().get(times);
        assertArrayEquals(new double[] {0, 0.1, 0.2, 0.3, 0.4, run.summary().time()}, times, 1e-15);
        assertEquals(1 / 2.42, run.summary().time(), 1e-3);
    }
}
