package org.cldg;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.cldg.adapt.CellTree;
import org.cldg.adapt.Remeshing;
import org.cldg.adapt.TreeField;
import org.cldg.guard.Guards;
import org.cldg.kernel.Dispatcher;
import org.cldg.kernel.Slots;
import org.cldg.model.Profile;
import org.cldg.space.Projections;
import org.cldg.space.Space;
import org.cldg.step.Effort;
import org.cldg.step.RadauStepper;

/** The solution of a pass on its present mesh, which is replaced under it as the tails of its cells rise and fall. */
final class MovingMesh {
    /** Tails are measured in this share of δ. With a looser unit, the noise of remeshing multiplies the steps. */
    private static final double TAIL_SHARE = 0.1;

    private static final int STEPS_BETWEEN_MERGES = 8;

    /** With its stages, their factors, the check, a side step, and the next mesh beside this one. */
    private static final long BYTES_PER_CELL_AND_STAGE = 12_000;

    private final Settings settings;
    private final Effort effort;
    private final Dispatcher dispatcher;
    private final int stages;

    /** Of each field at the start. */
    private final double[] charges;

    /** The largest total charge so far, and the least norm that sizes are measured against while a source fills u. */
    private double charge;

    private double floor;

    /** What a tail is measured in, as a share of that norm. */
    private double unit;

    private int mostCells;
    private boolean full;
    private CellTree tree;
    private Discretisation discretisation;
    private RadauStepper stepper;

    /** The largest tail at the end of the last attempt, in units. */
    private double tail;

    private MovingMesh(
            Settings settings, double delta, Effort effort, CellTree first, double[] charges, double charge) {
        this.charges = charges;
        this.settings = settings;
        this.effort = effort;
        this.charge = charge;
        stages = stages(settings, delta);
        dispatcher = Discretisation.newDispatcher(settings);
        mostCells = first.size();
        open(first);
    }

    /** Projects the initial data on ever finer meshes, until its tails are small. */
    static MovingMesh start(Settings settings, double delta, Effort effort, CellTree base, List<Profile> initial) {
        int limit = cellLimit(settings, stages(settings, delta));
        if (base.size() > limit) {
            throw new InsufficientMemoryException(
                    memory(settings), Runtime.getRuntime().maxMemory());
        }
        TreeField u = project(settings, base, initial);
        double unit = TAIL_SHARE * delta * norm(u.charge());
        CellTree next = Remeshing.plan(u, unit, false);
        while (next.size() > u.tree().size() && next.size() <= limit) {
            u = project(settings, next, initial);
            unit = TAIL_SHARE * delta * norm(u.charge());
            next = Remeshing.plan(u, unit, false);
        }
        Run.requireAmplitude(Math.sqrt(u.charge() / settings.length()));
        MovingMesh mesh = new MovingMesh(settings, delta, effort, u.tree(), u.charges(), u.charge());
        mesh.unit = TAIL_SHARE * delta;
        mesh.fill(List.of(u));
        return mesh;
    }

    private static TreeField project(Settings settings, CellTree on, List<Profile> initial) {
        try (Space space = Discretisation.newSpace(
                settings.withMesh(on.mesh()).withDegree(TreeField.DEGREE), Discretisation.newDispatcher(settings))) {
            Slots[] u = space.newFields(1, initial.size())[0];
            for (int k = 0; k < u.length; k++) {
                Projections.l2(space, Guards.profile(initial.get(k), Guards.INITIAL), u[k]);
            }
            return TreeField.of(on, space.layout(), u);
        }
    }

    /** Loose steps are bounded by their iteration and not by δ, so two passes with as many stages would err alike. */
    private static int stages(Settings settings, double delta) {
        return Math.max(settings.stages(), delta > 1e-3 ? 4 : delta > 1e-5 ? 5 : delta > 1e-7 ? 6 : 7);
    }

    /** Returns about how many bytes of heap the coarsest mesh needs. */
    static long memory(Settings settings) {
        return BYTES_PER_CELL_AND_STAGE
                * settings.fields()
                * stages(settings, 0)
                * (settings.mesh().cells() + 100L);
    }

    private static int cellLimit(Settings settings, int stages) {
        return (int) Math.min(
                1 << 25, Runtime.getRuntime().maxMemory() / (BYTES_PER_CELL_AND_STAGE * stages * settings.fields()));
    }

    private static double norm(double charge) {
        return charge > 0 ? Math.sqrt(charge) : 1;
    }

    /** Changes to an empty discretisation, or throws and keeps the present one. */
    private void open(CellTree on) {
        Discretisation opened =
                new Discretisation(settings.withMesh(on.mesh()).withDegree(TreeField.DEGREE), dispatcher);
        try {
            stepper = opened.newRadauStepper(stages, scale(), effort);
        } catch (RuntimeException | Error thrown) {
            opened.close();
            throw thrown;
        }
        discretisation = opened;
        tree = on;
    }

    Discretisation discretisation() {
        return discretisation;
    }

    RadauStepper stepper() {
        return stepper;
    }

    int stages() {
        return stages;
    }

    /** Returns the present total charge. */
    double charge() {
        return settings.conservesCharge() ? charge : discretisation.charge();
    }

    /** Returns the largest norm of u so far, or 1 if u has been zero. */
    double norm() {
        return norm(charge);
    }

    /** Returns what the sizes within a pass are measured against. */
    private double scale() {
        return floor > Math.sqrt(charge) ? floor : norm();
    }

    /** Measures against at least this norm from now on. */
    void expect(double norm) {
        floor = norm;
        stepper.setNorm(scale());
    }

