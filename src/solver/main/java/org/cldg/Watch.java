package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.cldg.Warnings.Kind;
import org.cldg.guard.FunctionFailure;
import org.cldg.model.Equation;
import org.cldg.model.Invariant;
import org.cldg.model.Profile;

/**
 * Warns of what spoils a run, by comparing the solution with its first values. It only reads the solution.
 *
 * <p>Each check falls on the multiples of a number of steps that hides its cost, so a restored run makes the checks of
 * an unbroken one. A roughness or energy that the caller asks for is judged too, as that costs nothing.
 */
final class Watch {
    /** Roughness estimates the relative space error. Below this a coarse mesh still gives the right picture. */
    private static final double ROUGH = 0.03;

    /** Data that is rough from the start has had its own warning, so it must grow by this factor too. */
    private static final double GROWTH = 2;

    /** A mesh that resolved the data far better is outgrown sooner: a collapse stalls at about this roughness. */
    private static final double ROUGH_FOR_A_FINE_MESH = 0.003;

    private static final double STEEP_GROWTH = 1000;

    /** The semi-discrete equation conserves energy, so a change of this fraction is an error of the time step. */
    private static final double ENERGY_CHANGE = 0.01;

    /** Where the steps are to keep it exactly, more than this is not round-off. */
    private static final double EXACT_ENERGY_CHANGE = 1e-11;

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

    private final Clock clock;
    private final Warnings warnings;
    private final ChargeWatch charge;
    private final EdgeWatch edges;
    private final StepWatch stepping;
    private final MeshWatch mesh;
    private final FeatureWatch features;

    /** Without dispersion nothing collapses, and the roughness is all the error that the mesh makes. */
    private final boolean disperses;

    private final boolean keepsEnergy;
    private final boolean exactEnergy;
    private final boolean driven;
    private final int edgeSteps;
    private final int energySteps;

    /** The step whose values are the first, for all but the charge. They are taken when they are first needed. */
    private long firstStep;

    /** Whether anything but steps has changed the solution. */
    private boolean replaced;

    private boolean begun;
    private double firstRoughness;
    private double firstEnergy;
    private double energyTolerance;

    /** The step of the last look at rest that went beyond the charge. */
    private long lookedStep;

    Watch(Settings settings, Clock clock, Warnings warnings) {
        this.clock = clock;
        this.warnings = warnings;
        charge = new ChargeWatch(settings, clock, warnings);
        edges = new EdgeWatch(clock, warnings);
        stepping = new StepWatch(settings, clock, warnings);
        mesh = new MeshWatch(clock, warnings);
        features = new FeatureWatch(clock, warnings);
        disperses = settings.dispersion() != 0;
        keepsEnergy = settings.conservesEnergy();
        exactEnergy = settings.conserved() == Invariant.ENERGY;
        boolean sources = false;
        boolean integrals = true;
        for (Equation equation : settings.equations()) {
            sources |= equation.source().isPresent();
            integrals &= equation.nonlinearity().antiderivative().isPresent();
        }
        driven = sources;
        edgeSteps = settings.stages() == 1 ? EDGE_STEPS : EDGE_STEPS_WITH_STAGES;
        energySteps = integrals ? ENERGY_STEPS : ENERGY_STEPS_WITHOUT_F;
    }

    /** Looks between the points of the mesh, whose projection of a field's data reported this share as missed. */
    void survey(Discretisation u, int field, Profile initial, double missed) {
        features.begin(u, field, initial, missed);
    }

    /** Looks between the steps up to an end. */
    void lookAhead(Discretisation u, double end) {
        features.lookAhead(u, end);
    }

    /** Checks the steps whose result is about to be overwritten. */
    void beforeReplacement(Discretisation u) {
        charge.check(u);
        replaced = true;
    }

    boolean wasReplaced() {
        return replaced;
    }

    /**
     * Takes note of a new solution, and readies the steps for it. A host may replace it again after every step, so in mid-run the
     * other first values wait until enough steps have passed to pay for them.
     */
    void startOver(Discretisation u) {
        u.adopt(charge.begin(u));
        stepping.startOver();
        begun = false;
        firstStep = clock.steps() == 0 ? 0 : clock.steps() + energySteps;
    }

    /** Takes up a run of whose first values only the charge is known. */
    void startLate(double firstCharge) {
        charge.beginLate(firstCharge);
        firstStep = clock.steps();
    }

    void beforeStep(Discretisation u) {
        long steps = clock.steps();
        if (steps % CHARGE_STEPS == 0) {
            charge.check(u);
        }
        if (!isPastFirstValues(u)) {
            return;
        }
        if (steps % edgeSteps == 0) {
            // A pulse spreads fastest at first.
            if (Long.bitCount(steps) == 1 || steps % PEAK_STEPS == 0) {
                edges.forgetPeak();
            }
            edges.check(u, charge.present(u));
            features.check(u, charge.largest(), true);
        }
        if (steps % ROUGHNESS_STEPS == 0 || steps == EARLY_STEPS) {
            checkRoughness(u, true);
        }
        if (steps % energySteps == 0) {
            checkEnergy(u);
        }
    }

    /** Takes note of a step of this signed size on the way to {@code end}. */
    void afterStep(Discretisation u, double size, double end) {
        boolean surging = driven && !(charge.present(u) < SURGE * charge.largest());
        charge.afterStep(u);
        stepping.afterStep(u, size, end, remainingShare(u), surging);
    }

