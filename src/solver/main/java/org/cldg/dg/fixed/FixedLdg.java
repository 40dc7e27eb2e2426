package org.cldg.dg.fixed;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.cldg.archive.Archive;
import org.cldg.dg.field.DiscreteField;
import org.cldg.dg.field.Discretisation;
import org.cldg.dg.field.LdgAdjoint;
import org.cldg.dg.resolvent.Resolvent;
import org.cldg.dg.space.Projections;
import org.cldg.dg.step.Stepper;
import org.cldg.method.Adjoint;
import org.cldg.method.Clock;
import org.cldg.method.Effort;
import org.cldg.method.Fields;
import org.cldg.method.FixedEvolution;
import org.cldg.method.KickFactor;
import org.cldg.method.Trace;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Method;
import org.cldg.model.Profile;
import org.cldg.model.Projection;
import org.cldg.model.Sensitivity;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.RunFailure;
import org.cldg.problem.Settings;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.warning.Warnings;

/** Gauss steps of a given size on a given mesh, each solved to round-off. */
public final class FixedLdg implements FixedEvolution {
    /** Initial data gets a warning if its projection misses this share of its norm. */
    private static final double UNRESOLVED = 0.02;

    /** What a step of the adjoint may keep. No invariant asks for less. */
    private static final double ADJOINT_ERROR = 1e-14;

    private static final long SCRATCH_BYTES = 1 << 20;

    private final Discretisation u;
    private final Effort effort = new Effort();
    private final FixedSteps steps;
    private final Clock clock;
    private final Warnings warnings;
    private final Watches watches;

    /** Where the last step began. */
    private double lastTime;

    private FixedLdg(Discretisation empty) {
        u = empty;

        clock = new Clock(u.settings.startTime(), u.settings.dt());
        warnings = new Warnings(clock::time);
        steps = new FixedSteps(u, effort, warnings);
        watches = new Watches(u, steps.stepper, clock, warnings);
        Dispatcher.warnOfFallback(u.settings, warnings);
        u.operators
                .jumpInsideCell()
                .ifPresent(x -> warnings.add(
                        Kind.JUMP,
                        Map.of("x", x),
                        "the potential jumps at x = %.6g, inside a cell, which costs the high order; choose the cells or the"
                                + " faces so that a face lies on each jump",
                        x));
    }

    public static FixedLdg start(Settings settings, List<Profile> initial) {
        if (settings.projection() == Projection.RADAU) {
            Projections.requireRadau(settings.mesh(), settings.degree(), settings.theta());
        }
        return new Discretisation(settings, new Dispatcher(settings)).handTo(empty -> {
            FixedLdg made = new FixedLdg(empty);
            for (int index = 0; index < initial.size(); index++) {
                made.project(index, initial.get(index));
            }
            made.steps.show(settings.startTime());
            made.watches.startOver();
            return made;
        });
    }

    public static FixedLdg restore(Settings settings, Archive saved) {
        return new Discretisation(settings, new Dispatcher(settings)).handTo(empty -> {
            FixedLdg made = new FixedLdg(empty);
            made.store(saved);
            saved.requireEnd();
            return made;
        });
    }

    /** Returns about how many bytes of heap one needs while GMRES is idle. */
    public static long memory(Settings settings) {
        Mesh mesh = settings.mesh();
        int modes = settings.degree() + 1;
        long field = Double.BYTES * Layout.fieldLength(mesh.cells(), modes);
        int fields = settings.fields()
                * (1 + Stepper.fields((long) mesh.cells() * modes * settings.fields(), settings.stages()));
        for (Equation equation : settings.equations()) {
            // A coefficient usually has a table or two.
            fields += (int) Stream.of(equation.potential(), equation.absorption(), equation.generalNonlinearity())
                            .filter(Optional::isPresent)
                            .count()
                    + 2
                            * (int) Stream.of(equation.movingPotential(), equation.source())
                                    .filter(Optional::isPresent)
                                    .count();
        }
        long perCell = (mesh.isUniform() ? 0L : 16L) + (settings.projection() == Projection.RADAU ? 16 : 0);
        return fields * field
                + perCell * mesh.cells()
                + (long) settings.fields()
                        * settings.stages()
                        * (Resolvent.bytes(mesh, modes, settings.theta()) + SCRATCH_BYTES);
    }

