package org.cldg.dg.fixed;

import java.util.Map;
import org.cldg.archive.Archive;
import org.cldg.dg.field.Discretisation;
import org.cldg.dg.step.Stepper;
import org.cldg.method.Clock;
import org.cldg.method.Fields;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.Settings;
import org.cldg.warning.Numbers;
import org.cldg.warning.Warnings;
import org.cldg.watch.ChargeWatch;
import org.cldg.watch.EdgeWatch;
import org.cldg.watch.EnergyWatch;

/**
 * Warns of what spoils a run, by comparing the solution with its first values. It only reads the solution.
 *
 * <p>Each check falls on the multiples of a number of steps that hides its cost, so a restored run makes the checks of
 * an unbroken one.
 */
final class Watches {
    /** Roughness estimates the relative space error. Below this a coarse mesh still gives the right picture. */
    private static final double ROUGH = 0.03;

    /** Data that is rough from the start has had its own warning, so it must grow by this factor too. */
    private static final double GROWTH = 2;

    /** A mesh that resolved the data far better is outgrown sooner: a collapse stalls at about this roughness. */
    private static final double ROUGH_FOR_A_FINE_MESH = 0.003;

    private static final double STEEP_GROWTH = 1000;

    /** A step in which a source raises the charge by this factor has a short past. */
    private static final double SURGE = 1.1;

    private static final int CHARGE_STEPS = 32;
    private static final int ROUGHNESS_STEPS = 128;
    private static final int EARLY_STEPS = 32;
    private static final int PEAK_STEPS = 4096;

    /** A pulse that the midpoint rule resolves takes more steps than this to cross an end. */
    private static final int EDGE_STEPS = 16;

    /** Steps of several stages go further, and cost more. */
    private static final int EDGE_STEPS_WITH_STAGES = 4;

    private static final int ENERGY_STEPS = 512;

    /** Without F, the energy takes over 50 values of f at each point. */
    private static final int ENERGY_STEPS_WITHOUT_F = 8192;

    final FeatureWatch features;
    private final Settings settings;
    private final Fields u;
    private Stepper stepper;
    private final Clock clock;
    private final Warnings warnings;
    private final ChargeWatch charge;
    private final EdgeWatch edges;
    private StepWatch stepping;
    private boolean isWider;
    private final EnergyWatch energy;
    private final LagWatch lag;
    private final int edgeSteps;
    private final int energySteps;

    /** The step whose values are the first, for all but the charge. They are taken when they are first needed. */
    private long firstStep;

    /** Whether anything but steps has changed the solution. */
    private boolean replaced;

    private boolean begun;
    private double firstRoughness;

    /** The step of the last look at rest that went beyond the charge. */
    private long lookedStep;

    Watches(Discretisation discretisation, Stepper stepper, Clock clock, Warnings warnings) {
        settings = discretisation.settings;
        u = discretisation.fields;
        this.stepper = stepper;
        this.clock = clock;
        this.warnings = warnings;
        charge = new ChargeWatch(settings, clock, warnings);
        edges = new EdgeWatch(settings, clock, warnings);
        energy = new EnergyWatch(settings, clock, warnings);
        stepping = new StepWatch(new StepGauge(discretisation, stepper), clock, warnings);
        lag = new LagWatch(settings.dispersion(), clock, warnings);
        features = new FeatureWatch(discretisation, clock, warnings);
        edgeSteps = settings.stages() == 1 ? EDGE_STEPS : EDGE_STEPS_WITH_STAGES;
        boolean hasF = settings.equations().stream()
                .allMatch(each -> each.nonlinearity().antiderivative().isPresent());
        energySteps = hasF ? ENERGY_STEPS : ENERGY_STEPS_WITHOUT_F;
    }

    /** Judges the steps of this stepper from now on. Any but the first reaches beyond the domain. */
    void follow(Discretisation stepped, Stepper present) {
        if (!present.equals(stepper)) {
            stepper = present;
            isWider = true;
            stepping = new StepWatch(new StepGauge(stepped, present), clock, warnings);
            stepping.startOver();
        }
    }

    /** Checks the steps whose result is about to be overwritten. */
    void beforeReplacement() {
        charge.check(u);
        replaced = true;
    }

    /** Makes a kick, which no check takes for an error of the steps. */
    void around(Runnable kick) {
        stepper.adopt(charge.around(u, kick));
        stepping.interrupt();
    }

    boolean wasReplaced() {
        return replaced;
    }

    /**
     * Takes note of a new solution, and readies the steps for it. A host may replace it again after every step, so in mid-run the
     * other first values wait until enough steps have passed to pay for them.
     */
    void startOver() {
        stepper.adopt(charge.begin(u));
        stepping.startOver();
        begun = false;
        firstStep = clock.steps() == 0 ? 0 : clock.steps() + energySteps;
    }

    /** Takes up a run of whose first values only the charge is known. */
    void startLate(double firstCharge) {
        charge.beginLate(firstCharge);
        firstStep = clock.steps();
    }

