package org.cldg.fourier;

import java.util.List;
import java.util.stream.IntStream;
import org.cldg.archive.Archive;
import org.cldg.features.MovingFrame;
import org.cldg.features.Outlook;
import org.cldg.fourier.grid.GridSizes;
import org.cldg.fourier.step.Integrator;
import org.cldg.method.Effort;
import org.cldg.method.Engine;
import org.cldg.method.ErrorBudget;
import org.cldg.method.FixedEvolution;
import org.cldg.method.Pass;
import org.cldg.model.Profile;
import org.cldg.problem.Settings;
import org.cldg.problem.Spectral;
import org.cldg.simd.Dispatcher;

/** The Fourier method: u is a sum of waves, whose dispersion is exact, and the terms are taken at equally spaced points. */
public final class Fourier implements Engine {
    /** What a point costs in a stage, in the unknowns × stages of LDG by which the kernels and the longest runs are judged. */
    static final double WORK_OF_A_STAGE = 0.04;

    /** The arrays of each field: about, for a splitting and for Runge–Kutta steps, when fixed and to a tolerance. */
    private static final int[][] ARRAYS = {{26, 38}, {42, 62}};

    private static final int BYTES_PER_PLACE = 2 * Double.BYTES;

    @Override
    public long memory(Settings settings) {
        return memory(settings, (double)
                GridSizes.places(Math.max(1, settings.spectral().points())));
    }

    static long memory(Settings settings, double places) {
        int arrays =
                ARRAYS[settings.conservesCharge() && !settings.spectral().hasBand() ? 0 : 1][settings.adapts() ? 1 : 0];
        int all = settings.equations().stream()
                .mapToInt(each -> arrays + 3 * each.nonlocal().size() + (each.dispersionVaries() ? 10 : 0))
                .sum();
        return (long) (places * BYTES_PER_PLACE * all);
    }

    /** A pass splits only where its scheme has the full order. */
    static boolean splitsToATolerance(Settings settings) {
        return Integrator.splits(settings)
                && settings.equations().stream()
                        .allMatch(each -> each.dispersionRelation().isEmpty());
    }

    @Override
    public void requireSound(Settings settings, double end) {
        int points = settings.spectral().points();
        if (points > 0 && (!GridSizes.isValid(points) || GridSizes.places(points) > GridSizes.MOST)) {
            int next = IntStream.iterate(Math.min(points, GridSizes.MOST), n -> n + 1)
                    .filter(n -> n % 8 == 0 && GridSizes.isValid(n))
                    .findFirst()
                    .orElseThrow();
            Settings.require(
                    false, "points", points, "a product of the factors 2, 3 and 5 up to 2^29, such as " + next);
        }
        ShortestWaves.requireWellPosed(settings, settings.startTime(), end);
    }

    @Override
    public FixedEvolution start(Settings settings, List<Profile> initial) {
        return FixedFourier.open(settings, made -> made.load(initial));
    }

    @Override
    public FixedEvolution restore(Settings settings, Archive saved) {
        return FixedFourier.open(settings, made -> {
            made.store(saved);
            saved.requireEnd();
        });
    }

    @Override
    public Refinement refine(Settings settings, List<Profile> initial) {
        Spectral spectral = settings.spectral();
        return new Refinement(
                settings.with(copy -> copy.spectral = spectral.withPoints(2 * spectral.points())), spectral.order());
    }

    @Override
    public Pass startPass(Settings settings, List<Profile> initial, ErrorBudget budget, Effort effort) {
        return FourierPass.start(Outlook.first(settings, initial), budget, effort, List.of());
    }

    @Override
    public Pass restorePass(
            Settings settings, List<Profile> initial, ErrorBudget budget, Effort effort, double end, Archive saved) {
        Outlook outlook = Outlook.of(settings, initial, end, new MovingFrame(settings, 0), budget.pass());
        GridControl grids = new GridControl(outlook, new GridRules(outlook, budget), new Dispatcher(settings), saved);
        FourierPass pass = new FourierPass(outlook, budget, effort, grids, List.of());
        pass.store(saved);
        saved.requireEnd();
        return pass;
    }
}
