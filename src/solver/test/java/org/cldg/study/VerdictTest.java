package org.cldg.study;

import static org.cldg.study.Samples.SOLITON;
import static org.cldg.study.Samples.last;
import static org.cldg.study.Samples.settings;
import static org.cldg.study.Samples.withExact;
import static org.cldg.study.Samples.withoutExact;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.cldg.model.Complex;
import org.cldg.model.Wave;
import org.junit.jupiter.api.Test;

class VerdictTest {
    private static void assertSpoiledBy(Limit limit, Row row) {
        assertEquals(limit, row.limitedBy());
        assertFalse(row.isOrderReliable());
    }

    @Test
    void aStepThatIsTooLargeIsBlamedAndItsErrorIsEstimatedClosely() {
        Row row = last(withExact(settings(40).degree(3)).cells(1000, 2000).run());
        assertSpoiledBy(Limit.TIME, row);
        assertEquals(0, row.order().orElseThrow(), 0.01);
        assertEquals(1, row.estimate(Limit.TIME) / row.l2Error().orElseThrow(), 0.01);
    }

    @Test
    void aSharedTimeErrorIsNamedThoughItCancelsInTheOrder() {
        Row row = last(withoutExact(settings(40)).cells(1000, 2000, 4000).run());
        assertEquals(Limit.TIME, row.limitedBy());
        assertEquals(3, row.order().orElseThrow(), 0.1);
        assertTrue(row.isOrderReliable());
    }

    @Test
    void theTimeErrorOfDataWithJumpsIsNotTakenToCancel() {
        Study box = Study.of(settings(4).dt(0.025), x -> new Complex(Math.abs(x) < 1 ? 1 : 0, 0), 0.025);
        assertSpoiledBy(Limit.TIME, last(box.cells(80, 160, 320).run()));
    }

    @Test
    void aCoarseMeshIsBlamedInATimeStudy() {
        assertSpoiledBy(
                Limit.SPACE, last(withExact(settings(40)).dts(1e-3, 5e-4).run()));
    }

    @Test
    void aNarrowDomainIsBlamedWithOrWithoutTheExactSolution() {
        assertSpoiledBy(
                Limit.DOMAIN,
                last(withExact(settings(6)).cells(60, 120).automaticDt().run()));
        assertSpoiledBy(
                Limit.DOMAIN,
                last(withoutExact(settings(6)).cells(60, 120, 240).automaticDt().run()));
    }

    @Test
    void roundOffIsBlamedOnlyOnceItIsReached() {
        Wave plane = (x, t) -> Complex.polar(1, x + t);
        Study study =
                Study.of(settings(Math.PI).degree(7), plane.atTime(0), 0.1).exact(plane);
        List<Row> rows = study.exactGradient((x, t) -> plane.at(x, t).times(new Complex(0, 1)))
                .cells(4, 8, 64)
                .automaticDt()
                .run();
        assertEquals(Limit.SPACE, rows.get(1).limitedBy());
        assertTrue(rows.get(1).isOrderReliable() && rows.get(1).isGradientOrderReliable());
        assertFalse(last(rows).isGradientOrderReliable());
        assertSpoiledBy(Limit.ROUND_OFF, last(rows));
        assertEquals(0, last(rows).l2Error().orElseThrow(), 1e-14);
    }

    @Test
    void aFormulaThatIsNoSolutionGetsAWarning() {
        Wave frozen = (x, t) -> SOLITON.at(x, 0);
        Row row = last(withoutExact(settings(40)).exact(frozen).cells(500, 1000).run());
        assertSpoiledBy(Limit.DOMAIN, row);
        assertTrue(row.warnings().stream().anyMatch(text -> text.contains("check that it solves this equation")));
    }

    @Test
    void zeroDataGivesZerosAndNoOrder() {
        Wave zero = (x, t) -> new Complex(0, 0);
        Study study = Study.of(settings(1), zero.atTime(0), 1).cells(4, 8, 16);
        for (Study variant : List.of(
                study, study.automaticDt(), study.exact(zero), study.exact(zero).automaticDt())) {
            Row row = last(variant.run());
            assertSpoiledBy(Limit.ROUND_OFF, row);
            assertTrue(row.order().isEmpty());
            assertEquals(0, row.l2Error().orElseThrow() + row.chargeDrift() + row.energyDrift());
            for (Limit source : Limit.values()) {
                assertEquals(0, row.estimate(source));
            }
        }
    }

    @Test
    void runsOfNoLengthAndBackwardRunsAreStudiedLikeAnyOther() {
        for (double end : new double[] {0, -0.1}) {
            Study study = Study.of(settings(40), SOLITON.atTime(0), end).exact(SOLITON);
            Row row = last(study.cells(800, 1600).automaticDt().run());
            assertEquals(3, row.order().orElseThrow(), 0.1);
            assertTrue(row.isOrderReliable());
        }
    }
}
