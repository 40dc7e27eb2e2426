package org.cldg.dg.tree;

import static org.cldg.storage.Layout.LANES;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cldg.model.Boundary;

/**
 * Plans the next mesh from the tails of a field. They are measured in a unit that the caller derives from its tolerance.
 * Halving a resolved cell shrinks its tail some 30,000 times, so no cell is halved twice for its own sake.
 */
public final class Remeshing {
    /** A step that ends with a tail over this is taken again on a finer mesh. */
    public static final double TOO_COARSE = 0.3;

    /** With a tail over this, the next step gets a new mesh. */
    public static final double DUE = 1.0 / 6;

    public static final double HALVE = 1.0 / 8;
    private static final double MERGE = 1.0 / 16;

    /** Neighbours differ by a factor of two at most, so a feature never moves into a far wider cell. */
    private static final double MAX_RATIO = 2.001;

    private record Planned(Cell cell, double tail) {}

    private final CellTree tree;
    private final boolean periodic;
    private List<Planned> plan = new ArrayList<>();

    private Remeshing(CellTree tree) {
        this.tree = tree;
        periodic = tree.mesh.boundary() == Boundary.PERIODIC;
    }

    /** Returns the next tree. Only with {@code merges} may it lack a face of the present one. */
    public static CellTree plan(TreeField u, double unit, boolean merges) {
        return plan(u, unit, merges, List.of());
    }

    /** The same, with cells that suit some zones. */
    public static CellTree plan(TreeField u, double unit, boolean merges, List<Zone> zones) {
        CellTree tree = u.tree;
        Remeshing next = new Remeshing(tree);
        for (int j = 0; j < tree.size(); j++) {
            Cell cell = tree.cells.get(j);
            double tail = u.tail(j) / unit;
            boolean quietPair = merges
                    && j + 1 < tree.size()
                    && cell.pairsWith(tree.cells.get(j + 1))
                    && Math.max(tail, u.tail(j + 1) / unit) < MERGE;
            double merged = quietPair ? u.costOfMerging(j) / unit : Double.POSITIVE_INFINITY;
            if (merged < MERGE) {
                next.plan.add(new Planned(cell.parent(), merged));
                j++;
            } else {
                next.keepOrHalve(new Planned(cell, tail), tail > HALVE, next.plan);
            }
        }
        zones.forEach(next::fit);
        next.balance();
        next.fillLastRow();
        return tree.with(next.plan.stream().map(Planned::cell).toList());
    }

    private void keepOrHalve(Planned planned, boolean halve, List<Planned> into) {
        if (halve && tree.canHalve(planned.cell)) {
            into.add(new Planned(planned.cell.half(0), 0));
            into.add(new Planned(planned.cell.half(1), 0));
        } else {
            into.add(planned);
        }
    }

    private void fit(Zone zone) {
        int j = 0;
        for (int step = Integer.highestOneBit(plan.size()); step > 0; step /= 2) {
            j += j + step < plan.size() && tree.left(plan.get(j + step).cell) <= zone.left() ? step : 0;
        }
        while (j < plan.size() && tree.left(plan.get(j).cell) < zone.right()) {
            if (tree.offends(plan.get(j).cell, zone)) {
                keepOrHalve(plan.remove(j), true, plan.subList(j, j));
            } else {
                j++;
            }
        }
    }

    private void balance() {
        for (int before = 0; plan.size() > before; ) {
            before = plan.size();
            List<Planned> balanced = new ArrayList<>();
            for (int j = 0; j < before; j++) {
                keepOrHalve(plan.get(j), width(j, 0) > MAX_RATIO * Math.min(width(j, -1), width(j, 1)), balanced);
            }
            plan = balanced;
        }
    }

    /** A row of cells costs the same whether it is full or not, so its spare lanes go to the cells that are next due. */
    private void fillLastRow() {
        while (realCells() % LANES != 0) {
            int best = -1;
            for (int j = 0; j < plan.size(); j++) {
                boolean fits = isReal(j) && MAX_RATIO * width(j, 0) >= 2 * Math.max(width(j, -1), width(j, 1));
                if (fits && (best < 0 || plan.get(j).tail > plan.get(best).tail) && tree.canHalve(plan.get(j).cell)) {
                    best = j;
                }
            }
            if (best < 0) {
                return;
            }
            keepOrHalve(plan.remove(best), true, plan.subList(best, best));
        }
    }

    /** Counts those that share their rows: a wall and a layer have their own. */
    private long realCells() {
        int walls = periodic ? 0 : 1;
        return IntStream.range(walls, plan.size() - walls).filter(this::isReal).count();
    }

    private boolean isReal(int j) {
        double left = tree.left(plan.get(j).cell);
        return left >= tree.exterior.left().layer()
                && left < tree.exterior.right().layer();
    }

    /** Returns the width of a planned cell, or of a neighbour. A wall mirrors the cell itself. */
    private double width(int j, int side) {
        int other = periodic ? Math.floorMod(j + side, plan.size()) : Math.max(0, Math.min(plan.size() - 1, j + side));
        return tree.width(plan.get(other).cell);
    }
}
