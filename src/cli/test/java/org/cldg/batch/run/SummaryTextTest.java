package org.cldg.batch.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cldg.io.input.Case;
import org.cldg.io.result.Observed;
import org.cldg.io.result.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SummaryTextTest {
    @ParameterizedTest
    @CsvSource({
        "vector, 1000, 0.93, 93% of the steps on compiled vector kernels",
        "vector, 1000, 0.999, 99% of the steps on compiled vector kernels",
        "vector, 1000, 1, 100% of the steps on compiled vector kernels",
        "vector, 1000, 0.001, under 1% of the steps on compiled vector kernels",
        "vector, 1000, 0, ended before the vector kernels were compiled",
        "vector, 1000, NaN, vector backend",
        "vector, 0, 0, vector backend",
        "scalar, 1000, 0, scalar backend"
    })
    void theSummarySaysWhichKernelsRan(String backend, long steps, double share, String words) {
        Summary run = new Summary(
                1,
                steps,
                3,
                1,
                1,
                0,
                0,
                0,
                0,
                0,
                List.of(),
                0,
                0,
                backend,
                1,
                0.84,
                1,
                List.of(),
                share,
                Double.NaN,
                1,
                0,
                3,
                0,
                0,
                "ldg",
                Double.NaN,
                Double.NaN,
                List.of(),
                null,
                Observed.NONE,
                null);
        List<Map.Entry<String, String>> rows = SummaryText.rows(Runs.example("soliton"), run);
        assertEquals(Map.entry("stepping", "0.84 s on 1 thread; " + words), rows.get(rows.size() - 1));
    }

    @Test
    void theEstimateIsAShareOfTheInitialNormOnceThePulseHasLeft() throws IOException {
        Case problem = Runs.example("open-ends", "tolerance=1e-3");
        Summary run = Links.inMemory(problem);
        String share = String.format(
                Locale.ROOT,
                "%.1e of the initial norm",
                run.errorEstimate() / Math.sqrt(run.charge() - run.chargeChange()));
        assertTrue(SummaryText.rows(problem, run).stream()
                .anyMatch(row -> row.getValue().endsWith(share)));
    }
}
