package org.cldg.fourier;

import java.util.List;
import java.util.Map;
import org.cldg.archive.Archive;
import org.cldg.features.Feature;
import org.cldg.features.MovingFeatures;
import org.cldg.features.StartFeatures;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.fourier.step.Integrator;
import org.cldg.fourier.term.GridState;
import org.cldg.method.Clock;
import org.cldg.model.Profile;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.Settings;
import org.cldg.warning.Numbers;
import org.cldg.warning.Warnings;
import org.cldg.watch.ChargeWatch;
import org.cldg.watch.EdgeWatch;
import org.cldg.watch.EnergyWatch;
import org.cldg.watch.EventWatch;
import org.jspecify.annotations.Nullable;

/** Warns of what spoils a fixed run. Each check falls on certain counts of steps, so a restored run makes those of an unbroken one. */
final class GridWatches {
    /** These shares of the norm get a warning: what the grid misses of the data, what its top holds, and the errors of the steps. */
    private static final double UNRESOLVED = 0.02;

    private static final double ROUGH = 0.003;
    private static final double NOTABLE = 0.05;
    private static final int EDGE_STEPS = 8;
    private static final int ENERGY_STEPS = 256;
    private static final int STEPS_OF_A_FALSE_RATE = 256;

    boolean replaced;

    private final Settings settings;
    private final PointGrid grid;
    private final Integrator integrator;
    private final Clock clock;
    private final Warnings warnings;
    private final ChargeWatch charge;
    private final EdgeWatch edges;
    private final EnergyWatch energy;
    private GridState present;
    private GridState @Nullable [] halves;
    private double firstRoughness;
    private @Nullable AliasCheck aliasing;

    /**
     * Whether the first values have been taken since the solution was set, and at which step they are due. A host may set it again after
     * every step, so all but the charge wait until enough steps have passed to pay for them.
     */
    private boolean begun;

    private long firstStep;

    GridWatches(GridState first, Integrator integrator, Clock clock, Warnings warnings) {
        present = first;
        settings = first.equations.settings;
        grid = first.equations.grid;
        this.integrator = integrator;
        this.clock = clock;
        this.warnings = warnings;
        charge = new ChargeWatch(settings, clock, warnings);
        edges = new EdgeWatch(settings, clock, warnings);
        energy = new EnergyWatch(settings, clock, warnings);
    }

    /** Takes note of the initial data, of which the grid was seen to lack this share. */
    void begin(List<Profile> initial, double seen) {
        double lack = seen;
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
                    "the grid does not resolve the initial data: between its points it is off by up to %.0f%%; use more points",
                    100 * lack);
        }
        charge.begin(present.fields);
        takeFirstValues();
    }

    /** Searches the terms that read t, from now to an end. */
    void lookAhead(double end) {
        MovingFeatures moving =
                new EventWatch(settings, clock, warnings, settings.spectral().order() / 2).lookAhead(end, grid.points);
        if (moving != null) {
            moving.sightings.forEach(sighting -> judge(sighting.finds()));
        }
    }

    /** Judges a step from the present state to the next, before the clock counts it. */
    void beforeCommit(double size, double inset, GridState next, double total) {
        if (!begun && clock.steps() >= firstStep) {
            takeFirstValues();
        }
        charge.note(total);
        long steps = clock.steps() + 1;
        if (steps % ENERGY_STEPS == 1 || (Long.bitCount(steps) == 1 && steps >= 16)) {
            checkStep(size, inset, next);
            checkAliasing(next, clock.time() + 0.618 * size);
        }
    }

    /** Follows the solution to its next state, which has this charge. */
    void afterStep(GridState next, double total) {
        present = next;
        if (clock.steps() % EDGE_STEPS == 0 && begun) {
            edges.check(present.fields, total);
        }
        if (clock.steps() % ENERGY_STEPS == 0 || clock.steps() == EDGE_STEPS) {
            edges.forgetPeak();
            checkAll();
        }
    }

    /** Makes a kick, which no check takes for an error of the steps. */
    void around(Runnable kick) {
        charge.around(present.fields, kick);
        BandWatch.check(present, clock, warnings);
    }

    void beforeReplacement() {
        charge.check(present.fields);
    }

    void afterReplacement() {
        charge.begin(present.fields);
        replaced = true;
        begun = false;
        firstRoughness = 0;
        firstStep = clock.steps() == 0 ? 0 : clock.steps() + ENERGY_STEPS;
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
        double total = present.fields.charge();
        edges.begin(present.fields, total);
        energy.begin(present.fields, total);
        firstRoughness = replaced ? 0 : present.fields.roughness();
        begun = true;
    }

    /** Compares the step with its two halves, and warns if such errors would add up to much over the steps so far. */
    private void checkStep(double size, double inset, GridState other) {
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

    /** Warns if what the terms make beyond the grid would amount to much. A source may leave no other trace of that. */
    private void checkAliasing(GridState next, double time) {
        aliasing = aliasing != null
                ? aliasing
                : new AliasCheck(next.equations, DataFit.BETWEEN, STEPS_OF_A_FALSE_RATE * settings.dt(), false);
        aliasing.check(next, time, 1);
        for (double error : aliasing.errors) {
            if (error > NOTABLE * Math.sqrt(charge.largest()) && !warnings.blamesTheMesh()) {
                warnings.add(
                        Kind.UNSEEN,
                        Map.of(),
                        "the grid does not resolve the terms of the equation: at t = %s they make waves that are too short for it,"
                                + " and that pose as longer ones; use more points",
                        Numbers.brief(clock.time()));
            }
        }
    }

    private void checkAll() {
        charge.check(present.fields);
        checkRoughness(present.fields.roughness());
        BandWatch.check(present, clock, warnings);
        if (begun) {
            energy.check(present.fields);
        }
    }

    void check() {
        if (begun) {
            edges.checkAfresh(present.fields, present.fields.charge());
        }
        checkAll();
    }

    void checkEnergy(double found) {
        if (begun) {
            energy.judge(found);
        }
    }

    void checkRoughness(double roughness) {
        double share = charge.largest() > 0 ? roughness * Math.sqrt(present.fields.charge() / charge.largest()) : 0;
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

    void store(Archive archive) {
        charge.store(archive);
        edges.store(archive);
        energy.store(archive);
        archive.section("first values");
        firstRoughness = archive.number(firstRoughness);
        replaced = archive.flag(replaced);
        begun = archive.flag(begun);
        firstStep = archive.count(firstStep);
    }
}
