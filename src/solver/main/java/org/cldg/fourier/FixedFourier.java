package org.cldg.fourier;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.cldg.archive.Archive;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.fourier.step.Integrator;
import org.cldg.fourier.step.Splitting;
import org.cldg.fourier.term.GridEquations;
import org.cldg.fourier.term.GridState;
import org.cldg.method.Adjoint;
import org.cldg.method.Clock;
import org.cldg.method.Effort;
import org.cldg.method.Fields;
import org.cldg.method.FixedEvolution;
import org.cldg.method.KickFactor;
import org.cldg.method.Trace;
import org.cldg.model.Method;
import org.cldg.model.Profile;
import org.cldg.model.Sensitivity;
import org.cldg.problem.RunFailure;
import org.cldg.problem.Settings;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Slots;
import org.cldg.warning.Warnings;

/** Steps of a given size on a given grid. */
final class FixedFourier implements FixedEvolution {
    private final Settings settings;
    private final PointGrid grid;
    private final Integrator integrator;
    private final Effort effort = new Effort();
    private final Clock clock;
    private final Warnings warnings;
    private final GridWatches watches;
    private GridState present;
    private GridState other;
    private double lastStep;

    /** Where the last step began, and how far inside it the terms were read. */
    private double lastTime;

    private double inset;

    /** The direction in which the problem is known to be well posed. */
    private double posed;

    private FixedFourier(Settings settings, PointGrid grid) {
        this.settings = settings;
        this.grid = grid;
        GridEquations equations = new GridEquations(settings, grid);
        integrator = Integrator.ofOrder(equations, settings.spectral().order());
        present = new GridState(equations);
        other = new GridState(equations);
        clock = new Clock(settings.startTime(), settings.dt());
        warnings = new Warnings(clock::time);
        watches = new GridWatches(present, integrator, clock, warnings);
        Dispatcher.warnOfFallback(settings, warnings);
    }

    /** Returns one that {@code filling} has given its state. A failure leaves no thread. */
    static FixedFourier open(Settings settings, Consumer<FixedFourier> filling) {
        PointGrid grid = new PointGrid(settings, settings.spectral().points(), new Dispatcher(settings));
        try {
            FixedFourier made = new FixedFourier(settings, grid);
            filling.accept(made);
            return made;
        } catch (RuntimeException | Error failed) {
            grid.close();
            throw failed;
        }
    }

    void load(List<Profile> initial) {
        DataFit fit = new DataFit(settings, grid, initial);
        for (int field = 0; field < initial.size(); field++) {
            grid.algebra.add(Slots.NONE, 1, fit.values[field], present.values[field]);
        }
        watches.begin(initial, fit.lack);
        BandWatch.checkData(fit.dropped, warnings);
    }

    @Override
    public void prepare(double end, BooleanSupplier stop) {
        if (Math.signum(end - clock.time()) != posed) {
            ShortestWaves.requireWellPosed(settings, clock.time(), end);
            posed = Math.signum(end - clock.time());
        }
        if (!settings.conservesEnergy()) {
            watches.lookAhead(end);
        }
        grid.dispatcher.prepare(Math.abs(end - clock.time()) / clock.dt() * workOfAStep(), stop);
    }

    private double workOfAStep() {
        return Fourier.WORK_OF_A_STAGE * grid.places * settings.fields() * integrator.stages();
    }

    @Override
    public void step(double size, double end) {
        grid.dispatcher.beginStep();

        inset = 16 * Math.ulp(Math.max(Math.abs(clock.time()), Math.abs(end)));
        integrator.step(present, clock.time(), size, inset, other);
        double total = other.fields.charge();
        if (!Double.isFinite(total)) {
            throw new RunFailure(
                    RunFailure.Reason.NOT_FINITE,
                    "the step met an infinite or undefined value; use a smaller dt, and check that"
                            + " the terms are finite for every u that occurs");
        }
        RunFailure.requireBounded(Math.sqrt(total / grid.length));
        watches.beforeCommit(size, inset, other, total);
        GridState start = present;
        present = other;
        other = start;
        lastTime = clock.time();
        clock.tick(size, end);
        lastStep = size;
        watches.afterStep(present, total);
        effort.countStep(grid.dispatcher.endStep(workOfAStep()));
        grid.dispatcher.warnIfUncompiled(warnings);
    }

    @Override
    public void replace(double[] re, double[] im, boolean asValues) {
        watches.beforeReplacement();
        for (int field = 0; field < settings.fields(); field++) {
            if (asValues) {
                present.write(field, re, im, field * grid.points);
            } else {
                grid.addUpWaves(re, im, field * grid.points, grid.points, present.values[field]);
            }
        }
        present.changed();
        watches.afterReplacement();
    }

    @Override
    public void kick(KickFactor factor) {
        watches.around(() -> {
            present.kick(factor);
            present.keepBand();
        });
    }

    @Override
    public boolean wasReplaced() {
        return watches.replaced;
    }

    @Override
    public void check() {
        watches.check();
    }

    @Override
    public void checkEnergy(double energy) {
        watches.checkEnergy(energy);
    }

    @Override
    public void checkRoughness(double roughness) {
        watches.checkRoughness(roughness);
    }

    @Override
    public Trace trace() {
        return GridTrace.of(integrator instanceof Splitting ? present : other, lastTime, lastStep, inset);
    }

    @Override
    public Adjoint adjoint(Sensitivity sensitivity, double[] gradient) {
        return new GridAdjoint(
                present.equations,
                equations -> Integrator.ofOrder(equations, settings.spectral().order()),
                sensitivity,
                gradient);
    }

    @Override
    public Method method() {
        return Method.FOURIER;
    }

    @Override
    public Fields fields() {
        return present.fields;
    }

    @Override
    public Clock clock() {
        return clock;
    }

    @Override
    public double lastStep() {
        return lastStep;
    }

    @Override
    public Warnings warnings() {
        return warnings;
    }

    @Override
    public Work work() {
        return new Work(effort, grid.threads(), 0, settings.fields() * grid.points, 0);
    }

    @Override
    public void store(Archive archive) {
        clock.store(archive);
        warnings.store(archive);
        watches.store(archive);
        archive.section("steps");
        lastStep = archive.number(lastStep);

        present.store(archive);
    }

    @Override
    public void close() {
        grid.close();
    }
}
