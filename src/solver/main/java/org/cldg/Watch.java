package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.cldg.Warnings.Kind;
import org.cldg.guard.FunctionFailure;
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

    private final int edgeSteps;
    private final int energySteps;

    /** The step whose values are the first, for all but the charge. They are taken when they are first needed. */
    private long firstStep;

    private boolean begun;
    private double firstRoughness;
    private double firstEnergy;
    private double energyTolerance;

    /** The step of the last look at rest that went beyond the charge. */
    private long lookedStep;

    Watch(Settings settings, Clock clock, Warnings warnings) {
        this.clock = clock;
        this.warnings = warnings;
        charge = new ChargeWatch(clock, warnings);
        edges = new EdgeWatch(clock, warnings);
        stepping = new StepWatch(settings, clock, warnings);
        mesh = new MeshWatch(clock, warnings);
        features = new FeatureWatch(clock, warnings);
        disperses = settings.equation().dispersion() != 0;
        edgeSteps = settings.stages() == 1 ? EDGE_STEPS : EDGE_STEPS_WITH_STAGES;
        energySteps =
                settings.equation().nonlinearity().antiderivative().isPresent() ? ENERGY_STEPS : ENERGY_STEPS_WITHOUT_F;
    }

    /** Looks between the points of the mesh, whose projection u of the data reported this share as missed. */
    void survey(Discretisation u, Profile initial, double missed) {
        features.begin(u, initial, missed);
    }

    /** Checks the steps whose result is about to be overwritten. */
    void beforeReplacement(Discretisation u) {
        charge.check(u);
    }

    /**
     * Takes note of a new solution with this charge. A host may replace it again after every step, so in mid-run the
     * other first values wait until enough steps have passed to pay for them.
     */
    void startOver(double newCharge) {
        charge.begin(newCharge, clock.steps());
        stepping.startOver();
        begun = false;
        firstStep = clock.steps() == 0 ? 0 : clock.steps() + energySteps;
    }

    /** Takes up a run of whose first values only the charge is known. */
    void startLate(double firstCharge) {
        charge.begin(firstCharge, 0);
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
            edges.check(u, charge.first());
            features.check(u, charge.first(), true);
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
        stepping.afterStep(u, size, end);
    }

    /** Checks the charge of the present state, and the rest too unless the caller asks too often to pay for that. */
    void atRest(Discretisation u) {
        charge.check(u);
        if (isPastFirstValues(u) && clock.steps() - lookedStep >= Math.min(lookedStep, energySteps)) {
            lookedStep = clock.steps();
            edges.checkAfresh(u, charge.first());
            features.check(u, charge.first(), false);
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
        edges.begin(u, charge.first());
        mesh.begin();
        firstRoughness = u.roughness();
        firstEnergy = energyIfKnown(u);
        // The energy's terms may cancel, so its kinetic term is a scale too; flat data gets that of the longest wave.
        double slope = u.gradientNorm();
        double length = u.settings().length();
        double kinetic = Math.abs(u.settings().equation().dispersion())
                * Math.max(slope * slope, charge.first() / (length * length));
        energyTolerance = ENERGY_CHANGE * Math.max(Math.abs(firstEnergy), kinetic);
        begun = true;
    }

    /** Only a scheduled check may leave a trace in later ones. */
    private void checkRoughness(Discretisation u, boolean scheduled) {
        if (!warnings.has(Kind.OUTGROWN)) {
            double roughness = u.roughness();
            judgeRoughness(roughness);
            mesh.check(u, roughness, charge.first(), scheduled);
        }
    }

    private void checkEnergy(Discretisation u) {
        if (!warnings.has(Kind.ENERGY) && Double.isFinite(firstEnergy)) {
            judgeEnergy(energyIfKnown(u));
        }
    }

    /** The steps do not need F, so a run goes on without its energy. */
    private static double energyIfKnown(Discretisation u) {
        try {
            return u.energy();
        } catch (FunctionFailure unknown) {
            return Double.NaN;
        }
    }

    /** Judges the roughness of the present state. */
    void judgeRoughness(double roughness) {
        double limit = Math.max(ROUGH, GROWTH * firstRoughness);
        if (disperses) {
            limit = Math.min(limit, Math.max(ROUGH_FOR_A_FINE_MESH, STEEP_GROWTH * firstRoughness));
        }
        if (begun && roughness > limit && !warnings.has(Kind.OUTGROWN)) {
            warnings.add(
                    Kind.OUTGROWN,
                    "the solution has outgrown the mesh by t = %s: its jumps at the faces are %.1f%% of its size, and"
                            + " its error may be far larger; use more cells or a higher degree",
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