    /** Errors are judged against the largest norm so far, since what an absorber leaves may be mostly noise. */
    private double remainingShare(Discretisation u) {
        return charge.largest() > 0 ? Math.sqrt(charge.present(u) / charge.largest()) : 1;
    }

    /** Checks the charge of the present state, and the rest too unless the caller asks too often to pay for that. */
    void atRest(Discretisation u) {
        charge.check(u);
        if (isPastFirstValues(u) && clock.steps() - lookedStep >= Math.min(lookedStep, energySteps)) {
            lookedStep = clock.steps();
            edges.checkAfresh(u, charge.present(u));
            features.check(u, charge.largest(), false);
            checkRoughness(u, false);
            checkEnergy(u);
        }
    }

    private boolean isPastFirstValues(Discretisation u) {
        if (!begun && clock.steps() >= firstStep) {
            takeFirstValues(u);
        }
        return clock.steps() > firstStep;
    }

    private void takeFirstValues(Discretisation u) {
        edges.begin(u, charge.present(u));
        mesh.begin();
        firstRoughness = u.roughness();
        judgeReplacement(firstRoughness);
        firstEnergy = keepsEnergy ? energyIfKnown(u) : Double.NaN;
        // The energy's terms may cancel, so its kinetic term is a scale too; flat data gets that of the longest wave.
        double slope = u.gradientNorm();
        double length = u.settings().length();
        double kinetic = u.settings().dispersion() * Math.max(slope * slope, charge.largest() / (length * length));
        energyTolerance =
                (exactEnergy ? EXACT_ENERGY_CHANGE : ENERGY_CHANGE) * Math.max(Math.abs(firstEnergy), kinetic);
        begun = true;
    }

    /** Only a scheduled check may leave a trace in later ones. */
    private void checkRoughness(Discretisation u, boolean scheduled) {
        if (!warnings.has(Kind.OUTGROWN)) {
            double roughness = u.roughness();
            judgeRoughness(u, roughness);
            mesh.check(u, roughness * remainingShare(u), charge.present(u), scheduled);
        }
    }

    private void checkEnergy(Discretisation u) {
        if (!warnings.has(Kind.ENERGY) && Double.isFinite(firstEnergy)) {
            judgeEnergy(energyIfKnown(u));
        }
    }

    /** The steps do not need F, so a run goes on without its energy. */
    private double energyIfKnown(Discretisation u) {
        try {
            return u.energy(clock.time());
        } catch (FunctionFailure unknown) {
            return Double.NaN;
        }
    }

    /** Judges the roughness of the present state. */
    void judgeRoughness(Discretisation u, double ofPresentNorm) {
        if (!begun) {
            judgeReplacement(ofPresentNorm);
            return;
        }
        double roughness = ofPresentNorm * remainingShare(u);
        double limit = Math.max(ROUGH, GROWTH * firstRoughness);
        if (disperses && (firstRoughness > 0 || !driven)) {
            limit = Math.min(limit, Math.max(ROUGH_FOR_A_FINE_MESH, STEEP_GROWTH * firstRoughness));
        }
        if (roughness > limit && !warnings.has(Kind.OUTGROWN)) {
            warnings.add(
                    Kind.OUTGROWN,
                    "the solution has outgrown the mesh by t = %s: its jumps at the faces are %.1f%% of its size, and"
                            + " its error may be far larger; use more cells or a higher degree",
                    Warnings.brief(clock.time()),
                    100 * roughness);
        }
    }

    /** A host's values come with no function whose projection could be checked. */
    private void judgeReplacement(double roughness) {
        if (replaced && roughness > ROUGH && !warnings.blamesTheMesh()) {
            warnings.add(
                    Kind.UNRESOLVED,
                    "the mesh does not resolve the values that were set: at t = %s their jumps at the faces are %.0f%% of"
                            + " their size; use more cells or a higher degree",
                    Warnings.brief(clock.time()),
                    100 * roughness);
        }
    }

    /** Judges the energy of the present state. */
    void judgeEnergy(double energy) {
        if (begun
                && Double.isFinite(energy)
                && Math.abs(energy - firstEnergy) > energyTolerance
                && !warnings.has(Kind.ENERGY)) {
            if (exactEnergy) {
                warnings.add(
                        Kind.ENERGY,
                        "the energy has changed by %.1e by t = %s, which is more than round-off, as the nonlinearity is not smooth"
                                + " over a step; use a smaller dt, or smooth its kinks",
                        Math.abs(energy - firstEnergy),
                        Warnings.brief(clock.time()));
                return;
            }
            warnings.add(
                    Kind.ENERGY,
                    "the energy has changed from %.4g to %.4g by t = %s, so the time step no longer resolves the"
                            + " solution; use a smaller dt or more stages",
                    firstEnergy,
                    energy,
                    Warnings.brief(clock.time()));
        }
    }

    void write(DataOutputStream out) throws IOException {
        out.writeBoolean(replaced);
        charge.write(out);
        edges.write(out);
        stepping.write(out);
        mesh.write(out);
        features.write(out);
        out.writeLong(firstStep);
        out.writeBoolean(begun);
        out.writeDouble(firstRoughness);
        out.writeDouble(firstEnergy);
        out.writeDouble(energyTolerance);
    }

    void read(DataInputStream in, Settings settings) throws IOException {
        replaced = in.readBoolean();
        charge.read(in);
        edges.read(in);
        stepping.read(in, settings);
        mesh.read(in);
        features.read(in);
        firstStep = in.readLong();
        begun = in.readBoolean();
        firstRoughness = in.readDouble();
        firstEnergy = in.readDouble();
        energyTolerance = in.readDouble();
    }
}
