package org.cldg.study;

import static org.cldg.study.Samples.last;
import static org.cldg.study.Samples.settings;
import static org.cldg.study.Samples.withExact;
import static org.cldg.study.Samples.withoutExact;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.cldg.Solver;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Projection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class StudyTest {
    private static void assertOrder(double expected, Limit limit, Row row) {
        assertEquals(expected, row.order().orElseThrow(), 0.1);
        assertEquals(limit, row.limitedBy());
        assertTrue(row.isOrderReliable());
    }

    private static void assertBlames(String key, Executable action) {
        assertEquals(key, assertThrows(InvalidProblemException.class, action).key());
    }

    @Test
    void eachSeriesShowsOrderDegreePlusOneAtAnyRatio() {
        List<Row> rows = withExact(settings(40))
                .cells(1700, 700, 1000)
                .degrees(1, 3)
                .automaticDt()
                .run();
        assertEquals(
                List.of(700, 1000, 1700, 700, 1000, 1700),
                rows.stream().map(row -> row.settings().mesh().cells()).toList());
        assertTrue(rows.get(0).order().isEmpty() && rows.get(3).order().isEmpty());
        assertFalse(rows.get(3).isOrderReliable());
        assertOrder(2, Limit.SPACE, rows.get(2));
        assertOrder(4, Limit.SPACE, rows.get(4));
        assertOrder(4, Limit.SPACE, rows.get(5));
    }

    @Test
    void aToleranceIsRefusedAndNoMemberIsVerified() {
        assertBlames("tolerance", () -> withExact(settings(40).tolerance(1e-6)));
        Study study = withExact(settings(40).dt(0.01).verify(true));
        assertFalse(study.members().get(0).settings().verify());
    }

    @Test
    void gradedMeshesAreStudiedToo() {
        List<Mesh> meshes = IntStream.of(300, 600)
                .mapToObj(n -> Mesh.graded(-40, 40, n, z -> Math.sinh(4 * z - 2)))
                .toList();
        assertOrder(
                3,
                Limit.SPACE,
                last(withExact(settings(40)).meshes(meshes).automaticDt().run()));
    }

    @Test
    void aTimeStudyShowsItsOrderAlsoWhenTheLastStepIsShort() {
        Study study = withExact(settings(40).degree(8)).dts(0.003, 0.015, 0.007);
        assertTrue(study.refinesTime());
        study.run().subList(1, 3).forEach(row -> assertOrder(2, Limit.TIME, row));
    }

    @Test
    void eachNumberOfStagesHasItsOwnSeries() {
        List<Row> rows = withExact(settings(40).degree(10))
                .stages(2, 1, 3)
                .dts(0.05, 0.025)
                .run();
        assertOrder(4, Limit.TIME, rows.get(1));
        assertOrder(2, Limit.TIME, rows.get(3));
        assertOrder(6, Limit.TIME, rows.get(5));
        assertTrue(rows.get(2).order().isEmpty());
    }

    @Test
    void successiveMeshesGiveTheOrderWithNoExactSolution() {
        List<Row> rows =
                withoutExact(settings(40)).cells(601, 997, 1409).automaticDt().run();
        assertTrue(rows.get(0).l2Error().isEmpty());
        assertTrue(rows.get(1).l2Error().isPresent() && rows.get(1).order().isEmpty());
        assertOrder(3, Limit.SPACE, rows.get(2));
    }

    @Test
    void successiveStepsGiveTheOrderWithNoExactSolution() {
        Study study = withoutExact(settings(40).degree(8).stages(2)).dts(0.01, 0.005, 0.004);
        assertOrder(4, Limit.TIME, last(study.run()));
    }

    @Test
    void anAutomaticStepLeavesTheSpaceErrorAlone() {
        for (int mostStages : new int[] {1, 6}) {
            Row automatic = last(
                    withExact(settings(20)).cells(300).automaticDt(mostStages).run());
            Row fine =
                    last(withExact(settings(20).stages(4)).cells(300).dts(5e-3).run());
            double space = fine.l2Error().orElseThrow();
            assertEquals(space, automatic.l2Error().orElseThrow(), 0.05 * space);
            assertTrue(automatic.estimate(Limit.TIME) < 0.05 * space);
            assertTrue(automatic.settings().stages() <= mostStages);
        }
    }

    @Test
    void theGradientKeepsTheOrderFromRadauDataAndLosesOneFromL2Data() {
        for (Projection projection : Projection.values()) {
            Solver.Builder settings = settings(40).projection(projection);
            List<Row> rows = withExact(settings).cells(512, 8192).automaticDt().run();
            double expected = projection == Projection.RADAU ? 3 : 2;
            assertEquals(expected, last(rows).gradientOrder().orElseThrow(), 0.2);
        }
    }

    @Test
    void listsThatMakeNoStudyAreRefusedByName() {
        Study study = withoutExact(settings(40));
        assertBlames("exact", study::members);
        assertBlames("cells", () -> study.cells(10, 20, 10));
        assertBlames("cells", () -> study.cells());
        assertBlames("degree", () -> study.degrees(2, 16));
        assertBlames("theta", () -> study.thetas(Double.NaN));
        assertBlames("dt", () -> study.dts(0.1, -0.1));
        assertBlames("stages", () -> study.automaticDt(0));
        assertBlames("stages", () -> study.stages(2, 2));
        assertBlames("stages", study.cells(10, 20).stages(1, 2).automaticDt()::members);
        assertBlames("projection", study.cells(11, 20).thetas(1, 0.5)::members);
        assertBlames("probes", () -> study.probes(41));
        assertBlames("domain", () -> study.meshes(List.of(Mesh.uniform(0, 1, 10))));
    }
}
