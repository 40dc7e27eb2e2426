package org.cldg.dg.term;

import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/** A local term, less some point potentials. */
record WithPoints(LocalTerm rest, PointTerms points) implements LocalTerm {
    static LocalTerm of(LocalTerm rest, PointTerms points) {
        return points.isEmpty() ? rest : new WithPoints(rest, points);
    }

    private void subtract(Tile tile, double time, Slots[] u, Slots[] y) {
        for (int field = 0; field < u.length; field++) {
            points.add(tile, time, field, u[field], -1, y[field]);
        }
    }

    /** They stay out of this form, which shows what a mesh and a step must resolve. */
    @Override
    public void apply(Tile tile, double time, Slots[] u, Slots[] y) {
        rest.apply(tile, time, u, y);
    }

    @Override
    public void applyTangent(Tile tile, double time, Slots[] u, Slots[] v, Slots[] y) {
        rest.applyTangent(tile, time, u, v, y);
    }

    @Override
    public double tangentNorm(Tile tile, double time, Slots[] u) {
        return rest.tangentNorm(tile, time, u) + points.rate(tile, time);
    }

    @Override
    public double tangentBound(Chunk chunk, double time, double norm) {
        return rest.tangentBound(chunk, time, norm);
    }

    @Override
    public void findGains(Tile tile, double time, double direction, Slots[] u, double[] gains) {
        rest.findGains(tile, time, direction, u, gains);
    }

    @Override
    public StageTerm overStages(double[][] slopes, Slots[] start) {
        StageTerm others = rest.overStages(slopes, start);
        return new StageTerm() {
            @Override
            public void apply(Tile tile, double[] times, Slots[][] w, Slots[][] y) {
                others.apply(tile, times, w, y);
                for (int i = 0; i < times.length; i++) {
                    subtract(tile, times[i], w[i], y[i]);
                }
            }

            @Override
            public void applyTangent(Tile tile, double[] times, Slots[][] w, Slots[][] v, Slots[][] y) {
                others.applyTangent(tile, times, w, v, y);
                for (int i = 0; i < times.length; i++) {
                    subtract(tile, times[i], v[i], y[i]);
                }
            }

            @Override
            public double tangentBound(Chunk chunk, double[] times, double norm) {
                return points.rate(chunk.whole(), times[0]) == 0
                        ? others.tangentBound(chunk, times, norm)
                        : Double.POSITIVE_INFINITY;
            }
        };
    }
}
