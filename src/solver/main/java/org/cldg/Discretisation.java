package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.cldg.element.Legendre;
import org.cldg.guard.Guards;
import org.cldg.kernel.Dispatcher;
import org.cldg.kernel.Layout;
import org.cldg.kernel.Slots;
import org.cldg.model.Complex;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.Projection;
import org.cldg.resolvent.Resolvent;
import org.cldg.space.Exchange;
import org.cldg.space.Integrals;
import org.cldg.space.Operators;
import org.cldg.space.PointValues;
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
    private final Slots u;
    private final Effort effort = new Effort();

    /** Of a fixed mesh. A run to a tolerance brings its own. */
    private final @Nullable Stepper stepper;

    private final Exchange exchange;
    private final Integrals integrals;
    private final PointValues points;

    /** Holds u = 0. */
    Discretisation(Settings settings) {
        this(settings, newDispatcher(settings));
    }

    /** The same, for one of several that a run has in turn. */
    Discretisation(Settings settings, Dispatcher dispatcher) {
        this.settings = settings;
        space = newSpace(settings, dispatcher);
        try {
            operators = new Operators(space, Guards.equation(settings.equation()));
            u = space.layout().newField();
            stepper = settings.adapts()
                    ? null
                    : new Stepper(operators.dynamics(), Collocation.gauss(settings.stages()), new Slots[] {u}, effort);
            exchange = new Exchange(space, u);
            integrals = new Integrals(operators, u);
            points = new PointValues(space, u);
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

    /** Returns a stepper for a run to a tolerance, given the norm of u. */
    RadauStepper newRadauStepper(int stages, double norm, Effort counted) {
        return new RadauStepper(operators.dynamics(), stages, new Slots[] {u}, norm, counted);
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
        int fields = 1
                + Stepper.fields((long) mesh.cells() * modes, settings.stages())
                + (settings.equation().potential().isPresent() ? 1 : 0);
        long perCell = (mesh.isUniform() ? 0L : 16L) + (settings.projection() == Projection.RADAU ? 16 : 0);
        return fields * field
                + perCell * mesh.cells()
                + settings.stages() * (Resolvent.bytes(mesh, modes, settings.theta()) + SCRATCH_BYTES);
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

    /** Sets u to the projection of the data, and returns the share of its norm that the L² projection misses. */
    double project(Profile initial) {
        Profile guarded = Guards.profile(initial, Guards.INITIAL);
        double missed = Projections.l2(space, guarded, u);
        double share = Math.sqrt(missed / (missed + charge()));
        if (settings.projection() == Projection.RADAU) {
            Projections.makeRadau(space, guarded, u);
        }
        return share;
    }

    /** Sets u from values at the {@link #nodes} if {@code asValues}, and else from coefficients. */
    void set(double[] re, double[] im, boolean asValues) {
        exchange.write(re, im, asValues);
    }

    /** Readies the steps for a u that {@link #project} or {@link #set} gave, and that has this charge. */
    void adopt(double charge) {
        stepper().adopt(charge);
    }

    /** Inverts {@link #set}. */
    void get(double[] re, double[] im, boolean asValues) {
        exchange.read(re, im, asValues);
    }

    double[] nodes() {
        return exchange.nodes();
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
        return integrals.charge();
    }

    double energy() {
        return integrals.energy();
    }

    double momentum() {
        return integrals.momentum();
    }

    double roughness() {
        double charge = charge();
        return charge == 0 ? 0 : Math.sqrt(integrals.squaredJumps() / charge);
    }

    /** Returns the L² norm of the gradient. */
    double gradientNorm() {
        return Math.sqrt(integrals.squaredSlope());
    }

    double largestCoefficient() {
        double largest = 0;
        for (double part : u.values()) {
            largest = Math.max(largest, Math.abs(part));
        }
        return largest;
    }

    /** Returns the distance of u, or of its gradient, from a function of the caller's. */
    Errors distance(Profile exact, boolean gradient) {
        Profile guarded = Guards.profile(exact, gradient ? Guards.EXACT_GRADIENT : Guards.EXACT);
        Integrals.Distance distance = integrals.distance(guarded, gradient);
        return new Errors(distance.l2(), distance.linf());
    }

    Complex at(double x, boolean gradient) {
        return points.at(x, gradient);
    }

    /** Returns |u|² at the point ξ of a cell, from −1 to 1, and allocates nothing. */
    double density(int cell, double xi) {
        int at = space.layout().index(cell);
        int modes = settings.degree() + 1;
        double re = Legendre.series(u.values(), at, Layout.SLOT, modes, xi);
        double im = Legendre.series(u.values(), at + Layout.LANES, Layout.SLOT, modes, xi);
        return re * re + im * im;
    }

    /** Returns |u|² at a position in the domain, and allocates nothing. */
    double density(double x) {
        Mesh mesh = settings.mesh();
        int cell = mesh.cellAt(x);
        return density(cell, 2 * (x - mesh.face(cell)) / mesh.width(cell) - 1);
    }

    /** Returns the sum of the sizes of a cell's coefficients, which bounds |u| there. */
    double magnitude(int cell) {
        double[] values = u.values();
        double sum = 0;
        for (int m = 0, at = space.layout().index(cell); m <= settings.degree(); m++, at += Layout.SLOT) {
            sum += Math.abs(values[at]) + Math.abs(values[at + Layout.LANES]);
        }
        return sum;
    }

    /** Adds a multiple of a cell's coefficients in a stage of the last step to {@code sum}, as re and im in turn. */
    void addCell(int stage, int cell, double factor, double[] sum, int from) {
        double[] values = (stage == STATE ? u : stepper().lastStage(stage, 0)).values();
        for (int m = 0, at = space.layout().index(cell); m <= settings.degree(); m++, at += Layout.SLOT) {
            sum[from + 2 * m] += factor * values[at];
            sum[from + 2 * m + 1] += factor * values[at + Layout.LANES];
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
