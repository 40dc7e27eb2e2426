package org.cldg.io.input;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cldg.Solver;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Method;

/**
 * The shortest waves of the noise in some data. An instability may amplify them from far below the tolerance, and no
 * pass would show that if all had left them out. So a run to a tolerance starts with room for them.
 *
 * @param reach the largest |k| that is in the band
 * @param bandWidth that of the part of a band that the noise fills, or 0 with no band
 * @param points those that the case asks for, or 0
 */
record NoiseWaves(double reach, double bandWidth, int points) {
    /** A grid watches the top eighth of its waves, which must so lie beyond. */
    private static final double POINTS_PER_WAVE = 8.0 / 7;

    /** A cell spans no more than so many radians of the shortest wave. */
    private static final double RADIANS_PER_CELL = 8;

    static NoiseWaves of(double reach, Values values) {
        Scheme scheme = Scheme.read(values.keys(), values);
        if (scheme.band().isEmpty()) {
            return new NoiseWaves(reach, 0, scheme.points());
        }
        double least = Math.max(-reach, scheme.band().get(0));
        double greatest = Math.min(reach, scheme.band().get(1));
        return new NoiseWaves(Math.min(reach, Math.max(-least, greatest)), greatest - least, scheme.points());
    }

    /** Waves that fill the domain suit a grid, so an open choice falls on that unless something jumps. */
    static boolean suitAGrid(Solver.Builder run, boolean isSmooth) {
        return run.method() == Method.AUTO
                ? allows(run, Method.FOURIER) && (isSmooth || !allows(run, Method.LDG))
                : run.method() == Method.FOURIER;
    }

    private static boolean allows(Solver.Builder run, Method method) {
        try {
            run.method(method).check(run.startTime());
            return true;
        } catch (InvalidProblemException clash) {
            return false;
        }
    }

    /**
     * Returns the least size of a grid. A band keeps its top empty, so that would not show the noise growing: there it
     * takes twice the waves, on which a cubic term folds none back.
     */
    int leastPoints(Mesh mesh) {
        double needed = Math.max(POINTS_PER_WAVE * reach, bandWidth) * (mesh.right() - mesh.left()) / Math.PI + 3;
        int unit = Math.max(16, Integer.highestOneBit((int) needed) / 4);
        int size = IntStream.of(4, 5, 6, 8)
                .map(units -> units * unit)
                .filter(each -> each >= needed)
                .findFirst()
                .orElseThrow();
        return Math.max(points, size);
    }

    /** Returns the inner faces of the fewest cells. */
    DoubleStream faces(Mesh mesh) {
        double length = mesh.right() - mesh.left();
        int cells = 2 * Integer.highestOneBit((int) (reach * length / RADIANS_PER_CELL));
        return IntStream.range(1, cells).mapToDouble(face -> mesh.left() + length * face / cells);
    }
}