    /** Moves u to the end of the attempt, with each field times its factor. */
    void commit(double[] factors) {
        stepper.commit(factors);
        charge = Math.max(charge, charge());
        stepper.setNorm(scale());
    }

    /** Returns the unknowns × stages of a step. */
    double work() {
        return (double) discretisation.settings().unknowns() * stages;
    }

    int mostUnknowns() {
        return settings.fields() * mostCells * (TreeField.DEGREE + 1);
    }

    /** Returns whether the heap has kept the mesh coarser than the tolerance asks. */
    boolean isFull() {
        return full;
    }

    TreeField solution() {
        return copy(stepper.state().get(0));
    }

    /** Returns about how fast u moves, relative to its norm. */
    double speed(double time) {
        double slope = discretisation.gradientNorm() / scale();
        double rate = settings.dispersion() * slope * slope + stepper.localRate(time);
        return rate > 0 && Double.isFinite(rate) ? rate : 1;
    }

    /** Returns the factors that give some fields their first charges, or 1 for a field that does not keep it. */
    double[] scaleToCharge(Slots[] fields) {
        double[] factors = new double[fields.length];
        for (int k = 0; k < fields.length; k++) {
            boolean kept = charges[k] > 0 && settings.equations().get(k).conservesCharge();
            factors[k] = kept ? Math.sqrt(charges[k] / stepper.charge(fields[k])) : 1;
        }
        return factors;
    }

    /** Returns how far those factors move the fields, relative to the norm. */
    double sizeOfScaling(double[] factors) {
        double squared = 0;
        for (int k = 0; k < factors.length; k++) {
            squared += (factors[k] - 1) * (factors[k] - 1) * charges[k];
        }
        return Math.sqrt(squared) / scale();
    }

    /** Returns the sum of the sizes of what they add to the charges, relative to the total. */
    double changeOfCharge(double[] factors) {
        double change = 0;
        for (int k = 0; k < factors.length; k++) {
            change += Math.abs(factors[k] * factors[k] - 1) * charges[k];
        }
        return change / (scale() * scale());
    }

    /** Changes the mesh before a step if a tail is near its limit, or now and then if that saves cells. */
    void adaptIfDue(long steps) {
        if (tail > Remeshing.DUE || (steps > 0 && steps % STEPS_BETWEEN_MERGES == 0)) {
            CellTree next = plan(solution(), true);
            if (tail > Remeshing.DUE || next.size() < tree.size()) {
                moveTo(next);
            }
        }
    }

    /** Refines the mesh if the attempt has ended with too large a tail, and returns whether it has. */
    boolean refinesForAttempt() {
        TreeField end = copy(stepper.end());
        tail = end.largestTail() / (unit * scale());
        if (tail <= Remeshing.TOO_COARSE) {
            return false;
        }
        CellTree next = plan(end, false);
        boolean finer = next.size() > tree.size();
        if (finer) {
            moveTo(next);
        }
        return finer;
    }

    /** A mesh that the heap has no room for is planned again, to a looser unit. */
    private CellTree plan(TreeField u, boolean merges) {
        CellTree next = Remeshing.plan(u, unit * scale(), merges);
        while (next.size() > Math.max(tree.size(), cellLimit(settings, stages))
                && u.largestTail() > Remeshing.HALVE * unit * scale()) {
            full = true;
            unit *= 4;
            next = Remeshing.plan(u, unit * scale(), merges);
        }
        return next;
    }

    private void moveTo(CellTree next) {
        List<TreeField> state = new ArrayList<>();
        for (Slots[] field : stepper.state()) {
            state.add(copy(field).on(next));
        }
        Discretisation old = discretisation;
        open(next);
        old.close();
        fill(state);
        mostCells = Math.max(mostCells, next.size());
        tail = 0;
    }

    private TreeField copy(Slots[] field) {
        return TreeField.of(tree, discretisation.layout(), field);
    }

    private void fill(List<TreeField> state) {
        List<Slots[]> fields = stepper.state();
        for (int i = 0; i < state.size(); i++) {
            state.get(i).copyTo(discretisation.layout(), fields.get(i));
        }
    }

    void write(DataOutputStream out) throws IOException {
        tree.write(out);
        for (double first : charges) {
            out.writeDouble(first);
        }
        out.writeDouble(charge);
        out.writeDouble(floor);
        for (Slots[] field : stepper.state()) {
            copy(field).write(out);
        }
        out.writeDouble(unit);
        out.writeDouble(tail);
        out.writeInt(mostCells);
        out.writeBoolean(full);
    }

    static MovingMesh read(DataInputStream in, Settings settings, double delta, Effort effort) throws IOException {
        CellTree tree = CellTree.read(in, settings.mesh().boundary());
        double[] charges = new double[settings.fields()];
        for (int k = 0; k < charges.length; k++) {
            charges[k] = in.readDouble();
        }
        double charge = in.readDouble();
        double floor = in.readDouble();
        List<TreeField> state = new ArrayList<>();
        while (state.size() < stages(settings, delta) + 2) {
            state.add(TreeField.read(in, tree, charges.length));
        }
        double unit = in.readDouble();
        double tail = in.readDouble();
        int mostCells = in.readInt();
        boolean full = in.readBoolean();
        if (!(unit > 0 && charge >= 0)) {
            throw new IOException("the saved state is damaged: its charge or tolerance is not valid");
        }
        MovingMesh mesh = new MovingMesh(settings, delta, effort, tree, charges, charge);
        mesh.expect(floor);
        mesh.fill(state);
        mesh.unit = unit;
        mesh.tail = tail;
        mesh.mostCells = mostCells;
        mesh.full = full;
        return mesh;
    }
}
