package org.cldg.study;

import static org.cldg.study.Samples.last;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import org.cldg.Solver;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Projection;
import org.cldg.model.Wave;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasuresTest {
    private static final Mesh RING = Mesh.uniform(0, 2 * Math.PI, 8);
    private static final List<Measure> SUPERCONVERGENT = List.of(Measure.AVERAGE, Measure.FLUX, Measure.GRADIENT_FLUX);

    /** A free wave of the equation with the dispersion 1 − i · damping. */
    private static Wave wave(double height, int k, double damping) {
        return (x, t) -> Complex.polar(height * Math.exp(-damping * k * k * t), k * x - k * k * t);
    }

    private static Wave slope(Wave wave, int k) {
        return (x, t) -> wave.at(x, t).times(new Complex(0, k));
    }

    private static Solver.Builder damped(int degree) {
        return Solver.of(Equation.cubic(0).withDispersion(new Complex(1, -0.5)), RING)
                .degree(degree)
                .stages(4)
                .dt(0.01);
    }

    private static Study exactly(Solver.Builder settings, Wave wave, double end) {
        return Study.of(settings, wave.atTime(0), end).exact(wave).exactGradient(slope(wave, 1));
    }

    private static double order(Row row, Measure measure) {
        assertTrue(row.accuracy(measure).isOrderReliable(), measure.name());
        return row.accuracy(measure).order().orElseThrow();
    }

    /** Damping removes the fast waves of the mesh that the projection of the data starts. */
    @ParameterizedTest
    @CsvSource({"1, 1", "1, 0", "2, 1", "2, 0.7"})
    void withDampingAveragesAndFluxesReachOrderTwiceTheDegreePlusOne(int degree, double theta) {
        Row row = last(exactly(damped(degree).theta(theta), wave(1, 1, 0.5), 1)
                .cells(16, 32)
                .run());
        assertTrue(order(row, Measure.L2) < degree + 1.3);
        SUPERCONVERGENT.forEach(measure -> assertTrue(order(row, measure) > 2 * degree + 0.9, measure.name()));
    }

    @Test
    void withoutItRadauDataGivesTheFluxOneOrderMoreAndTheAveragesTwo() {
        Solver.Builder settings = Solver.of(Equation.cubic(2), Mesh.uniform(-40, 40, 1))
                .projection(Projection.RADAU)
                .degree(3)
                .stages(4)
                .dt(0.005);
        Row row = last(Samples.withExact(settings).cells(200, 800).run());
        assertEquals(4, order(row, Measure.L2), 0.1);
        assertEquals(5, order(row, Measure.FLUX), 0.3);
        assertEquals(6, order(row, Measure.AVERAGE), 0.3);
    }

    @Test
    void eachProjectionHasNoErrorInWhatItMatches() {
        for (Projection projection : Projection.values()) {
            Row row = last(exactly(damped(2).theta(0.7).projection(projection), wave(1, 1, 0), 0)
                    .cells(20)
                    .run());
            assertEquals(0, row.accuracy(Measure.AVERAGE).error().orElseThrow(), 1e-13);
            assertEquals(
                    projection == Projection.RADAU,
                    row.accuracy(Measure.FLUX).error().orElseThrow() < 1e-14);
        }
    }

    @Test
    void aConstantErrorHasTheSameSizeInEveryWeightedMeasure() {
        Wave zero = (x, t) -> new Complex(0, 0);
        Wave one = (x, t) -> new Complex(0.6, 0.8);
        Mesh graded = Mesh.graded(0, 4, 300, z -> z + z * z);
        Row row = last(Study.of(damped(1).mesh(graded), zero.atTime(0), 0)
                .exact(one)
                .exactGradient(one)
                .run());
        for (Measure measure : Measure.values()) {
            assertEquals(
                    measure == Measure.LINF ? 1 : 2,
                    row.accuracy(measure).error().orElseThrow(),
                    1e-12,
                    measure.name());
        }
    }

    @Test
    void withNoExactSolutionOnlyNestedMeshesAreCompared() {
        Study study = Study.of(damped(1), wave(1, 1, 0.5).atTime(0), 1);
        Row nested = last(study.cells(16, 32, 96).run());
        assertEquals(3, order(nested, Measure.AVERAGE), 0.1);
        assertEquals(3, order(nested, Measure.GRADIENT_FLUX), 0.1);
        Row other = last(study.cells(16, 24).run());
        assertTrue(other.l2Error().isPresent());
        SUPERCONVERGENT.forEach(
                measure -> assertTrue(other.accuracy(measure).error().isEmpty()));
    }

    @Test
    void anOrderThatTheStepHidesIsNotReliable() {
        Row row = last(exactly(damped(2).stages(1).dt(0.005), wave(1, 1, 0.5), 1)
                .cells(16, 32)
                .run());
        assertEquals(3, order(row, Measure.L2), 0.1);
        SUPERCONVERGENT.forEach(measure -> assertFalse(row.accuracy(measure).isOrderReliable(), measure.name()));
    }

    @Test
    void eachFieldHasTheErrorsThatItWouldHaveAlone() {
        List<Wave> waves = List.of(wave(1, 1, 0.5), wave(3, 1, 0.5));
        Solver.Builder alone = damped(1);
        Solver.Builder both =
                alone.equations(Collections.nCopies(2, alone.equations().get(0)));
        Row single = last(exactly(alone, waves.get(0), 0.5).cells(16, 32).run());
        Row pair = last(Study.ofFields(both, Distances.atTime(waves, 0), 0.5)
                .exactFields(waves)
                .exactGradients(waves.stream().map(wave -> slope(wave, 1)).toList())
                .cells(16, 32)
                .run());
        for (Measure measure : Measure.values()) {
            double error = single.accuracy(measure, 0).error().orElseThrow();
            assertEquals(1, pair.accuracy(measure, 0).error().orElseThrow() / error, 1e-6);
            assertEquals(3, pair.accuracy(measure, 1).error().orElseThrow() / error, 1e-6);
            assertEquals(
                    measure == Measure.LINF ? 3 : Math.sqrt(10),
                    pair.accuracy(measure).error().orElseThrow() / error,
                    1e-6);
            assertEquals(
                    order(single, measure), pair.accuracy(measure, 1).order().orElseThrow(), 1e-6);
            assertTrue(pair.accuracy(measure, 1).isOrderReliable());
        }
    }
}
