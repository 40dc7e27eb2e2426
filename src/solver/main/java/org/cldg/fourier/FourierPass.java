package org.cldg.fourier;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.cldg.archive.Archive;
import org.cldg.features.Outlook;
import org.cldg.fourier.grid.Amplitudes;
import org.cldg.method.Adjoint;
import org.cldg.method.Clock;
import org.cldg.method.Effort;
import org.cldg.method.ErrorBudget;
import org.cldg.method.Fields;
import org.cldg.method.KickFactor;
import org.cldg.method.Pass;
import org.cldg.method.PassOutcome;
import org.cldg.method.Trace;
import org.cldg.model.Method;
import org.cldg.model.Profile;
import org.cldg.model.Sensitivity;
import org.cldg.problem.Settings;
import org.cldg.simd.Dispatcher;
import org.cldg.warning.Warnings;
import org.cldg.watch.EdgeWatch;
import org.jspecify.annotations.Nullable;

/** One pass of the Fourier method.  */
public final class FourierPass implements Pass {
    private Outlook outlook;
    private final Settings settings;
    private final ErrorBudget budget;
    private final Effort effort;
    private final GridControl grids;
    private final GridSteps steps;
    private final Clock clock;
    private final Warnings warnings;
    private final EdgeWatch edges;

    /** Where the pass before this one ended, if anywhere. */
    private List<Amplitudes> previous;

    FourierPass(Outlook outlook, ErrorBudget budget, Effort effort, GridControl grids, List<Amplitudes> previous) {
        this.outlook = outlook;
        this.budget = budget;
        this.effort = effort;
        this.grids = grids;
        this.previous = previous;
        settings = outlook.settings;
        steps = new GridSteps(outlook, budget, grids);
        clock = steps.clock;
        warnings = new Warnings(clock::time);
        edges = new EdgeWatch(settings, clock, warnings);

        Dispatcher.warnOfFallback(settings, warnings);
    }

    /** Returns a pass that holds the initial data. */
    public static FourierPass start(Outlook outlook, ErrorBudget budget, Effort effort, List<Amplitudes> previous) {
        GridControl grids =
                new GridControl(outlook, new GridRules(outlook, budget), new Dispatcher(outlook.settings), null);
        return new FourierPass(outlook, budget, effort, grids, previous).begin();
    }

    private FourierPass begin() {

        edges.begin(fields(), grids.scales.largestCharge());
        outlook.warn(warnings);
        BandWatch.checkData(grids.dropped, warnings);
        BandWatch.check(grids.on.present, clock, warnings);
        return this;
    }

    @Override
    public Pass next(ErrorBudget tighter, List<Profile> initial) {
        return start(outlook.next(initial), tighter, effort, clock.time() == outlook.end ? amplitudes() : List.of());
    }

    private List<Amplitudes> amplitudes() {
        return List.of(grids.on.present.amplitudes());
    }

    @Override
    public boolean extend(double from, double end) {
        ShortestWaves.requireWellPosed(settings, from, end);
        Outlook leg = outlook.leg(from, end);
        if (leg != null) {
            outlook = leg;
            grids.aim(leg, new GridRules(leg, budget));
            steps.aim(leg);
            leg.warn(warnings);
        }
        return leg != null;
    }

    @Override
    public void compareWith(@Nullable Pass looser) {
        previous = looser instanceof FourierPass other ? other.amplitudes() : List.of();
    }

    @Override
    public Trace trace() {
        PassGrid on = grids.on;
        return GridTrace.of(
                on.splits() ? on.present : on.other, clock.time() - lastStep(), lastStep(), outlook.events.rounding());
    }

    @Override
    public Adjoint adjoint(Sensitivity sensitivity, double[] gradient) {
        boolean splits = grids.on.splits();
        return new GridAdjoint(
                grids.on.equations, equations -> PassGrid.integrator(equations, splits), sensitivity, gradient);
    }

