package org.cldg.fourier;

import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.cldg.archive.Archive;
import org.cldg.features.Feature;
import org.cldg.features.MovingFeatures;
import org.cldg.features.StartFeatures;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.fourier.step.Integrator;
import org.cldg.fourier.term.GridEquations;
import org.cldg.fourier.term.GridState;
import org.cldg.method.Clock;
import org.cldg.method.Effort;
import org.cldg.method.Fields;
import org.cldg.method.FixedEvolution;
import org.cldg.model.Method;
import org.cldg.model.Profile;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.RunFailure;
import org.cldg.problem.Settings;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.warning.Numbers;
import org.cldg.warning.Warnings;
import org.cldg.watch.ChargeWatch;
import org.cldg.watch.EdgeWatch;
import org.cldg.watch.EnergyWatch;
import org.cldg.watch.EventWatch;
import org.jspecify.annotations.Nullable;

/** Steps of a given size on a given grid. Each check falls on certain counts of steps, so a restored run makes those of an unbroken one. */
final class FixedFourier implements FixedEvolution {
    /** These shares of the norm get a warning: what the grid misses of the data, what its top holds, and the errors of the steps. */
    private static final double UNRESOLVED = 0.02;

    private static final double ROUGH = 0.003;
    private static final double NOTABLE = 0.05;
    private static final int EDGE_STEPS = 8;
    private static final int ENERGY_STEPS = 256;

    private final Settings settings;
    private final PointGrid grid;
    private final Integrator integrator;
    private final Effort effort = new Effort();
    private final Clock clock;
    private final Warnings warnings;
    private final ChargeWatch charge;
    private final EdgeWatch edges;
    private final EnergyWatch energy;
    private GridState present;
    private GridState other;
    private GridState @Nullable [] halves;
    private double lastStep;
    private double firstRoughness;
    private boolean replaced;

    /**
     * Whether the first values have been taken since the solution was set, and at which step they are due. A host may set it again after
     * every step, so all but the charge wait until enough steps have passed to pay for them.
     */
    private boolean begun;

