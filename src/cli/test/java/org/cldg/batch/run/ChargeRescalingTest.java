package org.cldg.batch.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.cldg.Solver;
import org.cldg.io.input.Case;
import org.cldg.io.result.Json;
import org.cldg.io.result.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChargeRescalingTest {
    private static final Case ADAPTIVE =
            Runs.example("birth", "method=ldg", "cells=", "dt=", "tolerance=1e-3", "end=0.2", "every=0.1");

    @TempDir
    Path folder;

    private Object stored() throws IOException {
        return Json.read(folder.resolve("summary.json")).get("charge_rescaling");
    }

    @Test
    void aRunToAToleranceReportsThatOfItsLastPass() throws IOException {
        Summary summary = Runs.plain(ADAPTIVE).start(folder, true);
        try (Solver solver = ADAPTIVE.prepareSolver().start(ADAPTIVE.initial())) {
            solver.advanceTo(ADAPTIVE.end());
            assertEquals(solver.statistics().chargeRescaling(), stored());
        }
        assertTrue(summary.chargeRescaling() > 0 && summary.chargeRescaling() < 1e-3, "" + summary);
        assertTrue(SummaryText.rows(ADAPTIVE, summary).toString().contains("after rescalings of"));
    }

    @Test
    void aFixedRunAndARunWithLossHaveNone() throws IOException {
        Runs.plain(Runs.example("soliton", "end=0.01")).start(folder, true);
        assertEquals(0.0, stored());
        Runs.plain(ADAPTIVE.with("potential", "-0.1*i")).start(folder, true);
        assertEquals(0.0, stored());
    }
}
