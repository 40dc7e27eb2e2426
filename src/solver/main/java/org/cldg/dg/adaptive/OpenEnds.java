package org.cldg.dg.adaptive;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.cldg.archive.Archive;
import org.cldg.dg.field.Departure;
import org.cldg.dg.tree.CellTree;
import org.cldg.method.ErrorBudget;
import org.cldg.problem.End;
import org.cldg.problem.Exterior;
import org.cldg.problem.Settings;
import org.jspecify.annotations.Nullable;

/** Takes the mesh of a pass beyond its open ends. Each pass puts its layers further out, so that no two share their error. */
final class OpenEnds {
    private static final double FURTHER = 1.5;

    /** In the passes that usually settle a run, only a soliton fades by this share of the norm. Their distance shows the rest. */
    private static final double SOLITON = 0.01;

    private static final int USUAL_PASSES = 3;

    /** The faces of the base cells, in lengths of the buffer and then of the layer. */
    private static final double[] IN_THE_BUFFER = {0.25, 0.5, 0.75, 1, 1.125};

    private static final double[] IN_THE_LAYER = {0.125, 0.25, 0.5, 1};

    final Departure departure;
    private final Settings settings;
    private final ErrorBudget budget;
    private final AdaptiveMesh mesh;

    /** The longest run that the layers serve. */
    private double lasts = Double.POSITIVE_INFINITY;

    OpenEnds(Settings settings, ErrorBudget budget, AdaptiveMesh mesh, Departure departure) {
        this.settings = settings;
        this.budget = budget;
        this.mesh = mesh;
        this.departure = departure;
    }

    /** Opens the mesh at an end that the attempt of a step has reached, and returns whether there was one. */
    boolean opensForAttempt(double now, double end) {
        for (int side = 0; side < 2 && settings.mesh().isOpen(); side++) {
            for (int k = 0; k < settings.fields(); k++) {
                if (departure.arrived(
                                side,
                                mesh.discretisation().space,
                                mesh.stepper().end()[k])
                        > budget.space() * mesh.scales.of(k)) {
                    open(side, now, end);
                    return true;
                }
            }
        }
        return false;
    }

    private void open(int side, double now, double end) {
        double further = (2 * side - 1) * Math.pow(FURTHER, budget.pass() - 1);
        double buffer = further * departure.buffer(side, end - now, budget.tolerance());
        double span = Math.abs(end - settings.startTime());
        double layer = Math.copySign(
                Math.max(Math.abs(buffer) / 4, departure.reach(Departure.SPARE_TIME * span, budget.space() / 100)),
                further);
        double x = new End(settings.mesh(), side).x();
        double[] real =
                Arrays.stream(IN_THE_BUFFER).map(share -> x + share * buffer).toArray();
        double[] faces = DoubleStream.concat(
                        Arrays.stream(real), Arrays.stream(IN_THE_LAYER).map(share -> real[4] + share * layer))
                .toArray();
        CellTree tree = mesh.tree();
        mesh.widen(tree.opened(
                side,
                faces,
                tree.exterior.with(side, new Exterior.Side(x, real[1], real[3], real[4]), Math.signum(end - now))));
        lasts = Math.min(lasts, Departure.SPARE_TIME * span);
    }

    boolean lastsUntil(double end) {
        return Math.abs(end - settings.startTime()) <= lasts;
    }

    /** Returns what a pass in place of this one must know, if this one has lost too much. */
    @Nullable
    Departure outgrown(double now, double end) {
        boolean isCompared = settings.verifies() && budget.pass() <= USUAL_PASSES;
        double allowed = (isCompared ? Math.max(SOLITON, budget.tolerance()) : budget.tolerance()) * mesh.scales.norm();
        if (!(departure.faded() > allowed)) {
            return null;
        }
        departure.lengthen(mesh.discretisation(), allowed, end - now);
        return departure.again();
    }

    void store(Archive archive) {
        departure.store(archive);
        lasts = settings.mesh().isOpen() ? archive.number(lasts) : lasts;
    }
}
