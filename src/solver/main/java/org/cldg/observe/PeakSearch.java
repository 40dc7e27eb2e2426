package org.cldg.observe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cldg.model.Coefficient;

/** Finds where a coefficient is largest: among the points of its {@link Pieces}, and then by closing in on each that may be the top. */
final class PeakSearch {
    /** So many points are followed, if they are within this share of the range from the highest. */
    private static final int MOST = 64;

    private static final double NEAR = 0.02;

    /** Each round takes so many points across a bracket, and keeps a quarter of it. */
    private static final int POINTS = 9;

    private static final int ROUNDS = 16;

    /** After this round a parabola places a smooth top better than any comparison of values can. */
    private static final int PARABOLA = 5;

    private record Candidate(double x, double height, double left, double right) {}

    private final FieldSamples samples;
    private final Coefficient height;
    private final List<Candidate> candidates = new ArrayList<>();
    private double highest = Double.NEGATIVE_INFINITY;
    private double lowest = Double.POSITIVE_INFINITY;

    private PeakSearch(FieldSamples samples, Coefficient height) {
        this.samples = samples;
        this.height = height;
    }

    static double place(FieldSamples samples, Coefficient height, Pieces pieces) {
        PeakSearch search = new PeakSearch(samples, height);
        pieces.forEach(
                1e-4, (left, right, x, values, from) -> search.note(x, values, from, from + pieces.rule.size() - 1));
        Comparator<Candidate> byHeight = Comparator.comparingDouble(Candidate::height);
        return search.candidates.stream()
                .filter(search::isNear)
                .sorted(byHeight.reversed())
                .limit(MOST)
                .map(search::closeIn)
                .max(byHeight)
                .orElseThrow()
                .x();
    }

    private void note(double[] x, double[] values, int first, int last) {
        for (int i = first; i <= last; i++) {
            highest = values[i] > highest ? values[i] : highest;
            lowest = values[i] < lowest ? values[i] : lowest;
            int before = Math.max(first, i - 1);
            int after = Math.min(last, i + 1);
            if (values[i] >= values[before] && values[i] >= values[after]) {
                candidates.add(new Candidate(x[i], values[i], x[before], x[after]));
            }
        }
    }

    private boolean isNear(Candidate candidate) {
        return candidate.height >= highest - NEAR * (highest - lowest);
    }

    private Candidate closeIn(Candidate start) {
        Candidate best = start;
        double[] x = new double[POINTS];
        double vertex = start.x;
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < POINTS; i++) {
                x[i] = best.left + (best.right - best.left) * i / (POINTS - 1);
            }
            double[] y = samples.moveTo(x, POINTS).of(height);
            int top = 0;
            for (int i = 1; i < POINTS; i++) {
                top = y[i] > y[top] ? i : top;
            }
            best = new Candidate(x[top], y[top], x[Math.max(0, top - 1)], x[Math.min(POINTS - 1, top + 1)]);
            if (round == PARABOLA && top > 0 && top < POINTS - 1) {
                vertex = x[top]
                        + (x[1] - x[0])
                                * (y[top + 1] - y[top - 1])
                                / (2 * ((y[top] - y[top - 1]) + (y[top] - y[top + 1])));
            }
        }
        double there = samples.moveTo(new double[] {vertex}, 1).of(height)[0];
        return there >= best.height - 1e-14 * Math.abs(best.height)
                ? new Candidate(vertex, there, vertex, vertex)
                : best;
    }
}