    /** The first grid serves the first end, unless it was held, or the terms change on the way. */
    @Override
    public Pass towards(double end, ErrorBudget first) {
        ShortestWaves.requireWellPosed(settings, settings.startTime(), end);
        Outlook ahead = outlook.towards(end, outlook.motion);
        if (outlook.span() > 0
                || budget.pass() > 1
                || ahead.events.varies
                || grids.lack > 0
                || grids.on.grid.threads() > 1) {
            return start(ahead, first, effort, List.of());
        }
        return new FourierPass(
                        ahead, first, effort, new GridControl(grids, ahead, new GridRules(ahead, first)), List.of())
                .begin();
    }

    @Override
    public void prepareStep(double passes, BooleanSupplier stop) {
        if (clock.steps() > 0) {
            dispatcher().prepare(passes * steps.workAhead() * Fourier.WORK_OF_A_STAGE, stop);
        }
    }

    public Outlook outlook() {
        return outlook;
    }

    public boolean isFirst() {
        return budget.pass() == 1;
    }

    /** Returns the size of the present grid. */
    public int points() {
        return grids.on.grid.points;
    }

    /** Returns the most that a grid which could not grow has lacked, or that steps have missed of a term. */
    public double lack() {
        return grids.lack + steps.unresolved;
    }

    public Appraisal appraise() {
        return steps.appraise();
    }

    private Dispatcher dispatcher() {
        return grids.on.grid.dispatcher;
    }

    @Override
    public void step() {
        dispatcher().beginStep();
        steps.take();
        if (grids.hasJustLooked()) {
            edges.forgetPeak();
            BandWatch.check(grids.on.present, clock, warnings);
        }
        edges.check(fields(), Arrays.stream(grids.on.charges).sum());
        effort.countStep(dispatcher().endStep(grids.on.work() * Fourier.WORK_OF_A_STAGE));
        dispatcher().warnIfUncompiled(warnings);
    }

    @Override
    public void kick(KickFactor factor) {
        steps.kick(factor);
        BandWatch.check(grids.on.present, clock, warnings);
    }

    @Override
    public PassOutcome outcome() {
        Amplitudes[] own = grids.on.present.amplitudes();
        double squared = previous.isEmpty()
                ? Double.NaN
                : IntStream.range(0, own.length)
                        .mapToDouble(k -> own[k].squaredDistance(previous.get(k)))
                        .sum();
        return steps.outcome(Math.sqrt(squared * settings.length()) / norm());
    }

    @Override
    public String sourceOfShortWaves() {
        String cure = settings.keyOfFourier().isEmpty() ? ", use method = \"ldg\"" : ", limit k with band";
        if (outlook.dataJumps) {
            return "from a jump of the initial data, or between its two ends; smooth the data, widen the domain" + cure;
        }
        return (grids.rules.isRough || grids.rules.forTerms > grids.mostPoints
                        ? "from a jump or a thin feature of the potential or source, which no affordable grid resolves; smooth it"
                        : "as from noise, a kink, or data that does not fit the periodic ends; smooth it, widen the domain")
                + cure;
    }

    @Override
    public Fields fields() {
        return grids.on.present.fields;
    }

    @Override
    public Fields fieldsAt(double time) {
        double start = clock.time() - steps.lastStep;
        return grids.on.within(start, time - start, outlook.events.rounding());
    }

    @Override
    public double norm() {
        return grids.scales.norm();
    }

    @Override
    public Method method() {
        return Method.FOURIER;
    }

    @Override
    public Clock clock() {
        return clock;
    }

    @Override
    public double lastStep() {
        return steps.lastStep;
    }

    @Override
    public Warnings warnings() {
        return warnings;
    }

    @Override
    public Work work() {
        return new Work(effort, grids.on.grid.threads(), steps.rejected, settings.fields() * grids.mostPoints, 0);
    }

    @Override
    public void store(Archive archive) {
        grids.store(archive);
        steps.store(archive);
        warnings.store(archive);
        edges.store(archive);

        archive.section("previous pass");
        previous = archive.list(previous, new Amplitudes(0), field -> field.store(archive));
        archive.require(previous.isEmpty() || previous.size() == settings.fields(), "its fields are not valid");
    }

    @Override
    public void close() {
        grids.on.close();
    }
}
