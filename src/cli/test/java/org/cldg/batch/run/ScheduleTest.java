package org.cldg.batch.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ScheduleTest {
    private static final int STEPS = 200;

    @Property(tries = 200, seed = "1")
    void eachMultipleGetsItsNearestStepOnce(
            @ForAll @IntRange(min = 1, max = 400) int tenthsOfAStep, @ForAll boolean backwards) {
        double dt = 1e-3;
        double step = backwards ? -dt : dt;
        Schedule schedule = new Schedule(3, 3 + STEPS * step, dt, tenthsOfAStep * dt / 10);
        List<Integer> stored = new ArrayList<>(List.of(0));
        double covered = schedule.reach(3);
        for (int n = 1; n < STEPS; n++) {
            if (schedule.isDue(3 + n * step, covered)) {
                stored.add(n);
                covered = schedule.reach(3 + n * step);
            }
        }
        TreeSet<Integer> nearest = new TreeSet<>();
        for (int tenths = 0; (tenths + 4) / 10 < STEPS; tenths += tenthsOfAStep) {
            nearest.add((tenths + 4) / 10);
        }
        assertEquals(List.copyOf(nearest), stored);
        assertTrue(stored.size() + 1 <= schedule.snapshotsFrom(3));
    }
}
