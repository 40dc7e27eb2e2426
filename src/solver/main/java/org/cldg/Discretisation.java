package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import org.cldg.guard.Guards;
import org.cldg.kernel.Dispatcher;
import org.cldg.kernel.Layout;
import org.cldg.kernel.Slots;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Projection;
import org.cldg.resolvent.Resolvent;
import org.cldg.space.Integrals;
import org.cldg.space.Operators;
import org.cldg.space.Projections;
import org.cldg.space.Space;
import org.cldg.step.Collocation;
import org.cldg.step.Effort;
import org.cldg.step.RadauStepper;
import org.cldg.step.Stepper;
import org.jspecify.annotations.Nullable;

/**
 * The solution on one mesh at one degree, with all that depends on those: space, threads, operators and stepper. It
 * knows nothing of the time, so a {@link MovingMesh} can exchange it for another. Whatever evaluates a function of the
 * caller's may throw a {@link org.cldg.guard.FunctionFailure}.
 */
final class Discretisation implements AutoCloseable {
    /** Stands for u where the number of a stage is expected. */
    static final int STATE = -1;

    private static final long SCRATCH_BYTES = 1 << 20;

    private final Settings settings;
    private final Space space;
    private final Operators operators;
    private final Slots[] u;
    private final DiscreteField[] fields;
    private final Effort effort = new Effort();

    /** Of a fixed mesh. A run to a tolerance brings its own. */
    private final @Nullable Stepper stepper;

    /** Holds u = 0. */
    Discretisation(Settings settings) {
        this(settings, newDispatcher(settings));
    }

    /** The same, for one of several that a run has in turn. */
    Discretisation(Settings settings, Dispatcher dispatcher) {
        this.settings = settings;
        space = newSpace(settings, dispatcher);
        try {
            operators = new Operators(space, Guards.equations(settings.equations()), settings.conserved());
            u = space.newFields(1, settings.fields())[0];
            stepper = settings.adapts()
                    ? null
                    : new Stepper(operators.dynamics(), Collocation.gauss(settings.stages()), u, effort);
            fields = new DiscreteField[u.length];
            for (int k = 0; k < u.length; k++) {
                fields[k] = new DiscreteField(operators, u, k);
            }
        } catch (RuntimeException | Error thrown) {
            space.close();
            throw thrown;
        }
    }

    static Dispatcher newDispatcher(Settings settings) {
        return new Dispatcher(settings.chosenBackend() == Backend.VECTOR);
    }

    static Space newSpace(Settings settings, Dispatcher dispatcher) {
        return new Space(
                settings.mesh(),
                settings.degree(),
                settings.theta(),
                dispatcher,
                settings.mostThreads(),
                settings.pool());
    }

    private Stepper stepper() {
        return Objects.requireNonNull(stepper);
    }

    /** Returns a stepper for a run to a tolerance, which solves the equations in a frame. */
    RadauStepper newRadauStepper(int stages, Frame frame, Effort counted) {
        Operators stepped = frame.turns()
                ? new Operators(space, Guards.equations(frame.equations()), settings.conserved())
                : operators;
        return new RadauStepper(stepped.dynamics(), stages, u, counted);
    }

    Layout layout() {
        return space.layout();
    }

    Dispatcher dispatcher() {
        return space.dispatcher();
    }

    /** Returns about how many bytes of heap one needs while GMRES is idle. */
    static long memory(Settings settings) {
        Mesh mesh = settings.mesh();
        int modes = settings.degree() + 1;
        long field = Double.BYTES * Layout.fieldLength(mesh.cells(), modes);
        int fields = settings.fields()
                * (1 + Stepper.fields((long) mesh.cells() * modes * settings.fields(), settings.stages()));
        for (Equation equation : settings.equations()) {
            // A coefficient usually has a table or two.
            fields += count(equation.potential())
                    + count(equation.absorption())
                    + 2 * count(equation.movingPotential())
                    + 2 * count(equation.source())
                    + count(equation.generalNonlinearity());
        }
        long perCell = (mesh.isUniform() ? 0L : 16L) + (settings.projection() == Projection.RADAU ? 16 : 0);
        return fields * field
                + perCell * mesh.cells()
                + (long) settings.fields()
                        * settings.stages()
                        * (Resolvent.bytes(mesh, modes, settings.theta()) + SCRATCH_BYTES);
    }

    private static int count(Optional<?> part) {
        return part.isPresent() ? 1 : 0;
    }

    /** Returns whether a field fits in one array. */
    static boolean isAddressable(Settings settings) {
        return Layout.fieldLength(settings.mesh().cells(), settings.degree() + 1) <= Layout.MAX_LENGTH;
    }