    private long firstStep;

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
        charge = new ChargeWatch(settings, clock, warnings);
        edges = new EdgeWatch(settings, clock, warnings);
        energy = new EnergyWatch(settings, clock, warnings);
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
        double lack = fit.lack;
        for (StartFeatures start : StartFeatures.ofAll(settings.on(grid.mesh, 0), initial, 1)) {
            start.warn(warnings);
            lack = Feature.thinnest(start.inData, settings.ulp()) < 2 * grid.length / grid.points ? 1 : lack;
            judge(start.inPotential);
            judge(start.inSource);
        }
        if (lack > UNRESOLVED) {
            warnings.add(
                    Kind.UNRESOLVED,
                    Map.of("share", lack),
                    "the grid does not resolve the initial data: between its points it is off by"
                            + " up to %.0f%%; use more points",
                    100 * lack);
        }
        charge.begin(fields());
        takeFirstValues();
    }

    /** Warns of the features of a term that the grid cannot follow. */
    private void judge(List<Feature> finds) {
        for (Feature feature : finds) {
            if (feature.isJump() || feature.width() < 8 * grid.length / grid.points) {
                warnings.add(
                        Kind.UNSEEN,
                        Map.of("x", feature.centre()),
                        "the grid does not resolve the potential or source: it has a %s at x = %s; %s, or"
                                + " use method = \"ldg\"",
                        feature.isJump() ? "jump" : "thin feature",
                        Numbers.brief(feature.centre()),
                        feature.isJump() ? "smooth it" : "use more points");
            }
        }
    }

    private void takeFirstValues() {
        double total = fields().charge();
        edges.begin(fields(), total);
        energy.begin(fields(), total);
        firstRoughness = replaced ? 0 : fields().roughness();
        begun = true;
    }

    @Override
    public void prepare(double end, BooleanSupplier stop) {
        if (Math.signum(end - clock.time()) != posed) {
            ShortestWaves.requireWellPosed(settings, clock.time(), end);
            posed = Math.signum(end - clock.time());
        }
        if (!settings.conservesEnergy()) {
            MovingFeatures moving = new EventWatch(
                            settings, clock, warnings, settings.spectral().order() / 2)
                    .lookAhead(end, grid.points);
            if (moving != null) {
                moving.sightings.forEach(sighting -> judge(sighting.finds()));
            }
        }
        grid.dispatcher.prepare(Math.abs(end - clock.time()) / clock.dt() * workOfAStep(), stop);
    }

    private double workOfAStep() {
        return Fourier.WORK_OF_A_STAGE * grid.places * settings.fields() * integrator.stages();
    }

    @Override
    public void step(double size, double end) {
        grid.dispatcher.beginStep();
        if (!begun && clock.steps() >= firstStep) {
            takeFirstValues();
        }
        double inset = 16 * Math.ulp(Math.max(Math.abs(clock.time()), Math.abs(end)));
        integrator.step(present, clock.time(), size, inset, other);
        double total = other.fields.charge();
        if (!Double.isFinite(total)) {
            throw new RunFailure(
                    RunFailure.Reason.NOT_FINITE,
                    "the step met an infinite or undefined value; use a smaller dt, and check that"
                            + " the terms are finite for every u that occurs");
        }
        RunFailure.requireBounded(Math.sqrt(total / grid.length));
        charge.note(total);
        long steps = clock.steps() + 1;
        if (steps % ENERGY_STEPS == 1 || (Long.bitCount(steps) == 1 && steps >= 16)) {
            checkStep(size, inset);
        }
        GridState start = present;
        present = other;
        other = start;
        clock.tick(size, end);
        lastStep = size;
        if (steps % EDGE_STEPS == 0 && begun) {
            edges.check(fields(), total);
        }
        if (steps % ENERGY_STEPS == 0 || steps == EDGE_STEPS) {
            edges.forgetPeak();
            checkAll();
        }
        effort.countStep(grid.dispatcher.endStep(workOfAStep()));
        grid.dispatcher.warnIfUncompiled(warnings);
    }

    /** Compares the step with its two halves, and warns if such errors would add up to much over the steps so far. */
    private void checkStep(double size, double inset) {
        if (warnings.has(Kind.STEP) || charge.largest() == 0) {
            return;
        }
        GridState[] room = halves != null
                ? halves
                : new GridState[] {new GridState(present.equations), new GridState(present.equations)};
        halves = room;
        integrator.step(present, clock.time(), size / 2, inset, room[0]);
        integrator.step(room[0], clock.time() + size / 2, size / 2, inset, room[1]);
        double squared = 0;
        for (int field = 0; field < settings.fields(); field++) {
            grid.algebra.add(room[1].values[field], -1, other.values[field], room[1].values[field]);
            squared += grid.algebra.charge(room[1].values[field]);
        }
        double error = Math.sqrt(squared / charge.largest());
        if (error * (double) (clock.steps() + 1) > NOTABLE && !(settings.isDriven() && clock.steps() == 0)) {
            warnings.add(
                    Kind.STEP,
                    Map.of("error", error),
                    "the time step is too long: at t = %s one step errs by %.1e of the norm; use a smaller dt or a"
                            + " higher order, or give a tolerance",
                    Numbers.brief(clock.time()),
                    error);
        }
    }

    private void checkAll() {
        charge.check(fields());
        checkRoughness(fields().roughness());
        BandWatch.check(present, clock, warnings);
        if (begun) {
            energy.check(fields());
        }
    }

    @Override
    public void check() {
        if (begun) {
            edges.checkAfresh(fields(), fields().charge());
        }
        checkAll();
    }

    @Override
    public void checkEnergy(double found) {
        if (begun) {
            energy.judge(found);
        }
    }

    @Override
    public void checkRoughness(double roughness) {
        double share = charge.largest() > 0 ? roughness * Math.sqrt(fields().charge() / charge.largest()) : 0;
        if (share > Math.max(ROUGH, 2 * firstRoughness) && !warnings.has(Kind.OUTGROWN)) {
            double resonant = Math.PI / ShortestWaves.frequency(settings, grid.reach());
            warnings.add(
                    Kind.OUTGROWN,
                    Map.of("roughness", share),
                    "the solution has outgrown the grid by t = %s: its shortest waves are %.1f%% of its size,"
                            + " and its error may be far larger; use more points%s",
                    Numbers.brief(clock.time()),
                    100 * share,
                    clock.dt() > resonant
                            ? ", or a dt under " + Numbers.roundedDown(resonant)
                                    + ", since longer steps resonate with those waves"
                            : "");
        }
    }

    @Override
    public void replace(double[] re, double[] im, boolean asValues) {
        charge.check(fields());
        for (int field = 0; field < settings.fields(); field++) {
            Slots values = present.values[field];
            if (!asValues) {
                grid.addUpWaves(re, im, field * grid.points, grid.points, values);
            }
            for (int place = 0; asValues && place < grid.places; place++) {
                values.values[PointGrid.index(place)] = re[field * grid.points + place % grid.points];
                values.values[PointGrid.index(place) + Layout.LANES] = im[field * grid.points + place % grid.points];
            }
        }
        present.changed();
        charge.begin(fields());
        replaced = true;
        begun = false;
        firstRoughness = 0;
        firstStep = clock.steps() == 0 ? 0 : clock.steps() + ENERGY_STEPS;
    }

    @Override
    public boolean wasReplaced() {
        return replaced;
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
        charge.store(archive);
        edges.store(archive);
        energy.store(archive);
        archive.section("steps");
        lastStep = archive.number(lastStep);
        firstRoughness = archive.number(firstRoughness);
        replaced = archive.flag(replaced);
        begun = archive.flag(begun);
        firstStep = archive.count(firstStep);
        present.store(archive);
    }

    @Override
    public void close() {
        grid.close();
    }
}
