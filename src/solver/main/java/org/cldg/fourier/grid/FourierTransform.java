package org.cldg.fourier.grid;

import static org.cldg.storage.Layout.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cldg.fourier.kernel.AcrossLanes;
import org.cldg.fourier.kernel.Radix;
import org.cldg.fourier.kernel.Times;
import org.cldg.parallel.Team;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * Goes between the values on a grid and its waves, which stay in a scrambled order. It recurses depth first, so that a block is finished
 * while it is in the cache; a filter goes down and up again in one visit. Threads share the first levels, and then take whole blocks.
 * No butterfly depends on who takes it. Nothing is scaled but by the given factors, which are in the order of the waves.
 */
public final class FourierTransform {
    /** A block of up to so many rows takes its remaining levels one after another. */
    private static final int LEAF_ROWS = 80;

    private static final int BLOCKS_PER_THREAD = 4;
    private static final int BUTTERFLIES_IN_A_PIECE = 512;

    private final Team team;
    private final TransformPlan plan;
    private final Radix[] down;
    private final Radix[] up;
    private final Times times;
    private final AcrossLanes across;
    private final AcrossLanes back;
    private final Slots[] scratch;

    /** The levels before the first are shared by the threads, and those from the second on belong to the leaves. */
    private final int ownLevel;

    private final int leafLevel;

    /** For each level its pieces, blocks or leaves. After the last level come the rows of each leaf. */
    private final Tile[][] tiles;

    /** For each leaf, what it counts for in a real field: 2 if it stands for its mirror image too, and 0 for that image. */
    private final int[] shares;

    private final Team.Task sharedDown = this::sharedDown;
    private final Team.Task sharedUp = this::sharedUp;
    private final Team.Task block = this::block;

    // The transform under way.
    private Slots from = Slots.NONE;
    private Slots factors = Slots.NONE;
    private Slots to = Slots.NONE;
    private boolean forwards;
    private boolean backwards;
    private boolean real;
    private int sharedLevel;

    FourierTransform(TransformPlan plan, Dispatcher dispatcher, Team team) {
        this.plan = plan;
        this.team = team;
        int rows = plan.residues.length;
        int count = plan.levels.size();
        int leaf = 0;
        int own = 0;
        for (; leaf < count && rows / blocks(leaf) > LEAF_ROWS; leaf++) {
            own += team.size > 1 && blocks(leaf) < BLOCKS_PER_THREAD * team.size ? 1 : 0;
        }
        leafLevel = leaf;
        ownLevel = own;
        down = new Radix[count];
        up = new Radix[count];
        tiles = new Tile[count + 1][];
        for (int level = 0; level < count; level++) {
            TransformPlan.Level it = plan.levels.get(level);
            int partRows = rows / it.blocks() / it.radix();
            down[level] = dispatcher.expect(new Radix(dispatcher, it.radix(), partRows, it.roots(), false));
            up[level] = dispatcher.expect(new Radix(dispatcher, it.radix(), partRows, it.roots(), true));
            tiles[level] = level < ownLevel ? pieces(it, partRows) : wholeBlocks(level, it.radix());
        }
        tiles[count] = wholeBlocks(count, 1);
        shares = IntStream.range(0, blocks(leafLevel)).map(this::share).toArray();
        times = dispatcher.expect(new Times(dispatcher));
        across = dispatcher.expect(new AcrossLanes(dispatcher, false));
        back = dispatcher.expect(new AcrossLanes(dispatcher, true));
        scratch = new Slots[team.size];
        Arrays.setAll(scratch, worker -> Slots.overTile(rows / blocks(leafLevel) + PointGrid.PADDING));
    }

    private int blocks(int level) {
        return level < plan.levels.size() ? plan.levels.get(level).blocks() : plan.residues.length;
    }

    /** A block holds the waves of one residue. The first level at which that is not its own negative decides. */
    private int share(int leaf) {
        int residue = plan.residues[leaf * (plan.residues.length / blocks(leafLevel))];
        for (int level = 1; level <= leafLevel; level++) {
            int twice = 2 * (residue % blocks(level));
            if (twice % blocks(level) != 0) {
                return twice < blocks(level) ? 2 : 0;
            }
        }
        return 1;
    }

    private Tile[] wholeBlocks(int level, int radix) {
        Tile[] all = new Tile[blocks(Math.min(level, leafLevel))];
        int rows = plan.residues.length / all.length;
        Arrays.setAll(all, n -> new Tile(n * rows, n * (blocks(level) / all.length), rows / radix));
        return all;
    }