    /** Throws unless the chosen projection exists. */
    static void requireProjection(Settings settings) {
        if (settings.projection() == Projection.RADAU) {
            Projections.requireRadau(settings.mesh(), settings.degree(), settings.theta());
        }
    }

    Settings settings() {
        return settings;
    }

    int threads() {
        return space.threads();
    }

    /** Returns the position of the first jump of the potential that lies inside a cell. */
    OptionalDouble jumpInsideCell() {
        return operators.jumpInsideCell();
    }

    DiscreteField field(int index) {
        return fields[index];
    }

    /** Sets all fields, one after another: from values at the nodes if {@code asValues}, and else from coefficients. */
    void set(double[] re, double[] im, boolean asValues) {
        for (int k = 0; k < fields.length; k++) {
            fields[k].exchange().write(re, im, k * space.unknowns(), asValues);
        }
    }

    /** Inverts {@link #set}. */
    void get(double[] re, double[] im, boolean asValues) {
        for (int k = 0; k < fields.length; k++) {
            fields[k].exchange().read(re, im, k * space.unknowns(), asValues);
        }
    }

    /** Readies the steps for new fields with this total charge. */
    void adopt(double charge) {
        stepper().adopt(charge);
    }

    /** Returns the norm of all fields on a fixed mesh, at no cost. */
    double norm() {
        return stepper().norm();
    }

    /** Gets the vector kernels ready if this many steps repay it. {@code stop} ends the wait. */
    void prepare(double steps, BooleanSupplier stop) {
        stepper().prepare(steps, stop);
    }

    /** Takes one step of this signed size, or throws a {@link org.cldg.step.StepFailure} and leaves u as it is. */
    void step(double time, double size) {
        stepper().attempt(time, size);
        stepper().commit();
    }

    /** Returns whether the last step ran on compiled vector kernels. */
    boolean ranOnVectors() {
        return stepper().ranOnVectors();
    }

    double lastStep() {
        return stepper().lastStep();
    }

    Effort effort() {
        return effort;
    }

    double charge() {
        return sum(Integrals::charge);
    }

    /** Every field must have one. */
    double energy(double time) {
        double total = 0;
        for (DiscreteField field : fields) {
            total += field.integrals().energy(time);
        }
        return total;
    }

    double momentum() {
        return sum(Integrals::momentum);
    }

    double roughness() {
        double charge = charge();
        return charge == 0 ? 0 : Math.sqrt(sum(Integrals::squaredJumps) / charge);
    }

    /** Returns the L² norm of the gradient. */
    double gradientNorm() {
        return Math.sqrt(sum(Integrals::squaredSlope));
    }

    private double sum(ToDoubleFunction<Integrals> integral) {
        double total = 0;
        for (DiscreteField field : fields) {
            total += integral.applyAsDouble(field.integrals());
        }
        return total;
    }

    /** Returns |u|² of all fields at the point ξ of a cell, from −1 to 1, and allocates nothing. */
    double density(int cell, double xi) {
        double total = 0;
        for (DiscreteField field : fields) {
            total += field.density(cell, xi);
        }
        return total;
    }

    /** Returns |u|² at a position in the domain, and allocates nothing. */
    double density(double x) {
        Mesh mesh = settings.mesh();
        int cell = mesh.cellAt(x);
        return density(cell, 2 * (x - mesh.face(cell)) / mesh.width(cell) - 1);
    }

    /** Returns the sum of the sizes of the coefficients of the cell at an index of the layout, which bounds |u| there. */
    double magnitude(int index) {
        double sum = 0;
        for (Slots field : u) {
            double[] values = field.values();
            for (int at = index, end = index + space.layout().rowLength(); at < end; at += Layout.SLOT) {
                sum += Math.abs(values[at]) + Math.abs(values[at + Layout.LANES]);
            }
        }
        return sum;
    }

    /** Adds a multiple of a cell's coefficients in a stage of the last step to {@code sum}, field by field, as re and im in turn. */
    void addCell(int stage, int cell, double factor, double[] sum, int from) {
        for (int k = 0, to = from; k < u.length; k++) {
            double[] values = (stage == STATE ? u[k] : stepper().lastStage(stage, k)).values();
            for (int m = 0, at = space.layout().index(cell); m <= settings.degree(); m++, at += Layout.SLOT) {
                sum[to++] += factor * values[at];
                sum[to++] += factor * values[at + Layout.LANES];
            }
        }
    }

    /** Writes u and all else that decides the bits of later steps. */
    void write(DataOutputStream out) throws IOException {
        stepper().write(out);
    }

    /** Reads what {@link #write} wrote in this version of the saved state. */
    void read(DataInputStream in, int version) throws IOException {
        stepper().read(in, version);
    }

    @Override
    public void close() {
        space.close();
    }
}
