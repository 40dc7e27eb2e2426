package org.cldg.batch.ensemble;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cldg.Backend;
import org.cldg.io.input.Case;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TallyTest {
    /** A spread of 1e-9 of the mean would be lost in a sum of squares. */
    private static double valueOf(int run) {
        return 1 + 1e-9 * Math.sin(3.0 * run * run);
    }

    private static Tally of(int first, int end) {
        Tally tally = new Tally();
        for (int run = first; run < end; run++) {
            tally.add(Tally.of("{}", run % 11 == 5 ? Sums.ofNone(1) : Sums.of(new double[][] {{valueOf(run)}})));
        }
        return tally;
    }

    @Test
    void aSmallSpreadKeepsItsDigits() {
        double[] steps = IntStream.range(0, 1000)
                .filter(run -> run % 11 != 5)
                .mapToDouble(run -> valueOf(run) - 1)
                .toArray();
        double mean = Arrays.stream(steps).average().orElseThrow();
        double spread = Math.sqrt(
                Arrays.stream(steps).map(step -> (step - mean) * (step - mean)).sum() / (steps.length - 1));
        Sums total = of(0, 1000).total();
        assertEquals(steps.length, total.count);
        assertEquals(1 + mean, total.means[0][0], 1e-15);
        assertEquals(spread, total.spread(0)[0], 1e-6 * spread);
    }

    @Test
    void jobsFromAnyRunOnGiveTheBitsOfOneGo(@TempDir Path folder) throws IOException {
        SeededRuns runs = new SeededRuns(Case.load("soliton", Map.of(), Map.of()), Backend.AUTO);
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 40; trial++) {
            int all = random.nextInt(2, 3000);
            Path file = folder.resolve("sums" + trial);
            of(0, random.nextInt(all)).storeEvery(0, file);
            Tally tally = Tally.read(file);
            int jobs = 0;
            for (; tally.runs() < all; jobs++) {
                tally.add(of(tally.runs(), JobMember.from(tally.runs(), all, runs, folder).end));
            }
            Sums expected = of(0, all).total();
            assertArrayEquals(expected.means, tally.total().means);
            assertArrayEquals(expected.squares, tally.total().squares);
            assertTrue(jobs < 75, jobs + " jobs");
        }
    }
}