    void beforeStep() {
        long steps = clock.steps();
        if (steps % CHARGE_STEPS == 0) {
            charge.check(u);
        }
        if (!isPastFirstValues()) {
            return;
        }
        if (steps % edgeSteps == 0) {
            // A pulse spreads fastest at first.
            if (Long.bitCount(steps) == 1 || steps % PEAK_STEPS == 0) {
                edges.forgetPeak();
            }
            edges.check(u, presentCharge());
            features.check(charge.largest(), true);
        }
        if (steps % ROUGHNESS_STEPS == 0 || steps == EARLY_STEPS) {
            checkRoughness(true);
        }
        if (steps % energySteps == 0) {
            energy.check(u);
        }
    }

    /** Takes note of a step of this signed size on the way to {@code end}. */
    void afterStep(double size, double end) {
        boolean surging = settings.isDriven() && !(presentCharge() < SURGE * charge.largest());
        charge.note(presentCharge());
        stepping.afterStep(size, end, remainingShare(), surging);
    }

    /** Returns the total charge, at no cost unless the steps reach beyond the domain. */
    private double presentCharge() {
        return settings.conservesCharge() ? charge.largest() : isWider ? u.charge() : stepper.norm() * stepper.norm();
    }

    /** Errors are judged against the largest norm so far, since what an absorber leaves may be mostly noise. */
    private double remainingShare() {
        return charge.largest() > 0 ? Math.sqrt(presentCharge() / charge.largest()) : 1;
    }

    /** Checks the charge of the present state, and the rest too unless the caller asks too often to pay for that. */
    void atRest() {
        charge.check(u);
        if (isPastFirstValues() && clock.steps() - lookedStep >= Math.min(lookedStep, energySteps)) {
            lookedStep = clock.steps();
            edges.checkAfresh(u, presentCharge());
            features.check(charge.largest(), false);
            checkRoughness(false);
            energy.check(u);
        } else if (!begun && replaced) {
            judgeReplacement(u.roughness());
        }
    }

    private boolean isPastFirstValues() {
        if (!begun && clock.steps() >= firstStep) {
            takeFirstValues();
        }
        return clock.steps() > firstStep;
    }

    private void takeFirstValues() {
        edges.begin(u, presentCharge());
        lag.begin();
        firstRoughness = u.roughness();
        judgeReplacement(firstRoughness);
        energy.begin(u, charge.largest());
        begun = true;
    }

    /** Only a scheduled check may leave a trace in later ones. */
    private void checkRoughness(boolean scheduled) {
        if (!warnings.has(Kind.OUTGROWN)) {
            double roughness = u.roughness();
            judgeRoughness(roughness);
            lag.check(u, roughness * remainingShare(), presentCharge(), scheduled);
        }
    }

    /** Judges the roughness of the present state. */
    void judgeRoughness(double ofPresentNorm) {
        if (!begun) {
            judgeReplacement(ofPresentNorm);
            return;
        }
        double roughness = ofPresentNorm * remainingShare();
        double limit = Math.max(ROUGH, GROWTH * firstRoughness);
        // Without dispersion nothing collapses, and the roughness is all the error that the mesh makes.
        if (settings.dispersion() != 0 && (firstRoughness > 0 || !settings.isDriven())) {
            limit = Math.min(limit, Math.max(ROUGH_FOR_A_FINE_MESH, STEEP_GROWTH * firstRoughness));
        }
        if (roughness > limit && !warnings.has(Kind.OUTGROWN)) {
            warnings.add(
                    Kind.OUTGROWN,
                    Map.of("roughness", roughness),
                    "the solution has outgrown the mesh by t = %s: its jumps at the faces are %.1f%% of its size, and"
                            + " its error may be far larger; use more cells or a higher degree",
                    Numbers.brief(clock.time()),
                    100 * roughness);
        }
    }

    /** A host's values come with no function whose projection could be checked. */
    private void judgeReplacement(double roughness) {
        if (replaced && roughness > ROUGH && !warnings.blamesTheMesh()) {
            warnings.add(
                    Kind.UNRESOLVED,
                    Map.of("roughness", roughness),
                    "the mesh does not resolve the values that were set: at t = %s their jumps at the faces are %.0f%% of"
                            + " their size; use more cells or a higher degree",
                    Numbers.brief(clock.time()),
                    100 * roughness);
        }
    }

    /** Judges the energy of the present state. */
    void judgeEnergy(double present) {
        if (begun) {
            energy.judge(present);
        }
    }

    void store(Archive archive) {
        archive.section("replacement");
        replaced = archive.flag(replaced);
        charge.store(archive);
        edges.store(archive);
        stepping.store(archive);
        lag.store(archive);
        features.store(archive);
        archive.section("first values");
        firstStep = archive.count(firstStep);
        begun = archive.flag(begun);
        firstRoughness = archive.number(firstRoughness);
        energy.store(archive);
    }
}