    private static Tile[] pieces(TransformPlan.Level level, int partRows) {
        List<Tile> all = new ArrayList<>();
        for (int block = 0; block < level.blocks(); block++) {
            for (int row = 0; row < partRows; row += BUTTERFLIES_IN_A_PIECE) {
                all.add(new Tile(
                        block * partRows * level.radix() + row,
                        block,
                        Math.min(BUTTERFLIES_IN_A_PIECE, partRows - row)));
            }
        }
        return all.toArray(new Tile[0]);
    }

    /** Writes the factors times Σ values exp(−ikx), with x from the first point. Here and below, the result may replace the input. */
    public void forward(Slots values, Slots byWave, Slots waves) {
        run(values, byWave, waves, true, false);
    }

    /** Writes Σ factors · waves · exp(ikx). */
    public void inverse(Slots waves, Slots byWave, Slots values) {
        run(waves, byWave, values, false, true);
    }

    /** Does both, with one set of factors. */
    public void filter(Slots values, Slots byWave, Slots filtered) {
        run(values, byWave, filtered, true, true);
    }

    /** Returns a copy of some factors as {@link #filterReal} takes them. */
    public Slots forReal(Slots byWave) {
        Slots copy = byWave.copy();
        int places = plan.residues.length * LANES;
        for (int i = PointGrid.index(0); i < PointGrid.index(places); i++) {
            copy.values[i] *= shares[(i - PointGrid.index(0)) / (2 * places / shares.length)];
        }
        return copy;
    }

    /** Filters real values by factors that keep them real. It skips the blocks that only mirror others, nearly half of a large grid. */
    public void filterReal(Slots values, Slots forReal, Slots filtered) {
        real = true;
        filter(values, forReal, filtered);
        real = false;
        for (int row = PointGrid.index(0); row < PointGrid.index(plan.residues.length * LANES); row += 2 * LANES) {
            for (int l = LANES; l < 2 * LANES; l++) {
                filtered.values[row + l] = 0;
            }
        }
    }

    private void run(Slots input, Slots byWave, Slots output, boolean toWaves, boolean toValues) {
        from = input;
        factors = byWave;
        to = output;
        forwards = toWaves;
        backwards = toValues;
        for (sharedLevel = 0; forwards && sharedLevel < ownLevel; sharedLevel++) {
            team.run(tiles[sharedLevel].length, sharedDown);
        }
        team.run(blocks(ownLevel), block);
        for (sharedLevel = ownLevel - 1; backwards && sharedLevel >= 0; sharedLevel--) {
            team.run(tiles[sharedLevel].length, sharedUp);
        }
    }

    private void sharedDown(int piece, int worker) {
        down[sharedLevel].apply(tiles[sharedLevel][piece], sharedLevel == 0 ? from : to, to);
    }

    private void sharedUp(int piece, int worker) {
        up[sharedLevel].apply(tiles[sharedLevel][piece], to, to);
    }

    private void block(int index, int worker) {
        visit(ownLevel, index, scratch[worker]);
    }

    private void visit(int first, int index, Slots spare) {
        if (real && shares[index * (shares.length / blocks(first))] == 0) {
            int places = plan.residues.length / blocks(first) * LANES;
            Arrays.fill(to.values, PointGrid.index(index * places), PointGrid.index((index + 1) * places), 0);
            return;
        }
        int last = first == leafLevel ? down.length - 1 : first;
        for (int level = first; forwards && level <= last; level++) {
            down[level].apply(tiles[level][index], level == 0 ? from : to, to);
        }
        if (first == leafLevel) {
            acrossLanes(tiles[down.length][index], spare);
        } else {
            int parts = plan.levels.get(first).radix();
            for (int part = 0; part < parts; part++) {
                visit(first + 1, index * parts + part, spare);
            }
        }
        for (int level = last; backwards && level >= first; level--) {
            up[level].apply(tiles[level][index], to, to);
        }
    }

    private void acrossLanes(Tile rows, Slots spare) {
        if (forwards) {
            Slots turned = backwards ? to : spare;
            times.apply(rows, down.length == 0 ? from : to, plan.twiddles, turned);
            across.apply(rows, turned, factors, backwards ? spare : to);
        } else {
            times.apply(rows, from, factors, spare);
        }
        if (backwards) {
            back.apply(rows, spare, plan.twiddles, to);
        }
    }
}
