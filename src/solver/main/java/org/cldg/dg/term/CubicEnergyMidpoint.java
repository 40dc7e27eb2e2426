package org.cldg.dg.term;

import static org.cldg.storage.Slots.NONE;

import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * {@link EnergyStages} for one stage and a cubic f. Then q = |W|² + |W − u|², and the second part acts as a potential in
 * the fused kernels.
 */
final class CubicEnergyMidpoint implements StageTerm {
    private final PointWork work;
    private final LocalTerm plain;
    private final Slots potential;
    private final CubicTerm cubic;
    private final Slots start;
    private final StageTerm general;
    private final Slots offset;
    private final FieldPoints offsetPoints;

    CubicEnergyMidpoint(
            PointWork work, LocalTerm plain, PresentPotential v, double strength, Slots start, StageTerm general) {
        this.work = work;
        this.plain = plain;
        this.start = start;
        this.general = general;
        potential = v.hasRealPart() ? v.realPart() : work.zeros;
        cubic = new CubicTerm(work, strength, true, false);
        cubic.expect();
        work.pairs.expect(work.space.dispatcher);
        work.space.dispatcher.expect(work.density);
        offset = work.space.newTileScratch(1);
        offsetPoints = new FieldPoints(work);
    }

    @Override
    public void apply(Tile tile, double[] times, Slots[][] w, Slots[][] y) {
        work.space.sum(tile, w[0][0], -1, start, offset);
        offsetPoints.load(tile, offset);
        work.space.sum(tile, potential, -cubic.strength, offsetPoints.density(), offset);
        cubic.apply(tile, offset, NONE, w[0][0], y[0][0]);
    }

    @Override
    public void applyTangent(Tile tile, double[] times, Slots[][] w, Slots[][] v, Slots[][] y) {
        general.applyTangent(tile, times, w, v, y);
    }

    /** The tangent is at most that of the plain term at |W| + |W − u|. */
    @Override
    public double tangentBound(Chunk chunk, double[] times, double norm) {
        work.space.addProduct(chunk.whole(), start, start, work.worker);
        return plain.tangentBound(chunk, times[0], 2 * norm + Math.sqrt(work.space.takeSum(work.worker)));
    }
}