    private void project(int index, Profile initial) {
        DiscreteField field = u.field(index);
        double missed = field.project(initial, u.settings.projection());
        watches.features.begin(index, initial, missed > UNRESOLVED ? missed : 0);
        if (warnings.has(Kind.UNRESOLVED) && field.amplitude() < Settings.MIN_AMPLITUDE) {
            // All that the mesh sees is the far tail of a thin pulse.
            field.project(x -> new Complex(0, 0), Projection.L2);
        }
        if (missed > UNRESOLVED) {
            warnings.add(
                    Kind.UNRESOLVED,
                    Map.of("share", missed),
                    "the mesh does not resolve the initial data: its projection is off by %.2g%%; use more cells or a"
                            + " higher degree",
                    100 * missed);
        }
        Settings.requireAmplitude(field.amplitude());
    }

    @Override
    public void prepare(double end, BooleanSupplier stop) {
        if (!u.settings.conservesEnergy()) {
            watches.features.lookAhead(end);
        }
        steps.stepper.prepare(Math.abs(end - clock.time()) / clock.dt(), stop);
    }

    @Override
    public void step(double size, double end) {
        watches.beforeStep();
        try {
            steps.take(clock, size, end);
            watches.follow(steps.on, steps.stepper);
        } catch (OutOfMemoryError full) {
            throw new RunFailure(
                    RunFailure.Reason.OUT_OF_MEMORY,
                    "the step needs GMRES, whose vectors do not fit in the heap; try a smaller dt, or a larger -Xmx",
                    full);
        }
        lastTime = clock.time();
        clock.tick(size, end);

        u.space.dispatcher.warnIfUncompiled(warnings);
        watches.afterStep(size, end);
    }

    @Override
    public void replace(double[] re, double[] im, boolean asValues) {
        watches.beforeReplacement();
        for (int k = 0; k < u.settings.fields(); k++) {
            u.field(k).unknowns().write(re, im, k * u.space.unknowns(), asValues);
        }
        steps.adopt(clock.time(), false);
        watches.startOver();
    }

    @Override
    public void kick(KickFactor factor) {
        watches.around(() -> {
            steps.on.kick(factor);
            steps.adopt(clock.time(), true);
        });
        steps.stepper.forgetHistory();
    }

    @Override
    public boolean wasReplaced() {
        return watches.wasReplaced();
    }

    @Override
    public void check() {
        watches.atRest();
    }

    @Override
    public void checkEnergy(double energy) {
        watches.judgeEnergy(energy);
    }

    @Override
    public void checkRoughness(double roughness) {
        watches.judgeRoughness(roughness);
    }

    @Override
    public Trace trace() {
        Slots[][] stages = new Slots[u.settings.stages()][u.u.length];
        for (int stage = 0; stage < stages.length; stage++) {
            for (int field = 0; field < u.u.length; field++) {
                stages[stage][field] = steps.stepper.lastStage(stage, field).copy();
            }
        }
        return new LdgAdjoint.Step(null, lastTime, lastStep(), stages);
    }

    @Override
    public Adjoint adjoint(Sensitivity sensitivity, double[] gradient) {
        return new LdgAdjoint(steps.on, null, u.settings.stages(), ADJOINT_ERROR, sensitivity, gradient);
    }

    @Override
    public Fields fields() {
        return u.fields;
    }

    @Override
    public Clock clock() {
        return clock;
    }

    @Override
    public Method method() {
        return Method.LDG;
    }

    @Override
    public double lastStep() {
        return steps.stepper.lastStep();
    }

    @Override
    public Warnings warnings() {
        return warnings;
    }

    @Override
    public Work work() {
        return new Work(effort, u.space.threads(), 0, u.settings.unknowns(), 0);
    }

    /** Version 1 has no watches or warnings, only the norm of the initial data. */
    @Override
    public void store(Archive archive) {
        clock.store(archive);
        steps.store(archive);
        watches.follow(steps.on, steps.stepper);
        if (archive.version > 1) {
            watches.store(archive);
            warnings.store(archive);
        }
        steps.stepper.store(archive);
        steps.show(clock.time());
        if (archive.version == 1) {
            watches.startLate(steps.stepper.norm() * steps.stepper.norm());
        }
    }

    @Override
    public void close() {
        steps.close();
        u.close();
    }
}
